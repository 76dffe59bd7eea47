package org.chibar.core.report;

import static org.chibar.core.report.Numbers.brief;
import static org.chibar.core.report.Numbers.count;
import static org.chibar.core.report.Numbers.decimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Relation;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.Trait;
import org.chibar.core.table.Variable;

/** The pictures of a fit and of its tests. */
final class FitPlots {
    private static final int BINS = 48;
    private static final int MAX_TILES = 900;
    private static final int MAX_NUMBERED = 150;
    private static final int WORST_CONSTRAINTS = 20;
    private static final int MAX_CELLS_LISTED = 32;
    private static final int WORST_CELLS = 10;

    /** Keeps slacks that are all rounding from being shaded. */
    private static final double LEAST_SCALE = 1e-9;

    private final Fit fit;
    private final Document.Builder page;
    private final List<Variable> variables;

    private FitPlots(Fit fit, Document.Builder page) {
        this.fit = fit;
        this.page = page;
        this.variables = fit.table().layout().variables();
    }

    /** Each null distribution of the test's statistic. Bounds have none, and an exact test has a statistic of its own. */
    static void nullDistributions(TestResult result, Document.Builder page) {
        result.pValues().forEach((id, p) -> {
            if (p.statistic().isEmpty()) {
                String caption = id + (p.doubt().isPresent() ? " (unreliable here): " : ": ") + Numbers.pValue(p);
                histogram(caption, p, result.statistic()).ifPresent(page::plot);
            }
        });
    }

    private static Optional<Plot> histogram(String caption, PValue p, double statistic) {
        double[] sorted = p.replicates().stream().mapToDouble(x -> x).sorted().toArray();
        if (p.distribution().isEmpty() && sorted.length == 0) {
            return Optional.empty();
        }
        DoubleUnaryOperator tail = p.distribution()
                .<DoubleUnaryOperator>map(d -> d::survival)
                .orElse(x -> Arrays.stream(sorted).filter(value -> value >= x).count() / (double) sorted.length);
        double quantile = p.distribution()
                .map(d -> d.criticalValue(0.001))
                .orElseGet(() -> sorted[(int) (0.999 * (sorted.length - 1))]);
        double reach = Math.max(1, quantile);
        // A statistic far out would squeeze the distribution into one bar.
        double max = statistic > 3 * reach ? 1.3 * reach : 1.06 * Math.max(reach, statistic);
        double[] tails = IntStream.rangeClosed(0, BINS)
                .mapToDouble(k -> tail.applyAsDouble(k * max / BINS))
                .toArray();
        List<Double> bins = new ComputedList<>(BINS, k -> Math.max(0, tails[k] - tails[k + 1]));
        return Optional.of(new Plot.Histogram(caption, max, bins, statistic));
    }

    static void write(Fit fit, Document.Builder page) {
        FitPlots plots = new FitPlots(fit, page);
        if (!fit.constraints().isEmpty()) {
            if (plots.isAboutSeveralPairs()) {
                plots.pairs();
            }
            plots.constraints();
        }
        if (fit.hasFitted()) {
            page.heading("Observed and fitted counts");
            if (plots.isCrossTab()) {
                plots.crossTab(fit.observed(), fit.fitted(), fit.residuals());
            } else {
                plots.scatter(fit.observed(), fit.fitted(), fit.residuals());
            }
        }
    }

    /** Whether the order is on the association of pairs of observed variables, and not on margins, say. */
    private boolean isAboutSeveralPairs() {
        return fit.hasFitted()
                && fit.table().layout().responses().size() > 2
                && !fit.traits().contains(Trait.LATENT)
                && fit.hypothesis().hasInequalities()
                && !pair(fit.constraints().get(0)).isEmpty();
    }

    /** Whether the counts make a two-way table that is small enough to show. */
    private boolean isCrossTab() {
        return variables.size() == 2 && fit.table().layout().cellCount() <= MAX_TILES;
    }

    private void crossTab(double[] observed, double[] fitted, double[] residuals) {
        List<Plot.Tile> tiles = new ComputedList<>(observed.length, i -> {
            String count = observed[i] == Math.rint(observed[i]) ? count(observed[i]) : brief(observed[i]);
            return new Plot.Tile(List.of(count, brief(fitted[i]), brief(residuals[i])), residuals[i] / 3, false, "");
        });
        page.plot(new Plot.Grid(
                corner(), variables.get(0).levels(), variables.get(1).levels(), tiles));
        note(
                "Each cell has its observed count in bold, its fitted count, and its Pearson residual. Blue cells hold more than the fit, and orange cells fewer.");
    }

    private void scatter(double[] observed, double[] fitted, double[] residuals) {
        page.plot(new Plot.Counts(
                "Each cell, on a square-root scale. A ring marks a Pearson residual beyond 2.",
                new ComputedList<>(
                        observed.length, i -> new Plot.Count(observed[i], fitted[i], Math.abs(residuals[i]) > 2))));
        Stream<Integer> cells = IntStream.range(0, residuals.length).boxed();
        if (residuals.length > MAX_CELLS_LISTED) {
            String note = "The cells with the largest residuals. `fitted-csv` writes all {cells}.";
            page.text(Document.Role.NOTE, Message.of(Message.OTHER, note, count(residuals.length)));
            cells = cells.sorted(Comparator.comparingDouble(cell -> -Math.abs(residuals[cell])))
                    .limit(WORST_CELLS);
        }
        page.table(FitTables.cells(fit, DataTable.of("cells", cells.toList())).build());
    }

