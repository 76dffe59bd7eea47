package org.chibar.core.table;

/** The clusters and strata of a design, which every domain of it shares. */
final class SamplingFrame {
    /** Each cluster's stratum. */
    final int[] strata;

    /** Where cases are their own clusters, a row with a count stands for so many alike. Otherwise 1. */
    final double[] copies;

    /** Each stratum's clusters, and their share of those in its population, which is 0 if that is not known. */
    final double[] sizes;

    final double[] fractions;

    /** Whether some cluster holds several cases. If not, each has one entry at most. */
    final boolean shared;

    /** Whether the clusters were given, and not worked out from replicate weights. */
    final boolean named;

    SamplingFrame(int[] strata, double[] copies, double[] sizes, double[] fractions, boolean shared, boolean named) {
        this.strata = strata;
        this.copies = copies;
        this.sizes = sizes;
        this.fractions = fractions;
        this.shared = shared;
        this.named = named;
    }

    /** What a stratum's sum of squares is multiplied by. */
    double factor(int stratum) {
        double size = sizes[stratum];
        return (1 - fractions[stratum]) * (size > 1 ? size / (size - 1) : 1);
    }

    /** What the square of its total is multiplied by, to centre the squares. A lone cluster is left centred at 0. */
    double centring(int stratum) {
        return sizes[stratum] > 1 ? 1 / sizes[stratum] : 0;
    }
}
