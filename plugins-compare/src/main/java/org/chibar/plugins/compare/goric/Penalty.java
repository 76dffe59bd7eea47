package org.chibar.plugins.compare.goric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Solvers;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.inference.weights.ChiBarWeights;

/**
 * GORIC's penalty: the free parameters that a fit keeps on average, if the estimate is normal around the equality
 * model. For one cone that is the mean under the chi-bar weights. With alternatives it is the expected squared length
 * of the best one's projection, which allows for the choice.
 *
 * @param hasRanges whether the inequalities cannot all bind, so that opposite ones count as an equality
 * @param complement the penalty of the hypothesis's complement (Vanbrabant, Van Loey and Kuiper)
 */
public record Penalty(double value, double error, double complement, boolean hasRanges) {
    /** Added to every cell where a fitted zero leaves no normal approximation. */
    private static final double SMOOTHING = 0.5;

    private static final int MOST_PAIRS = 10_000;
    private static final int FEWEST_PAIRS = 50;

    /** About the steps that all the projections may take. */
    private static final double BUDGET = 2e9;

    /** The active inequalities of the first cone, less what the best cone gains on it; and how often none is active. */
    private record Loss(double parameters, double inside) {}

    public static Penalty of(Table table, Hypothesis hypothesis, Context context) {
        Layout layout = table.layout();
        List<Hypothesis> branches = hypothesis.alternatives(layout);
        Hypothesis first = branches.get(0);
        long zeros = IntStream.range(0, layout.cellCount())
                .filter(layout::isStructuralZero)
                .count();
        double all = layout.size() - layout.stratumCount() - (double) zeros;
        double free = all - (first.hasEqualities() ? degrees(table, first.withoutInequalities(), context) : 0);
        if (branches.size() == 1 && !first.hasInequalities()) {
            return new Penalty(free, 0, all, false);
        }
        Hypothesis common = branches.stream()
                .map(Hypothesis::asEqualities)
                .reduce(Hypothesis::and)
                .orElseThrow();
        Optional<List<Polyhedron>> atEqualities = cones(table, common, branches, context);
        List<Polyhedron> cones = atEqualities
                .or(() -> cones(table, first, branches, context))
                .orElseThrow(() -> InputException.of(
                        "unsupported-hypothesis",
                        "GORIC has no penalty for '{hypothesis}', because the estimate has no normal approximation under it.",
                        "Leave that candidate out.",
                        hypothesis.description()));
        double complement = first.hasEqualities() ? 0 : inequalities(cones.get(0));
        if (cones.size() == 1) {
            Polyhedron cone = cones.get(0);
            ChiBarWeights weights = ChiBarWeights.of(
                    cone,
                    context.withOptions(Options.none()
                            .set(OptionKey.DRAWS, Math.max(2 * FEWEST_PAIRS, ChiBarWeights.defaultDraws(cone)))));
            double[] chances = weights.distribution(TestType.B).weights();
            double mean = IntStream.range(0, chances.length)
                    .mapToDouble(k -> k * chances[k])
                    .sum();
            double variance = IntStream.range(0, chances.length)
                    .mapToDouble(k -> Math.pow(k - mean, 2) * chances[k])
                    .sum();
            return new Penalty(
                    free - mean,
                    weights.draws() == 0 ? 0 : Math.sqrt(variance / weights.draws()),
                    all - chances[0] * complement,
                    atEqualities.isEmpty());
        }
        double cost = cones.stream()
                .map(Polyhedron::matrix)
                .mapToDouble(
                        rows -> Math.min(rows.rows(), rows.columns()) * (Math.pow(rows.columns(), 2) + rows.entries()))
                .sum();
        int pairs = (int) Math.max(FEWEST_PAIRS, Math.min(MOST_PAIRS, BUDGET / (1 + cost)));
        List<Solvers> solvers = cones.stream()
                .map(cone -> Solvers.best(
                        ProjectionProblem.of(cone, new double[cone.matrix().columns()]), context))
                .toList();
        Optional<Polyhedron> totals = totals(table, branches, cones);
        List<Loss> losses = context.execution().replicate("GORIC penalty", pairs, (index, random) -> {
            double[] drawn = ZigguratSampler.NormalizedGaussian.of(random)
                    .samples(cones.get(0).matrix().columns())
                    .toArray();
            double[] point = totals.map(fixed ->
                            context.solve(ProjectionProblem.of(fixed, drawn)).point())
                    .orElse(drawn);
            Loss one = loss(point, cones, solvers);
            Loss opposite = loss(Arrays.stream(point).map(x -> -x).toArray(), cones, solvers);
            return new Loss((one.parameters + opposite.parameters) / 2, (one.inside + opposite.inside) / 2);
        });
        double mean = losses.stream().mapToDouble(Loss::parameters).average().orElseThrow();
        double squares = losses.stream()
                .mapToDouble(loss -> Math.pow(loss.parameters - mean, 2))
                .sum();
        double inside = losses.stream().mapToDouble(Loss::inside).average().orElseThrow();
        return new Penalty(
                free - mean,
                Math.sqrt(squares / (pairs - 1) / pairs),
                all - inside * complement,
                atEqualities.isEmpty());
    }

