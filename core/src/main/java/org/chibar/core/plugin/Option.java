package org.chibar.core.plugin;

/**
 * A setting that a provider reads. Providers that declare the same name share its value.
 *
 * @param name the flag without its hyphens, such as {@code draws}
 * @param valueLabel the placeholder in the help text, such as {@code N}
 * @param description one line of help, with the default
 * @since 1
 */
public record Option(String name, String valueLabel, String description) {
    /** The size of any simulation. */
    public static final Option DRAWS = new Option(
            "draws", "N", "Monte Carlo draws. The default depends on the method, and falls as the table grows.");

    /** The number of starting points, for any model that tries several. */
    public static final Option STARTS = new Option(
            "starts",
            "N",
            "Starting points for a problem that may have local maxima. The default depends on the model.");

    /** The bound in a fit's certificate. */
    public static final Option TOLERANCE = new Option(
            "tolerance",
            "X",
            "Largest constraint violation and KKT residual in a converged fit (1e-9 unless the model has its own default).");

    /** Requires a name of lower-case letters, digits and hyphens. */
    public Option {
        if (!name.matches("[a-z][a-z0-9-]*")) {
            throw new IllegalArgumentException("'" + name + "' is not an option name");
        }
    }
}
