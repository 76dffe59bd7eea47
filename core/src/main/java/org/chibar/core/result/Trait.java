package org.chibar.core.result;

/**
 * What a model says about a fit, so that generic methods can suit it without knowing the model.
 *
 * @since 2
 */
public enum Trait {
    /** Thousands of such fits are quick, even with very many constraints. */
    QUICK_TO_FIT,

    /** Each fit is a search, so a simulation should make few. */
    SLOW_TO_FIT,

    /** The hypothesis is about variables that are not observed. */
    LATENT,

    /** Boundaries or unidentified parameters void the large-sample theory, so the bootstrap is the best there is. */
    IRREGULAR
}
