package org.chibar.io.page;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** The range of an axis. */
record AxisRange(double low, double high) {
    /** Values that differ by less than this share of their size are drawn as equal. */
    private static final double RESOLUTION = 1e-9;

    /** A range that covers the values, and has some width even if they have none. */
    static AxisRange of(DoubleSummaryStatistics values, boolean fromZero) {
        double low = values.getCount() == 0 ? 0 : fromZero ? Math.min(0, values.getMin()) : values.getMin();
        double high = values.getCount() == 0 ? 0 : fromZero ? Math.max(0, values.getMax()) : values.getMax();
        if (high - low > RESOLUTION * Math.abs(low) + Double.MIN_NORMAL) {
            return new AxisRange(low, high);
        }
        return Math.abs(low) > 1 ? new AxisRange(Math.min(0, low), Math.max(0, high)) : new AxisRange(low, low + 1);
    }

    /** Where a value lies, from 0 to 1. An infinite one lies at an end. */
    double share(double value) {
        return Math.max(0, Math.min(1, (value / 2 - low / 2) / (high / 2 - low / 2)));
    }

    /** A few round values in the range. */
    List<BigDecimal> ticks() {
        double fifth = high / 5 - low / 5;
        BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(fifth)));
        BigDecimal step = Stream.of(1, 2, 5, 10)
                .map(k -> unit.multiply(BigDecimal.valueOf(k)))
                .filter(s -> fifth / s.doubleValue() <= 1.1)
                .findFirst()
                .orElseThrow();
        BigDecimal first =
                BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step);
        return Stream.iterate(first, tick -> tick.doubleValue() <= high, step::add)
                .map(BigDecimal::stripTrailingZeros)
                .toList();
    }
}
