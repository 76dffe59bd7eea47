package org.chibar.plugins.latentclass.model;

import java.util.Arrays;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Context;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.table.Covariate;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.LatentClassKeys;
import org.chibar.plugins.latentclass.em.Patterns;
import org.chibar.plugins.latentclass.regression.Cases;
import org.chibar.plugins.latentclass.regression.DesignMatrix;

/** What all fits to one table share. */
final class Sample {
    final Table table;
    final Cases cases;
    final Patterns patterns;

    /** With the groups and the covariates, even if a fit leaves them to a later step. */
    final DesignMatrix design;

    /** Whether the covariates are related to the classes only after those are fitted. */
    final boolean threeStep;

    /** What the classes are regressed on in the fit itself. */
    final DesignMatrix fitted;

    final Saturated saturated;

    Sample(Table table, Context context) {
        this.table = table;
        this.cases = new Cases(table);
        this.threeStep = !table.covariates().isEmpty()
                && (context.options().require(LatentClassKeys.THREE_STEP)
                        || table.covariates().stream().anyMatch(Covariate::isOutcome));
        if (threeStep) {
            SamplingWeights.refuseDesign(table, "three-step estimate");
        }
        if (threeStep && !table.layout().strata().isEmpty()) {
            throw InputException.of(
                    "conflicting-settings",
                    "The three-step estimator takes no groups.",
                    "Move them from `by` to `covariates`.");
        }
        for (int item = 0; item < cases.layout.responses().size(); item++) {
            if (Arrays.stream(cases.items.margin(item)).sum() == 0) {
                throw InputException.of(
                        "empty-column",
                        "No case answers '{variable}'.",
                        "Leave it out with `vars`.",
                        cases.layout.responses().get(item).name());
            }
        }
        this.patterns = new Patterns(cases.items);
        this.design = DesignMatrix.of(cases);
        this.fitted = threeStep ? design.keeping(covariate -> false, false) : design;
        this.saturated = isRegression()
                ? new Saturated(cases, fitted)
                : new Saturated(
                        table.covariates().isEmpty()
                                ? cases.items
                                : cases.answersOf(-1).orElseThrow(),
                        context);
    }

    /** Whether the fit's class shares differ from case to case. */
    boolean isRegression() {
        return !cases.layout.strata().isEmpty() || !fitted.columns.isEmpty();
    }
}
