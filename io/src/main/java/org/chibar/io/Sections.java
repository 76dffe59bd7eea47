package org.chibar.io;

import static org.chibar.io.TextPage.count;
import static org.chibar.io.TextPage.decimal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.Provenance;
import org.chibar.core.result.Quantity;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/** The parts that the text and HTML reports share. */
final class Sections {
    /** A fit's report lists every cell up to this many, whatever the limit on other lists. */
    private static final int CELLS_SHOWN = 256;

    private final Report report;
    private final Fit fit;
    private final int limit;
    private final Page page;

    Sections(Report report, int limit, Page page) {
        this.report = report;
        this.fit = report.fit;
        this.limit = limit;
        this.page = page;
    }

    void advice() {
        List<String> advice = report.test == null ? List.of() : Conclusions.advice(report.test);
        if (!advice.isEmpty()) {
            page.heading("How to read the tests");
            advice.forEach(page::bullet);
        }
    }

    void estimates() {
        candidates();
        quantities();
        ClassesSection.write(fit, page);
    }

    void constraints() {
        // A model's own parameters, such as scores, have no observed values to be violated.
        if (fit.quantities().isEmpty() || !fit.violations().isEmpty()) {
            violations();
        }
        if (fit.hypothesis().hasInequalities()) {
            active();
        }
    }

    void everything() {
        if (!fit.constraints().isEmpty()) {
            page.heading("All constraints");
            list(
                    fit.constraints(),
                    "multiplier",
                    FittedConstraint::multiplier,
                    Math.max(limit, fit.constraints().size() <= CELLS_SHOWN ? CELLS_SHOWN : 0));
        }
        if (fit.hasFitted()) {
            int cells = fit.table().layout().cellCount();
            int shown = Math.min(cells, cells <= CELLS_SHOWN ? CELLS_SHOWN : limit);
            page.heading("Counts, with Pearson residuals");
            cells(IntStream.range(0, shown).boxed().toList());
            more(cells - shown);
        }
    }

    void terms() {
        report.parameters.forEach(this::parameters);
        report.intervals.forEach(this::intervals);
    }

    void data() {
        Layout layout = fit.table().layout();
        page.heading("Data: " + count(fit.table().total()) + " cases. Categories from lowest to highest:");
        page.list(
                0,
                layout.variables().stream()
                        .map(v -> List.of(
                                v.name(),
                                layout.strata().contains(v)
                                        ? String.join(", ", v.levels()) + " (strata, each a separate sample)"
                                        : String.join(" < ", v.levels())))
                        .toList());
        fit.table().notes().forEach(page::paragraph);
        if (fit.table().incompleteTotal() > 0) {
            page.paragraph(count(fit.table().incompleteTotal())
                    + " cases are incomplete. They are used, which assumes that values are missing at random."
                    + (fit.hasFitted() ? " Observed values are the saturated model's estimates." : ""));
        }
        if (layout.hasStructuralZeros()) {
            page.paragraph("Cells that can hold no case: "
                    + IntStream.range(0, layout.cellCount())
                            .filter(layout::isStructuralZero)
                            .limit(CELLS_SHOWN)
                            .mapToObj(layout::describe)
                            .collect(Collectors.joining("; "))
                    + ".");
        }
    }

    private void quantities() {
        if (!fit.quantities().isEmpty()) {
            page.heading("Estimates");
            page.list(
                    1,
                    fit.quantities().stream()
                            .map(q -> List.of(count(q.value()), q.label()))
                            .toList());
        }
    }

