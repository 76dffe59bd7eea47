package org.chibar.plugins.latentclass.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.report.Figure;
import org.chibar.core.table.Covariate;
import org.chibar.core.table.Records;
import org.chibar.plugins.latentclass.ClassEstimate;
import org.chibar.plugins.latentclass.regression.Cases;
import org.chibar.plugins.latentclass.regression.DesignMatrix;
import org.chibar.plugins.latentclass.regression.Link;
import org.chibar.plugins.latentclass.regression.Membership;
import org.chibar.plugins.latentclass.saved.Classifier;
import org.chibar.plugins.latentclass.shape.Shape;

/** A membership's coefficients on the covariates' own scales. */
@SuppressWarnings("ArrayRecordComponent")
record Effects(Cases cases, Membership membership, double[] coefficients) {
    /** Log odds this large, for a category or a standard deviation, are on their way to infinity. */
    private static final double SEPARATED = 9;

    private static final int GRID = 25;

    /** The shares are averaged over about so many records. */
    private static final int AVERAGED = 200;

    /** The columns with an infinite slope. */
    List<DesignMatrix.Column> separated() {
        List<DesignMatrix.Column> columns = membership.design.columns;
        return IntStream.range(0, columns.size())
                .filter(c -> IntStream.range(0, membership.slopeSets()).anyMatch(j -> isSeparated(j, c)))
                .mapToObj(columns::get)
                .toList();
    }

    List<ClassEstimate> estimates(Function<double[], OptionalDouble> error) {
        DesignMatrix design = membership.design;
        double[] sizes = design.groupSizes();
        boolean ordinal = membership.link == Link.ORDINAL;
        List<ClassEstimate> estimates = new ArrayList<>();
        for (int j = 0; j < membership.classes - 1 && !design.columns.isEmpty(); j++) {
            int predictor = j;
            String label = ordinal ? "class > " + (j + 1) : "class " + (j + 2) + " against 1";
            boolean separated = IntStream.range(0, design.columns.size()).anyMatch(c -> isSeparated(predictor, c));
            for (int group = 0; group < design.groups; group++) {
                if (sizes[group] > 0) {
                    estimates.add(estimate(
                            label,
                            ("intercept " + cases.groupName(group)).strip(),
                            intercept(group, j),
                            separated,
                            error));
                }
            }
            for (int c = 0; c < design.columns.size() && (!ordinal || j == membership.classes - 2); c++) {
                estimates.add(estimate(
                        ordinal ? "a higher class" : label,
                        design.columns.get(c).name(),
                        slope(j, c),
                        isSeparated(j, c),
                        error));
            }
        }
        return List.copyOf(estimates);
    }

    /** The covariates in the design, by their places among all. */
    int[] places() {
        return membership.design.columns.stream()
                .mapToInt(DesignMatrix.Column::covariate)
                .distinct()
                .toArray();
    }

    Classifier classifier(Shape shape, double[] probabilities) {
        int predictors = membership.classes - 1;
        return new Classifier(
                cases.layout,
                Arrays.stream(places()).mapToObj(cases.covariates::get).toList(),
                Arrays.copyOf(probabilities, shape.classes),
                IntStream.range(0, shape.items.size())
                        .mapToObj(item -> IntStream.range(0, shape.classes)
                                .mapToObj(w -> shape.profile(probabilities, item, w))
                                .toArray(double[][]::new))
                        .toArray(double[][][]::new),
                membership.link,
                IntStream.range(0, membership.design.groups)
                        .mapToObj(group -> IntStream.range(0, predictors)
                                .mapToDouble(j -> value(intercept(group, j)))
                                .toArray())
                        .toArray(double[][]::new),
                IntStream.range(0, predictors).mapToObj(this::slopesByCategory).toArray(double[][]::new));
    }

    /** A predictor's slopes as a classifier holds them: a category with no column in the design has the slope 0. */
    private double[] slopesByCategory(int predictor) {
        List<DesignMatrix.Column> columns = membership.design.columns;
        DoubleStream.Builder slopes = DoubleStream.builder();
        for (int place : places()) {
            double[] own = new double[Classifier.columns(cases.covariates.get(place))];
            for (int c = 0; c < columns.size(); c++) {
                if (columns.get(c).covariate() == place) {
                    own[Math.max(0, columns.get(c).category())] = value(slope(predictor, c));
                }
            }
            Arrays.stream(own).forEach(slopes);
        }
        return slopes.build().toArray();
    }

    /** The class shares against one covariate, with the others as the cases have them. */
    Figure figure(int place) {
        Covariate covariate = cases.covariates.get(place);
        DesignMatrix design = membership.design;
        Records records = cases.items.records();
        double[] seen = DesignMatrix.distinctValues(design.counts, r -> records.values(r)[place + 1]);
        double[] grid = covariate.isNumeric()
                ? IntStream.range(0, GRID)
                        .mapToDouble(k -> seen[0] + k * (seen[seen.length - 1] - seen[0]) / (GRID - 1))
                        .toArray()
                : seen;
        double[][] shares = new double[membership.classes][grid.length];
        double total = 0;
        for (int r = 0; r < design.records(); r += Math.max(1, design.records() / AVERAGED)) {
            double[] values = Arrays.copyOfRange(records.values(r), 1, cases.covariates.size() + 1);
            total += design.counts[r];
            for (int k = 0; k < grid.length; k++) {
                values[place] = grid[k];
                double[] own = membership.shares(
                        coefficients, design.groupOf[r], DesignMatrix.regressors(design.columns, values));
                for (int w = 0; w < own.length; w++) {
                    shares[w][k] += design.counts[r] * own[w];
                }
            }
        }
        String caption = "Class shares against " + covariate.name() + ".";
        Figure figure = covariate.isNumeric()
                ? Figure.curves("shares", caption, grid).withAxes(covariate.name(), "share")
                : Figure.of(
                                Figure.Kind.PROFILES,
                                "shares",
                                caption,
                                Arrays.stream(grid)
                                        .mapToObj(level -> covariate.levels().get((int) level))
                                        .toList())
                        .withAxes("", "share");
        for (int w = 0; w < shares.length; w++) {
            double cover = total;
            figure = figure.withSeries(
                    "class " + (w + 1),
                    Arrays.stream(shares[w]).map(sum -> sum / cover).toArray());
        }
        return figure.including(0, 1);
    }

    private boolean isSeparated(int predictor, int column) {
        return Math.abs(coefficients[membership.at(0, predictor, column + 1)]) > SEPARATED;
    }

    private ClassEstimate estimate(
            String label, String name, double[] gradient, boolean separated, Function<double[], OptionalDouble> error) {
        return ClassEstimate.of(
                label, name, value(gradient), separated ? OptionalDouble.empty() : error.apply(gradient), separated);
    }

    /** Each is a linear function of the standardized coefficients. */
    private double[] intercept(int group, int predictor) {
        List<DesignMatrix.Column> columns = membership.design.columns;
        double[] weights = new double[coefficients.length];
        weights[membership.at(group, predictor, 0)] = 1;
        IntStream.range(0, columns.size())
                .forEach(c -> weights[membership.at(group, predictor, c + 1)] =
                        -columns.get(c).centre() / columns.get(c).scale());
        return weights;
    }

    private double[] slope(int predictor, int column) {
        double[] weights = new double[coefficients.length];
        weights[membership.at(0, predictor, column + 1)] =
                1 / membership.design.columns.get(column).scale();
        return weights;
    }

    private double value(double[] weights) {
        return IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[k] * coefficients[k])
                .sum();
    }
}
