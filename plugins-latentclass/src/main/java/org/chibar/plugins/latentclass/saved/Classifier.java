package org.chibar.plugins.latentclass.saved;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.numerics.Logs;
import org.chibar.core.report.CaseScores;
import org.chibar.core.table.Covariate;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.regression.Cases;
import org.chibar.plugins.latentclass.regression.Link;

/**
 * All that scoring a case takes, on the covariates' own scales.
 *
 * @param profiles by item, class and category
 * @param intercepts by group and predictor
 * @param slopes by predictor and column, where a categorical covariate has a column for every category
 */
@SuppressWarnings("ArrayRecordComponent")
public record Classifier(
        Layout layout,
        List<Covariate> covariates,
        double[] sizes,
        double[][][] profiles,
        Link link,
        double[][] intercepts,
        double[][] slopes) {
    /** Posteriors this close differ by rounding alone. */
    private static final double TIE = 1e-9;

    public static int columns(Covariate covariate) {
        return Math.max(1, covariate.levels().size());
    }

    /** Takes the levels of the strata and the items. */
    public double[] posterior(int[] levels, double[] values) {
        int strata = layout.strata().size();
        double[] logs = Arrays.stream(shares(levels, values)).map(Math::log).toArray();
        for (int item = 0; item < profiles.length; item++) {
            for (int w = 0; w < logs.length && levels[strata + item] != Table.MISSING; w++) {
                logs[w] += Math.log(profiles[item][w][levels[strata + item]]);
            }
        }
        Logs.softmax(logs);
        return logs;
    }

    /** For rows whose covariates include the model's, at these places. */
    public CaseScores scores(Layout of, int[] places) {
        int classes = sizes.length;
        return new CaseScores(
                "posteriors",
                of,
                Stream.concat(IntStream.rangeClosed(1, classes).mapToObj(w -> "class" + w), Stream.of("modalClass"))
                        .toList(),
                (levels, all) -> {
                    double[] posterior = posterior(
                            levels,
                            Arrays.stream(places)
                                    .mapToDouble(c -> c < all.length ? all[c] : Double.NaN)
                                    .toArray());
                    return DoubleStream.concat(Arrays.stream(posterior), DoubleStream.of(modal(posterior) + 1))
                            .toArray();
                });
    }

    public static int modal(double[] posterior) {
        return IntStream.range(0, posterior.length)
                .reduce((best, w) -> posterior[w] > posterior[best] + TIE ? w : best)
                .orElseThrow();
    }

    /** The overall sizes stand in if the group or a covariate is missing. */
    public double[] shares(int[] levels, double[] values) {
        if (Arrays.stream(values).anyMatch(Double::isNaN)
                || Arrays.stream(levels, 0, layout.strata().size()).anyMatch(level -> level == Table.MISSING)) {
            return sizes;
        }
        double[] predictors = intercepts[Cases.group(layout, levels)].clone();
        for (int j = 0; j < predictors.length; j++) {
            for (int c = 0, column = 0; c < values.length; column += columns(covariates.get(c++))) {
                predictors[j] += covariates.get(c).isNumeric()
                        ? slopes[j][column] * values[c]
                        : slopes[j][column + (int) values[c]];
            }
        }
        double[] shares = new double[sizes.length];
        link.shares(predictors, shares);
        return shares;
    }
}