    private void candidates() {
        if (fit.candidates().isEmpty()) {
            return;
        }
        List<String> keys = fit.quantities().stream().map(Quantity::key).toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(keys.stream(), Stream.of("log-likelihood", "G2")).toList());
        fit.candidates()
                .forEach(other -> rows.add(Stream.concat(
                                keys.stream().map(key -> count(other.quantity(key))),
                                Stream.of(decimal(other.logLikelihood()), decimal(other.deviance())))
                        .toList()));
        page.heading("Models compared");
        page.table(keys.size() + 2, rows);
    }

    private void violations() {
        List<FittedConstraint> violations = fit.violations();
        page.heading("Worst violations: the data break " + count(violations.size()) + " of "
                + count(fit.constraints().size()) + " constraints");
        if (violations.isEmpty()) {
            page.paragraph(
                    fit.deviance() == 0
                            ? "The data satisfy the hypothesis as they are."
                            : "No single constraint is broken, but together they are, across cells with no cases.");
            return;
        }
        page.paragraph(
                "Evidence is a chi-squared statistic (1 df) for the constraint alone, not adjusted for their number.");
        list(violations, "evidence", FittedConstraint::evidence, limit);
    }

    private void active() {
        List<FittedConstraint> active = fit.activeConstraints();
        page.heading("Active constraints: the fit holds " + count(active.size()) + " at the bound");
        if (!active.isEmpty()) {
            page.paragraph("A larger multiplier means that the data push harder against the constraint.");
            list(active, "multiplier", FittedConstraint::multiplier, limit);
        }
    }

    private void list(
            List<FittedConstraint> constraints, String measure, ToDoubleFunction<FittedConstraint> size, int limit) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of(measure, "observed", "fitted", "must be", "parameter")));
        for (FittedConstraint constraint : constraints.subList(0, Math.min(limit, constraints.size()))) {
            Estimate estimate = constraint.estimate();
            String rule = constraint.relation().symbol() + " " + count(constraint.bound());
            rows.add(List.of(
                    decimal(size.applyAsDouble(constraint)),
                    fit.latentClasses().isPresent() ? "latent" : decimal(estimate.observed()),
                    decimal(estimate.fitted()),
                    rule,
                    estimate.label()));
        }
        page.table(4, rows);
        more(constraints.size() - limit);
    }

    void cells(List<Integer> cells) {
        Layout layout = fit.table().layout();
        double[] observed = fit.observed();
        double[] residuals = fit.residuals();
        double[] fitted = fit.fitted();

        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of("observed", "fitted", "residual"),
                        layout.variables().stream().map(Variable::name))
                .toList());
        for (int cell : cells) {
            int[] levels = layout.levels(cell);
            rows.add(Stream.concat(
                            Stream.of(count(observed[cell]), decimal(fitted[cell]), decimal(residuals[cell])),
                            IntStream.range(0, levels.length)
                                    .mapToObj(v ->
                                            layout.variables().get(v).levels().get(levels[v])))
                    .toList());
        }
        page.table(3, rows);
    }

    private void parameters(String title, List<Estimate> estimates) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("observed", "fitted", "parameter")));
        estimates.forEach(e -> rows.add(List.of(decimal(e.observed()), decimal(e.fitted()), e.label())));
        page.heading("Parameters: " + title);
        page.table(2, rows);
    }

    private void intervals(String title, Intervals section) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("fitted", "SE", "lower", "upper", "parameter")));
        section.intervals()
                .forEach(i -> rows.add(List.of(
                        decimal(i.estimate().fitted()),
                        decimal(i.standardError()),
                        decimal(i.lower()),
                        decimal(i.upper()),
                        i.estimate().label() + (i.onBoundary() ? " (on the boundary)" : ""))));
        page.heading("Intervals: " + title);
        page.paragraph(count(100 * section.confidence()) + "% percentile intervals from " + count(section.draws())
                + " bootstrap replicates of the fit.");
        page.table(4, rows);
    }

    private void more(int left) {
        if (left > 0) {
            page.paragraph("... and " + count(left) + " more (--top N shows N).");
        }
    }

    void method() {

        page.heading("Fit");
        page.paragraph("Deviance (G2) " + decimal(fit.deviance())
                + (fit.hasFitted() ? ", Pearson X2 " + decimal(fit.pearson()) : "") + ", log-likelihood "
                + decimal(fit.logLikelihood()) + ".");
        fit.degreesOfFreedom()
                .ifPresent(degrees -> page.paragraph("Degrees of freedom: " + degrees
                        + (fit.hypothesis().hasInequalities()
                                        && fit.activeRank().isPresent()
                                ? ", and " + fit.activeRank().getAsInt() + " more from active inequalities."
                                : ".")));
        page.paragraph("Converged to " + (fit.certificate().dualityGap().isPresent() ? "the global" : "a local")
                + " maximum: " + fit.certificate() + ".");
        page.paragraph(describe(fit.provenance()));
    }

    static String describe(Provenance provenance) {
        return "Model " + provenance.model() + ", solver " + provenance.solver() + ", seed " + provenance.seed()
                + provenance.options().entrySet().stream()
                        .map(e -> ", " + e.getKey() + " " + e.getValue())
                        .collect(Collectors.joining())
                + ", chibar " + provenance.version() + ".";
    }
}
