package org.chibar.inference.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.fit.ConstrainedFit;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Solvers;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.DesignProblem;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.result.Quantity;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.InferenceKeys;

/**
 * The RC model from one start. With the column scores fixed it is log-linear in the steps between row scores, and the
 * other way round, so the two are fitted in turn. It has converged when neither would move.
 */
final class ScoreFit {
    private static final int MAX_ROUNDS = 1000;

    /** The rounds go on to this KKT residual, so that the scores are right to the printed digit. */
    private static final double POLISHED = 1e-12;

    /** Deviances this close belong to one maximum. */
    private static final double SAME_DEVIANCE = 1e-5;

    /** A fitted count below this share of the cases is on its way to 0. */
    private static final double VANISHING = 1e-8;

    /** A deviance below this, per case, is rounding. */
    private static final double ZERO_DEVIANCE = 1e-11;

    private final Table table;
    private final boolean ordered;
    private final double[] counts;
    private final int[] sizes;
    private final int mainEffects;

    private ConstraintSolver solver;
    /** The steps between neighbouring scores, for rows and for columns. */
    private final double[][] steps;

    private final double[][] multipliers = new double[2][];
    private double[] effects = {};
    private double[] fitted;
    private Certificate certificate = new Certificate(0, 1, OptionalDouble.empty(), false);
    private int rounds;

    ScoreFit(Table table, boolean ordered, double[] columnSteps, Context context) {
        this.table = table;
        this.ordered = ordered;
        this.counts = table.cellCounts();
        this.fitted = counts;
        this.sizes =
                table.layout().variables().stream().mapToInt(Variable::size).toArray();
        this.mainEffects = sizes[0] + sizes[1] - 1;
        this.steps = new double[][] {new double[sizes[0] - 1], columnSteps};
        Solvers solvers = Solvers.toFit(problem(0), context);
        this.solver = solvers.first();
        for (; rounds < MAX_ROUNDS && certificate.kktResidual() > POLISHED; rounds++) {
            int side = rounds % 2;
            rescale(side);
            DesignProblem problem = problem(side);
            Solvers.Answer answer = solvers.solve(rounds == 0 ? problem : problem.startingFrom(coefficients(side)));
            solver = answer.solver();
            double[] beta = answer.solution().point();
            effects = Arrays.copyOf(beta, mainEffects);
            steps[side] = Arrays.copyOfRange(beta, mainEffects, beta.length);
            fitted = Arrays.stream(problem.design().times(beta)).map(Math::exp).toArray();
            certificate = certify();
        }
    }

    ConstraintSolver solver() {
        return solver;
    }

    Certificate certificate() {
        return certificate;
    }

    double[] fitted() {
        return fitted;
    }

    /** An unconverged fit that is clearly higher wins, since it shows that the other is not the maximum. */
    boolean isBetterThan(ScoreFit other) {
        double gain = other.deviance() - deviance();
        return Math.abs(gain) > SAME_DEVIANCE ? gain > 0 : certificate.converged() && !other.certificate.converged();
    }

