package org.chibar.plugins.scale;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The normal distribution. */
final class Normal {
    /** Beyond so many standard deviations the excess is below a millionth of one. */
    private static final double FAR = 5;

    private Normal() {}

    /** The standard value with this chance above it. */
    static double critical(double tail) {
        return Math.sqrt(2) * InverseErfc.value(2 * tail);
    }

    /** E max(0, X − threshold), where X has mean 0. */
    static double excess(double threshold, double deviation) {
        if (threshold >= FAR * deviation) {
            return 0;
        }
        double z = threshold / deviation;
        return deviation * (Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) - z * Erfc.value(z / Math.sqrt(2)) / 2);
    }
}
