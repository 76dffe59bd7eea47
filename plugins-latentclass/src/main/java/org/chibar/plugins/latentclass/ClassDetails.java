package org.chibar.plugins.latentclass;

import java.util.List;
import org.chibar.core.result.FitDetails;

/**
 * What a latent class fit has besides its classes: {@code fit.details(ClassDetails.class)}. Each part is worked out
 * when it is first asked for. Counts that look like sampling weights get no standard errors, tests or residuals.
 *
 * @since 2
 */
public interface ClassDetails extends FitDetails {
    /** The sizes, each group's sizes, and the profiles. */
    List<ClassEstimate> estimates();

    /** The log odds that the covariates and groups give the classes; none without covariates. */
    List<ClassEstimate> coefficients();

    /** The test of each covariate; with groups, of equal sizes and of equal profiles; and of each outcome. */
    List<ClassTest> tests();

    /** Each outcome's mean, or the chance of each of its categories, in each class. */
    List<ClassEstimate> outcomes();

    /** Each pair of items' Pearson statistic against local independence, the strongest first, with Bonferroni's p-value. */
    List<ClassTest> bivariateResiduals();

    /** The model alone, which can score new cases and be stored. */
    SavedModel model();
}
