package org.chibar.io.read.xlsx;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Pattern;
import org.chibar.io.read.cell.Labels;
import org.jspecify.annotations.Nullable;

/** What a cell's format says its number is. Dates and times are stored as days, which would pass for codes or counts. */
enum NumberStyle {
    NUMBER,
    DATE,
    TIME_OF_DAY,
    DURATION;

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].");

    /** In brackets, hours, minutes or seconds run on past their usual end. */
    private static final Pattern ELAPSED = Pattern.compile("\\[(h+|m+|s+)]");

    private static final double LAST_DAY = 2_958_466;
    private static final double SECONDS_A_DAY = 86_400;
    private static final double MILLISECONDS_A_DAY = 1000 * SECONDS_A_DAY;

    /** Shown as a time of day, a number below this is a duration, and any other has a date. */
    private static final double DAYS_A_YEAR = 366;

    /** {@code format} is null for those that the standard knows by their id. */
    static NumberStyle of(int id, @Nullable String format) {
        if (format == null) {
            return builtIn(id);
        }
        String lower = format.toLowerCase(Locale.ROOT);
        String codes = lower.equals("standard") ? "" : LITERALS.matcher(lower).replaceAll("");
        if (!hasAny(codes, "dmyhs")) {
            return NUMBER;
        }
        if (ELAPSED.matcher(lower).find()) {
            return DURATION;
        }
        return hasAny(codes, "hs") && !hasAny(codes, "dy") ? TIME_OF_DAY : DATE;
    }

    private static NumberStyle builtIn(int id) {
        return switch (id) {
            case 18, 19, 20, 21, 32, 33, 45, 47 -> TIME_OF_DAY;
            case 46 -> DURATION;
            default -> (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? DATE : NUMBER;
        };
    }

    private static boolean hasAny(String codes, String letters) {
        return codes.chars().anyMatch(code -> letters.indexOf(code) >= 0);
    }

    /** Such as 2024-02-03, 2024-02-03T14:30 or 00:00:30. {@code epoch} is day 0. */
    String text(double value, LocalDateTime epoch) {
        if (this == NUMBER || !(Math.abs(value) < LAST_DAY)) {
            return Labels.ofNumber(value);
        }
        if (this == DURATION || (this == TIME_OF_DAY ? value < DAYS_A_YEAR : value > 0 && value < 1)) {
            return clock(value);
        }
        LocalDateTime moment = epoch.plusSeconds(Math.round(value * SECONDS_A_DAY));
        return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? moment.toLocalDate().toString()
                : moment.toString();
    }

    /** With any milliseconds, so that short times stay apart. */
    private static String clock(double days) {
        Duration time = Duration.ofMillis(Math.round(Math.abs(days) * MILLISECONDS_A_DAY));
        String fraction = BigDecimal.valueOf(time.toMillisPart(), 3)
                .stripTrailingZeros()
                .toPlainString()
                .substring(1);
        return String.format(
                Locale.ROOT,
                "%s%02d:%02d:%02d%s",
                days < 0 && !time.isZero() ? "-" : "",
                time.toHours(),
                time.toMinutesPart(),
                time.toSecondsPart(),
                fraction);
    }
}
