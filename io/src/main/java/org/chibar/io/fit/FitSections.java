package org.chibar.io.fit;

import static org.chibar.core.report.Numbers.count;
import static org.chibar.core.report.Numbers.decimal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.Trait;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.chibar.io.page.Page;

/** The parts of the text and HTML reports that describe a fit. */
final class FitSections {
    /** A fit's report lists every cell up to this many, whatever the limit on other lists. */
    private static final int CELLS_SHOWN = 256;

    private final Contents report;
    private final Fit fit;
    private final int limit;
    private final Page page;

    FitSections(Contents report, Page page, int limit) {
        this.report = report;
        this.fit = report.neededFit();
        this.limit = limit;
        this.page = page;
    }

    void estimates() {
        candidates();
        quantities();
    }

    void constraints() {
        if (fit.constraints().isEmpty()) {
            if (fit.hypothesis().hasInequalities()) {
                page.heading("Constraints");
                page.paragraph("The model reports none.");
            }
            return;
        }
        // A model's own parameters, such as scores, have no observed values to be violated.
        if (fit.constraints().stream()
                .anyMatch(c -> c.isViolated() || c.estimate().observed().isPresent())) {
            violations();
        }
        if (fit.hypothesis().hasInequalities()) {
            active();
        }
    }

    void anyViolations() {
        if (fit.constraints().stream().anyMatch(FittedConstraint::isViolated)) {
            violations();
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
            page.more(cells - shown);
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
                                keys.stream()
                                        .map(key -> other.quantities().stream()
                                                .filter(q -> q.key().equals(key))
                                                .map(q -> count(q.value()))
                                                .findFirst()
                                                .orElse("")),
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
                            : fit.constraints().stream()
                                                    .anyMatch(c -> c.estimate()
                                                            .observed()
                                                            .isEmpty())
                                            && fit.degreesOfFreedom().orElse(0) == 0
                                    ? "No single constraint is broken, but together they are, across cells with no cases."
                                    : "No single constraint is broken.");
            return;
        }
        page.paragraph(
                DataWarnings.doubt(fit.table()).isPresent()
                        ? "With these counts the evidence only ranks the constraints."
                        : "Evidence is a chi-squared statistic (1 df) for the constraint alone, not adjusted for their number.");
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
                    fit.traits().contains(Trait.LATENT) ? "latent" : decimal(estimate.observed()),
                    decimal(estimate.fitted()),
                    rule,
                    estimate.label()));
        }
        page.table(4, rows);
        page.more(constraints.size() - limit);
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
        page.paragraph("Converged to " + maximum() + ": " + fit.certificate() + ".");
        page.provenance(report.provenance, report.plugins);
    }

    void briefMethod() {
        int degrees = fit.degreesOfFreedom().orElse(0);
        page.heading("Fit");
        page.paragraph("Deviance (G2) " + decimal(fit.deviance()) + (degrees > 0 ? ", df = " + degrees : "")
                + ", log-likelihood " + decimal(fit.logLikelihood()) + ". Converged to " + maximum() + ".");
        page.provenance(report.provenance, report.plugins);
    }

    private String maximum() {
        return fit.certificate().dualityGap().isPresent() ? "the global maximum" : "a local maximum";
    }
}
