package org.chibar.inference;

import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.QuantityKey;

/** The typed keys of this module's options and quantities, besides those that {@link OptionKey} has for all. */
public final class InferenceKeys {
    private static final double FINEST_WEIGHTS = 1e-5;
    private static final double FINEST_STATISTIC = 1e-3;

    /** The standard error to which chi-bar weights are simulated. */
    public static final OptionKey<Double> PRECISION = OptionKey.number(
            new Option(
                    "precision",
                    "SE",
                    "Draw chi-bar weights until the standard error is this small; the draws are then the most allowed."),
            FINEST_WEIGHTS,
            0.5);

    /** The second-level draws of the double bootstrap. */
    public static final OptionKey<Integer> INNER_DRAWS = OptionKey.integer(
                    new Option(
                            "inner-draws",
                            "N",
                            "Second-level draws for each of the double bootstrap's 500 replicates (default 100)."),
                    10,
                    100_000)
            .withDefault(100);

    /** The Monte Carlo error allowed in a fixed-margins statistic. */
    public static final OptionKey<Double> STATISTIC_PRECISION = OptionKey.number(
            new Option(
                    "statistic-precision",
                    "SE",
                    "The Monte Carlo error allowed in a fixed-margins X2 (default 0.05, or 0.1% of X2 if that is more)."),
            FINEST_STATISTIC,
            100);

    /** The intrinsic association of an RC fit. */
    public static final QuantityKey<Double> ASSOCIATION = QuantityKey.number("association");

    private InferenceKeys() {}
}
