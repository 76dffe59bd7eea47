package org.chibar.core.report;

import static org.chibar.core.report.Numbers.count;
import static org.chibar.core.report.Numbers.decimal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.result.Trait;
import org.jspecify.annotations.Nullable;

/** The sections that describe a fit. Those on constraints are worked out only if they are shown, as there may be millions. */
final class FitSections {
    /** The text of a fit lists all constraints and cells up to this many, whatever the limit on other lists. */
    private static final int LISTED_WHOLE = 256;

    private FitSections() {}

    static void estimates(Fit fit, Document.Builder page) {
        if (!fit.candidates().isEmpty()) {
            DataTable.Builder<Fit> table = DataTable.of("candidates", fit.candidates());
            fit.quantities().forEach(own -> table.column(own.key(), true, other -> quantity(other, own.key())));
            table.number("logLikelihood", "log-likelihood", Fit::logLikelihood).number("deviance", "G2", Fit::deviance);
            page.heading("Models compared").table(table.build());
        }
        if (!fit.quantities().isEmpty()) {
            page.heading("Estimates")
                    .table(DataTable.of("quantities", fit.quantities())
                            .count("value", "", Quantity::value)
                            .text("label", "", Quantity::label)
                            .build());
        }
    }

    private static String quantity(Fit fit, String key) {
        return fit.quantities().stream().anyMatch(q -> q.key().equals(key)) ? count(fit.quantity(key)) : "";
    }

    static void constraints(Fit fit, @Nullable OrderTest test, Document.Builder page) {
        // The summary of a test shows violations only to explain a rejection that has no findings of its own.
        if (test == null
                || (Verdicts.rejects(test.typeB())
                        && DiagnosisSection.of(test.typeB()).isEmpty())) {
            page.inSummary(summary -> summary.lazily(later -> {
                if (fit.constraints().stream().anyMatch(FittedConstraint::isViolated)) {
                    violations(fit, true, later);
                }
            }));
        }
        page.details(full -> {
            full.lazily(Format.HTML, html -> FitPlots.write(fit, html));
            full.lazily(later -> violatedAndActive(fit, later));
            // A model of unobserved variables has its own tables in place of the full lists.
            if (test == null && !fit.traits().contains(Trait.LATENT)) {
                full.lazily(Format.TEXT, text -> fullLists(fit, text));
            }
        });
    }

    private static void violatedAndActive(Fit fit, Document.Builder page) {
        // A model's own parameters, such as scores, have no observed values to be violated.
        if (fit.constraints().stream()
                .anyMatch(c -> c.isViolated() || c.estimate().observed().isPresent())) {
            violations(fit, false, page);
        }
        if (!fit.hypothesis().hasInequalities()) {
            return;
        }
        if (fit.constraints().isEmpty()) {
            page.heading("Constraints").paragraph("The model reports none.");
            return;
        }
        List<FittedConstraint> active = fit.activeConstraints();
        page.heading("Active constraints: the fit holds " + count(active.size()) + " at the bound");
        if (!active.isEmpty()) {
            page.paragraph("A larger multiplier means that the data push harder against the constraint.");
            page.table(list(fit, active, "multiplier", FittedConstraint::multiplier)
                    .ranked()
                    .build());
        }
    }

    private static void violations(Fit fit, boolean brief, Document.Builder page) {
        List<FittedConstraint> violations = fit.violations();
        page.heading("Worst violations: the data break " + count(violations.size()) + " of "
                + count(fit.constraints().size()) + " constraints");
        if (violations.isEmpty()) {
            page.paragraph(noViolation(fit));
            return;
        }
        page.paragraph(
                SamplingWeights.doubt(fit.table()).isPresent() || fit.table().hasComplexDesign()
                        ? "With these counts the evidence only ranks the constraints."
                        : "Evidence is a chi-squared statistic (1 df) for the constraint alone, not adjusted for their number.");
        DataTable table = list(fit, violations, "evidence", FittedConstraint::evidence)
                .ranked()
                .build();
        page.table(brief ? table.first(FitDocument.ROWS_IN_SUMMARY) : table);
    }

    private static String noViolation(Fit fit) {
        if (fit.deviance() == 0) {
            return "The data satisfy the hypothesis as they are.";
        }
        boolean someUndefined =
                fit.constraints().stream().anyMatch(c -> c.estimate().observed().isEmpty());
        return someUndefined && fit.degreesOfFreedom().orElse(0) == 0
                ? "No single constraint is broken, but together they are, across cells with no cases."
                : "No single constraint is broken.";
    }

    private static void fullLists(Fit fit, Document.Builder page) {
        if (!fit.constraints().isEmpty()) {
            page.heading("All constraints");
            page.table(cutIfLong(list(fit, fit.constraints(), "multiplier", FittedConstraint::multiplier)));
        }
        if (fit.hasFitted()) {
            page.heading("Counts, with Pearson residuals");
            page.table(cutIfLong(FitTables.cells(
                    fit, DataTable.ofRows("cells", fit.table().layout().cellCount()))));
        }
    }

    private static DataTable cutIfLong(DataTable.Builder<?> table) {
        return (table.build().rows() > LISTED_WHOLE ? table.ranked() : table).build();
    }

    private static DataTable.Builder<FittedConstraint> list(
            Fit fit, List<FittedConstraint> constraints, String measure, ToDoubleFunction<FittedConstraint> size) {
        boolean latent = fit.traits().contains(Trait.LATENT);
        return DataTable.over("constraints", constraints)
                .number(measure, measure, size)
                .column(
                        "observed",
                        true,
                        c -> latent ? "latent" : decimal(c.estimate().observed()))
                .column("fitted", true, c -> decimal(c.estimate().fitted()))
                .column("must be", true, c -> c.relation().symbol() + " " + count(c.bound()))
                .column("parameter", false, c -> c.estimate().label());
    }

    static void likelihood(Fit fit, Document.Builder page) {
        String deviance = "Deviance (G2) " + decimal(fit.deviance());
        String likelihood = ", log-likelihood " + decimal(fit.logLikelihood()) + ".";
        String converged =
                "Converged to " + (fit.certificate().dualityGap().isPresent() ? "the global" : "a local") + " maximum";
        int degrees = fit.degreesOfFreedom().orElse(0);
        page.heading("Fit");
        if (fit.table().hasComplexDesign()) {
            page.paragraph("The likelihood is that of the weighted counts, so G2 has no chi-squared distribution.");
        }
        page.inSummary(summary -> summary.paragraph(
                deviance + (degrees > 0 ? ", df = " + degrees : "") + likelihood + " " + converged + "."));
        page.details(full -> {
            full.paragraph(deviance + (fit.hasFitted() ? ", Pearson X2 " + decimal(fit.pearson()) : "") + likelihood);
            // The rank of the active constraints can take seconds to find.
            full.lazily(later -> degrees(fit, later));
            full.paragraph(converged + ": " + fit.certificate() + ".");
        });
    }

    private static void degrees(Fit fit, Document.Builder page) {
        fit.degreesOfFreedom()
                .ifPresent(degrees -> page.paragraph("Degrees of freedom: " + degrees
                        + (fit.hypothesis().hasInequalities()
                                        && fit.activeRank().isPresent()
                                ? ", and " + fit.activeRank().getAsInt() + " more from active inequalities."
                                : ".")));
    }
}
