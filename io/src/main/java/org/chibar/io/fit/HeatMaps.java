package org.chibar.io.fit;

import static org.chibar.core.report.Numbers.count;
import static org.chibar.core.report.Numbers.decimal;
import static org.chibar.io.page.HtmlPage.element;
import static org.chibar.io.page.HtmlPage.escape;
import static org.chibar.io.page.Shading.brief;
import static org.chibar.io.page.Shading.shade;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Relation;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.table.Variable;
import org.chibar.io.page.HtmlPage;
import org.chibar.io.page.Shading;

/** The shaded tables of a fit's page. */
final class HeatMaps {
    private static final int MAX_TILES = 900;
    private static final int MAX_NUMBERED = 150;
    private static final int WORST = 20;

    /** Keeps slacks that are all rounding from being shaded. */
    private static final double LEAST_SCALE = 1e-9;

    private final Fit fit;
    private final HtmlPage page;
    private final List<Variable> variables;

    HeatMaps(Fit fit, HtmlPage page) {
        this.fit = fit;
        this.page = page;
        this.variables = fit.table().layout().variables();
    }

    /** Whether the counts make a two-way table that is small enough to show. */
    boolean isCrossTab() {
        return variables.size() == 2 && fit.table().layout().cellCount() <= MAX_TILES;
    }

    void crossTab() {
        double[] observed = fit.observed();
        double[] fitted = fit.fitted();
        double[] residuals = fit.residuals();
        Shading.grid(
                page,
                corner(),
                variables.get(0).levels(),
                variables.get(1).levels(),
                i -> "<td class=\"" + shade(residuals[i] / 3) + "\">"
                        + element("b", observed[i] == Math.rint(observed[i]) ? count(observed[i]) : brief(observed[i]))
                        + "<br>" + brief(fitted[i]) + "<br>" + element("small", brief(residuals[i])) + "</td>");
        page.note(
                "Each cell has its observed count in bold, its fitted count, and its Pearson residual. Blue cells hold more than the fit, and orange cells fewer.");
    }

    void constraints() {
        List<FittedConstraint> all = fit.constraints();
        List<FittedConstraint> shown = all.size() <= MAX_TILES
                ? all
                : Stream.concat(
                                fit.violations().stream().limit(WORST),
                                fit.activeConstraints().stream().limit(WORST))
                        .collect(Collectors.toMap(c -> c.estimate().label(), c -> c, (a, b) -> a, LinkedHashMap::new))
                        .values()
                        .stream()
                        .toList();
        double[] sizes = shown.stream()
                .mapToDouble(c -> Math.abs(slack(c)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double scale = sizes.length == 0 ? 1 : Math.max(LEAST_SCALE, sizes[(int) (0.9 * (sizes.length - 1))]);
        boolean numbered = shown.size() <= MAX_NUMBERED;
        page.heading("Constrained parameters");
        if (isGridOfCuts(all)) {
            Shading.grid(
                    page,
                    corner(),
                    cuts(variables.get(0)),
                    cuts(variables.get(1)),
                    i -> tile("td", all.get(i), scale, numbered));
        } else {
            // The parameters of one pair of variables, or of one item, share a row.
            Map<String, String> rows = shown.stream()
                    .collect(Collectors.groupingBy(
                            HeatMaps::pair,
                            LinkedHashMap::new,
                            Collectors.mapping(c -> tile("span", c, scale, numbered), Collectors.joining())));
            page.markup(rows.entrySet().stream()
                    .map(row -> "<div>" + element("small", row.getKey()) + "<div>" + row.getValue() + "</div></div>")
                    .collect(Collectors.joining("\n", "<div class=\"tiles\">", "</div>")));
        }
        page.note(
                (shown.size() < all.size()
                                ? "The worst violations and the largest multipliers, among " + count(all.size())
                                        + " constraints. "
                                : "")
                        + (shown.stream().anyMatch(c -> c.estimate().observed().isPresent()) ? "Observed" : "Fitted")
                        + " values: blue on the allowed side of the bound, orange on the other. \u00d7 marks a violation, and a frame a constraint that the fit holds at its bound. ? is 0/0.");
    }

    void pairs() {
        double[][] evidence = LocalAssociation.evidenceByPair(fit.table().layout(), fit.observed());
        int first = fit.table().layout().strata().size();
        int size = variables.size() - first;
        double most = Math.max(
                4, Stream.of(evidence).flatMapToDouble(Arrays::stream).max().orElseThrow());
        page.heading("Violations, pair by pair");
        Shading.grid(
                page,
                "",
                IntStream.range(1, size)
                        .mapToObj(v -> (v + 1) + " " + variables.get(first + v).name())
                        .toList(),
                IntStream.range(1, size)
                        .mapToObj(v -> size <= 5
                                ? v + " " + variables.get(first + v - 1).name()
                                : Integer.toString(v))
                        .toList(),
                i -> {
                    int row = first + 1 + i / (size - 1);
                    int column = first + i % (size - 1);
                    return column >= row
                            ? "<td></td>"
                            : "<td class=\"" + shade(-evidence[row][column] / most) + "\" title=\""
                                    + escape(variables.get(column).name() + " x "
                                            + variables.get(row).name()) + "\">"
                                    + String.format(Locale.ROOT, most < 20 ? "%.1f" : "%.0f", evidence[row][column])
                                    + "</td>";
                });
        page.note(
                "Variable 1 is " + variables.get(first).name()
                        + ". Each entry adds up G2 over the pair's 2\u00d72 tables, given the other variables, whose association is negative. Chance alone gives some: compare the pairs with each other, not with a critical value.");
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
    static String pair(FittedConstraint constraint) {
        List<Coordinates.Position> at = constraint.coordinates().at();
        return at.size() == 2
                        && at.stream().allMatch(place -> place.categories().size() == 2)
                ? at.get(0).variable() + " x " + at.get(1).variable()
                : "";
    }

    private static String tile(String tag, FittedConstraint constraint, double scale, boolean numbered) {
        Estimate estimate = constraint.estimate();
        double value = value(constraint);
        return "<" + tag + " class=\"" + shade(slack(constraint) / scale) + (constraint.isActive() ? " active" : "")
                + (numbered ? " wide" : "") + "\" title=\""
                + escape(estimate.label() + ": observed " + decimal(estimate.observed()) + ", fitted "
                        + decimal(estimate.fitted()))
                + "\">" + (constraint.isViolated() ? "\u00d7 " : "")
                + (Double.isNaN(value) ? "?" : numbered ? brief(value) : "") + "</" + tag + ">";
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
