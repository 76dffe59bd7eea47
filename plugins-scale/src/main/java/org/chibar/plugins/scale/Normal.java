package org.chibar.plugins.scale;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** The normal distribution. */
final class Normal {
    /** Beyond so many standard deviations the excess is below a millionth of one. */
    private static final double FAR = 5;

    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

    private Normal() {}

    /** The standard value with this chance above it. */
    static double critical(double tail) {
        return STANDARD.inverseSurvivalProbability(tail);
    }

    /** E max(0, X − threshold), where X has mean 0. */
    static double excess(double threshold, double deviation) {
        if (threshold >= FAR * deviation) {
            return 0;
        }
        double z = threshold / deviation;
        return deviation * (STANDARD.density(z) - z * STANDARD.survivalProbability(z));
    }
}
