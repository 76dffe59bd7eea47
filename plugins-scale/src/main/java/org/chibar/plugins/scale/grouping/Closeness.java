package org.chibar.plugins.scale.grouping;

import java.util.List;

/**
 * The mean correlation between groups over the geometric mean of those within them. It estimates the correlation of
 * the groups' traits, so it is 1 if they are one trait.
 */
public record Closeness(double value, double error, double lower, double upper) {
    /** Items that correlate less than this share no trait, and the ratio would divide by noise. */
    static final double LEAST_WITHIN = 0.1;

    /** Its two means, over all pairs of some groups. */
    record Parts(double between, double within) {
        /** {@code chosen} is the matrix that decides which way each group is turned. */
        static Parts of(List<Cluster> groups, float[][] r, float[][] chosen) {
            double[] roots = groups.stream()
                    .mapToDouble(group -> Math.sqrt(Math.max(LEAST_WITHIN / 10, group.within(r))))
                    .toArray();
            double between = 0;
            double within = 0;
            double pairs = 0;
            for (int g = 0; g < roots.length; g++) {
                for (int h = 0; h < g; h++) {
                    double weight = (double) groups.get(g).items.length * groups.get(h).items.length;
                    between += weight
                            * Math.signum(groups.get(g).between(groups.get(h), chosen))
                            * groups.get(g).between(groups.get(h), r);
                    within += weight * roots[g] * roots[h];
                    pairs += weight;
                }
            }
            return new Parts(between / pairs, within / pairs);
        }

        double ratio() {
            return between / within;
        }
    }

    static double plain(Cluster first, Cluster second, float[][] r) {
        return Parts.of(List.of(first, second), r, r).ratio();
    }

    /** {@code optimism} is how much too far apart the groups look because the same cases chose them. */
    static Closeness of(List<Cluster> groups, Correlations data, double optimism, double alpha) {
        double value = Parts.of(groups, data.whole, data.whole).ratio() + optimism;
        // The estimate of the optimism is itself uncertain, by about half its size.
        double error =
                Math.hypot(data.error(r -> Parts.of(groups, r, data.whole).ratio()), optimism / 2);
        double reach = data.critical(alpha / 2) * error;
        return new Closeness(
                Math.min(1, value), error, Math.max(0, Math.min(1, value) - reach), Math.min(1, value + reach));
    }

    /**
     * By cross-validation: groups are chosen without each fold, and measured on it. A fold is too small for odds ratios
     * of its own, so its figures are the jackknife's pseudo-values.
     */
    static double optimism(int[] items, List<Cluster> chosen, Correlations data) {
        int folds = data.withoutFold.size();
        double between = 0;
        double within = 0;
        for (float[][] rest : data.withoutFold) {
            List<Cluster> groups = Communities.of(items, rest);
            // Where the rest shows no groups, the fold has nothing to confirm.
            double one = Math.max(LEAST_WITHIN, new Cluster(items, rest).within(data.whole));
            Parts all = groups.size() < 2 ? new Parts(one, one) : Parts.of(groups, data.whole, rest);
            Parts trained = groups.size() < 2 ? all : Parts.of(groups, rest, rest);
            between += folds * all.between - (folds - 1) * trained.between;
            within += folds * all.within - (folds - 1) * trained.within;
        }
        return Math.max(
                0,
                (within > 0 ? Math.min(2, between / within) : 2)
                        - Parts.of(chosen, data.whole, data.whole).ratio());
    }
}