    private void constraints() {
        List<FittedConstraint> all = fit.constraints();
        List<FittedConstraint> shown = all.size() <= MAX_TILES ? all : worstConstraints();
        double[] sizes = shown.stream()
                .mapToDouble(c -> Math.abs(slack(c)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double scale = sizes.length == 0 ? 1 : Math.max(LEAST_SCALE, sizes[(int) (0.9 * (sizes.length - 1))]);
        boolean numbered = shown.size() <= MAX_NUMBERED;
        page.heading("Constrained parameters");
        if (isGridOfCuts(all)) {
            List<Plot.Tile> tiles =
                    all.stream().map(c -> tile(c, scale, numbered)).toList();
            page.plot(new Plot.Grid(corner(), cuts(variables.get(0)), cuts(variables.get(1)), tiles));
        } else {
            Map<String, List<Plot.Tile>> byPair = new LinkedHashMap<>();
            shown.forEach(c ->
                    byPair.computeIfAbsent(pair(c), unused -> new ArrayList<>()).add(tile(c, scale, numbered)));
            page.plot(new Plot.Groups(byPair, numbered));
        }
        String among =
                "The worst violations and the largest multipliers, among " + count(all.size()) + " constraints. ";
        note(
                (shown.size() < all.size() ? among : "")
                        + (shown.stream().anyMatch(c -> c.estimate().observed().isPresent()) ? "Observed" : "Fitted")
                        + " values: blue on the allowed side of the bound, orange on the other. \u00d7 marks a violation, and a frame a constraint that the fit holds at its bound. ? is 0/0.");
    }

    private List<FittedConstraint> worstConstraints() {
        Map<String, FittedConstraint> byLabel = new LinkedHashMap<>();
        Stream.of(fit.violations(), fit.activeConstraints())
                .flatMap(ranked -> ranked.stream().limit(WORST_CONSTRAINTS))
                .forEach(c -> byLabel.putIfAbsent(c.estimate().label(), c));
        return List.copyOf(byLabel.values());
    }

    /** The lower triangle of the responses, which are numbered from 1. */
    private void pairs() {
        double[][] evidence = LocalAssociation.evidenceByPair(fit.table().layout(), fit.observed());
        int first = fit.table().layout().strata().size();
        int size = variables.size() - first - 1;
        double most = Math.max(
                4, Stream.of(evidence).flatMapToDouble(Arrays::stream).max().orElseThrow());
        IntFunction<String> named =
                v -> (v + 1) + " " + variables.get(first + v).name();
        List<String> rows = new ComputedList<>(size, v -> named.apply(v + 1));
        List<String> columns = new ComputedList<>(size, v -> size < 5 ? named.apply(v) : Integer.toString(v + 1));
        List<Plot.Tile> tiles = new ComputedList<>(size * size, i -> {
            int row = first + 1 + i / size;
            int column = first + i % size;
            String number = String.format(Locale.ROOT, most < 20 ? "%.1f" : "%.0f", evidence[row][column]);
            String pair =
                    variables.get(column).name() + " x " + variables.get(row).name();
            return column >= row
                    ? Plot.Tile.BLANK
                    : new Plot.Tile(List.of(number), -evidence[row][column] / most, false, pair);
        });
        page.heading("Violations, pair by pair").plot(new Plot.Grid("", rows, columns, tiles));
        note(
                "Variable 1 is " + variables.get(first).name()
                        + ". Each entry adds up G2 over the pair's 2\u00d72 tables, given the other variables, whose association is negative. Chance alone gives some: compare the pairs with each other, not with a critical value.");
    }

    private void note(String text) {
        page.text(Document.Role.NOTE, Message.plain(text));
    }

    private String corner() {
        return variables.get(0).name() + " \\ " + variables.get(1).name();
    }

    /** Whether there is one parameter for each pair of cuts of a two-way table, in their order. */
    private boolean isGridOfCuts(List<FittedConstraint> all) {
        if (!isCrossTab()
                || all.size()
                        != (variables.get(0).size() - 1) * (variables.get(1).size() - 1)) {
            return false;
        }
        int width = variables.get(1).size() - 1;
        return IntStream.range(0, all.size())
                .allMatch(i -> all.get(i)
                        .coordinates()
                        .at()
                        .equals(List.of(
                                Coordinates.Position.cut(variables.get(0), i / width),
                                Coordinates.Position.cut(variables.get(1), i % width))));
    }

    private static List<String> cuts(Variable variable) {
        return IntStream.range(1, variable.size())
                .mapToObj(k ->
                        variable.levels().get(k - 1) + " | " + variable.levels().get(k))
                .toList();
    }

    /** The two variables whose association a parameter measures; empty if it is of another kind. */
    private static String pair(FittedConstraint constraint) {
        List<Coordinates.Position> at = constraint.coordinates().at();
        return at.size() == 2
                        && at.stream().allMatch(place -> place.categories().size() == 2)
                ? at.get(0).variable() + " x " + at.get(1).variable()
                : "";
    }

    private static Plot.Tile tile(FittedConstraint constraint, double scale, boolean numbered) {
        Estimate estimate = constraint.estimate();
        double value = value(constraint);
        String text =
                (constraint.isViolated() ? "\u00d7 " : "") + (Double.isNaN(value) ? "?" : numbered ? brief(value) : "");
        String hint = estimate.label() + ": observed " + decimal(estimate.observed()) + ", fitted "
                + decimal(estimate.fitted());
        return new Plot.Tile(List.of(text), slack(constraint) / scale, constraint.isActive(), hint);
    }

    private static double value(FittedConstraint constraint) {
        return constraint
                .estimate()
                .observed()
                .orElse(constraint.estimate().fitted().orElse(Double.NaN));
    }

    private static double slack(FittedConstraint constraint) {
        double slack = constraint.relation().sign() * (value(constraint) - constraint.bound());
        return constraint.relation() == Relation.EQUAL ? -Math.abs(slack) : slack;
    }
}
