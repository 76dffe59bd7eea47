package org.chibar.core.table;

import java.util.List;

/**
 * The columns and categories that an analysis knows beforehand, so that a reader need not guess them from few rows. Immutable.
 *
 * @since 2
 */
public final class ExpectedColumns {
    private final Layout layout;
    private final List<Covariate> covariates;

    /** Takes the variables and strata, and the covariates. */
    public ExpectedColumns(Layout layout, List<Covariate> covariates) {
        this.layout = layout;
        this.covariates = List.copyOf(covariates);
    }

    /** The variables and strata. */
    public Layout layout() {
        return layout;
    }

    /** The covariates. */
    public List<Covariate> covariates() {
        return covariates;
    }
}