    void describe(Fit.Builder fit) {
        List<FittedConstraint> constraints = new ArrayList<>();
        double[] spreads = {spread(0), spread(1)};
        // Free scores have no sign of their own, so they are made to end higher than they start.
        double[] signs = Stream.of(steps)
                .mapToDouble(s -> Arrays.stream(s).sum() < 0 ? -1 : 1)
                .toArray();
        double association = spreads[0] * spreads[1] * signs[0] * signs[1];
        fit.quantity(InferenceKeys.ASSOCIATION.of(
                "Intrinsic association, for scores with mean 0 and variance 1", association));
        for (int side = 0; side < 2; side++) {
            Variable variable = table.layout().variables().get(side);
            double factor = association == 0 ? 0 : signs[side] / spreads[side];
            double[] scores = centred(side);
            for (int level = 0; level < scores.length; level++) {
                String name = variable.name() + "=" + variable.levels().get(level);
                fit.quantity(new Quantity(
                        (side == 0 ? "rowScore" : "columnScore") + (level + 1),
                        "Score of " + name,
                        factor * scores[level]));
                if (ordered && level > 0) {
                    double step = factor * steps[side][level - 1];
                    constraints.add(FittedConstraint.unobserved(
                            "score of " + name + " less the one below",
                            Coordinates.of(Coordinates.Position.cut(variable, level - 1)),
                            step,
                            Relation.AT_LEAST,
                            0,
                            factor == 0 || steps[side][level - 1] > 0
                                    ? 0
                                    : multipliers[side][mainEffects + level - 1] / factor,
                            step == 0));
                }
            }
        }
        int active = association == 0
                ? sizes[0] + sizes[1] - 3
                : (int) constraints.stream().filter(FittedConstraint::isActive).count();
        fit.likelihood(ConstrainedFit.saturatedLogLikelihood(table.layout(), counts) - deviance() / 2, deviance())
                .counts(counts, fitted)
                .constraints(constraints)
                .iterations(rounds)
                .ranks(
                        () -> OptionalInt.of((sizes[0] - 2) * (sizes[1] - 2)),
                        () -> OptionalInt.of(ordered ? active : 0));
        if (Arrays.stream(fitted).anyMatch(count -> count < VANISHING * table.total())) {
            fit.message(
                    Message.of(
                            "boundary-maximum",
                            "Some fitted counts are near 0, so the maximum is a limit and the association grows without bound."));
        }
    }

    private double deviance() {
        double sum = 2
                * IntStream.range(0, counts.length)
                        .mapToDouble(i -> fitted[i]
                                - counts[i]
                                + (counts[i] > 0 ? counts[i] * Math.log(counts[i] / fitted[i]) : 0))
                        .sum();
        return sum < ZERO_DEVIANCE * table.total() ? 0 : sum;
    }

    private Certificate certify() {
        double residual = 0;
        for (int side = 0; side < 2; side++) {
            Solution solution = problem(side).certify(coefficients(side), new double[0], rounds);
            multipliers[side] = solution.multipliers();
            residual = Math.max(residual, solution.certificate().kktResidual());
        }
        return new Certificate(0, residual, OptionalDouble.empty(), residual <= LikelihoodProblem.DEFAULT_TOLERANCE);
    }

    /** Only the product of the two scales matters, so the fixed side is kept at length 1. */
    private void rescale(int side) {
        double length = Arrays.stream(steps[1 - side]).map(Math::abs).sum();
        if (length > 0) {
            steps[1 - side] =
                    Arrays.stream(steps[1 - side]).map(step -> step / length).toArray();
            steps[side] = Arrays.stream(steps[side]).map(step -> step * length).toArray();
        }
    }

    private double[] coefficients(int side) {
        return DoubleStream.concat(Arrays.stream(effects), Arrays.stream(steps[side]))
                .toArray();
    }

    private DesignProblem problem(int side) {
        double[] fixed = scores(1 - side);
        SparseMatrix.Builder design = SparseMatrix.builder(mainEffects + steps[side].length);
        for (int cell = 0; cell < counts.length; cell++) {
            int[] at = {cell / sizes[1], cell % sizes[1]};
            design.add(at[0], 1).add(sizes[0] + at[1] - 1, at[1] > 0 ? 1 : 0);
            for (int step = 0; step < at[side]; step++) {
                design.add(mainEffects + step, fixed[at[1 - side]]);
            }
            design.endRow();
        }
        return DesignProblem.of(counts, design.build(), column -> ordered && column >= mainEffects);
    }

    private double[] scores(int side) {
        double[] scores = new double[sizes[side]];
        for (int level = 1; level < scores.length; level++) {
            scores[level] = scores[level - 1] + steps[side][level - 1];
        }
        return scores;
    }

    private double[] centred(int side) {
        double[] scores = scores(side);
        double mean = average(side, level -> scores[level]);
        return Arrays.stream(scores).map(score -> score - mean).toArray();
    }

    private double spread(int side) {
        double[] scores = centred(side);
        return Math.sqrt(average(side, level -> scores[level] * scores[level]));
    }

    private double average(int side, IntToDoubleFunction value) {
        double[] margin = table.margin(side);
        return IntStream.range(0, margin.length)
                        .mapToDouble(level -> margin[level] * value.applyAsDouble(level))
                        .sum()
                / table.total();
    }
}