    private static Loss loss(double[] point, List<Polyhedron> cones, List<Solvers> solvers) {
        double[] distances = new double[cones.size()];
        long active = 0;
        for (int k = 0; k < distances.length; k++) {
            Polyhedron cone = cones.get(k);
            Solution nearest =
                    solvers.get(k).solve(ProjectionProblem.of(cone, point)).solution();
            if (!nearest.certificate().converged()) {
                throw ConvergenceException.of(
                        "not-converged",
                        "A projection for GORIC's penalty did not converge ({certificate}).",
                        "Merge rare categories.",
                        nearest.certificate());
            }
            double[] projected = nearest.point();
            double[] multipliers = nearest.multipliers();
            distances[k] = IntStream.range(0, point.length)
                    .mapToDouble(i -> Math.pow(point[i] - projected[i], 2))
                    .sum();
            active += k > 0
                    ? 0
                    : IntStream.range(0, multipliers.length)
                            .filter(row -> multipliers[row] != 0 && !cone.isEquality(row))
                            .count();
        }
        return new Loss(active - (distances[0] - Arrays.stream(distances).min().orElseThrow()), active == 0 ? 1 : 0);
    }

    /** Each alternative's cone, with its apex at the fit of {@code at}; empty if that fit has no normal approximation. */
    private static Optional<List<Polyhedron>> cones(
            Table table, Hypothesis at, List<Hypothesis> branches, Context context) {
        Model model = context.plugins().get(Model.class, "chibar.multinomial");
        Function<Table, Optional<List<Polyhedron>>> of = data -> InputException.ifFeasible(
                        () -> model.fit(new FitRequest(data, at, context)))
                .filter(fit -> !fit.hasFitted() || hasNoZero(fit))
                .map(fit -> branches.stream()
                        .flatMap(branch -> model.localCone(fit, branch, context).stream())
                        .map(cone -> cone.withBounds(new double[cone.matrix().rows()]))
                        .toList())
                .filter(found -> found.size() == branches.size());
        return of.apply(table).or(() -> of.apply(smoothed(table)));
    }

    private static boolean hasNoZero(Fit fit) {
        double[] fitted = fit.fitted();
        return IntStream.range(0, fitted.length)
                .allMatch(cell -> fitted[cell] > 0 || fit.table().layout().isStructuralZero(cell));
    }

    /** The rows that hold the strata's totals. A cone of log contrasts has none, so they are taken out of each draw for all. */
    private static Optional<Polyhedron> totals(Table table, List<Hypothesis> branches, List<Polyhedron> cones) {
        int strata = table.layout().stratumCount();
        return IntStream.range(0, cones.size())
                .filter(k -> cones.get(k).matrix().rows()
                        == branches.get(k).on(table.layout()).size() + strata)
                .mapToObj(k -> cones.get(k).matrix())
                .map(rows -> Polyhedron.cone(rows.selectRows(IntStream.range(rows.rows() - strata, rows.rows())
                                .toArray()))
                        .withEqualities(row -> true))
                .findFirst();
    }

    /** The dimensions that a cone's inequalities span. */
    private static int inequalities(Polyhedron cone) {
        SparseMatrix rows = cone.matrix();
        return rows.rank(Integer.MAX_VALUE).orElseThrow()
                - rows.selectRows(IntStream.range(0, rows.rows())
                                .filter(cone::isEquality)
                                .toArray())
                        .rank(Integer.MAX_VALUE)
                        .orElseThrow();
    }

    /** The equalities' degrees of freedom, in the smoothed table so that an empty margin does not lower them. */
    private static int degrees(Table table, Hypothesis equalities, Context context) {
        return Analysis.of(smoothed(table), context)
                .hypothesis(equalities)
                .fit()
                .degreesOfFreedom()
                .orElseThrow(() -> InputException.of(
                        InputException.TOO_LARGE,
                        "The table is too large to count the independent equalities.",
                        "Merge categories, or choose fewer variables with `vars`."));
    }

    private static Table smoothed(Table table) {
        Layout layout = table.layout();
        Table.Builder smooth = Table.builder(layout);
        IntStream.range(0, layout.cellCount())
                .filter(cell -> !layout.isStructuralZero(cell))
                .forEach(cell -> smooth.add(layout.levels(cell), SMOOTHING));
        IntStream.range(0, table.patternCount())
                .forEach(p -> smooth.add(
                        IntStream.range(0, layout.variables().size())
                                .map(v -> table.level(p, v))
                                .toArray(),
                        table.count(p)));
        return smooth.build();
    }
}
