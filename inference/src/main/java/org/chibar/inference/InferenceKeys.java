package org.chibar.inference;

import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.QuantityKey;

/**
 * The typed keys of this module's options and quantities, besides those that {@link OptionKey} has for all.
 *
 * @since 2
 */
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

    /** For {@code power}: the cases in each sample. */
    public static final OptionKey<Long> SAMPLE_SIZE = OptionKey.largeInteger(
                    new Option("n", "N", "The cases in each sample. Required."), 1, 1_000_000_000_000L)
            .alsoNamed("sample-size");

    /** For {@code power}: the number of samples. */
    public static final OptionKey<Integer> SIMULATIONS = OptionKey.integer(
                    new Option("simulations", "N", "The number of samples. Default: 1000."), 1, 1_000_000)
            .withDefault(1000);

    /** For {@code screen}: the variables in each subset. */
    public static final OptionKey<Integer> SUBSET_SIZE = OptionKey.integer(
                    new Option("size", "K", "The variables in each subset. Default: 3."), 2, 10_000)
            .alsoNamed("k");

    /** For {@code screen}: the most subsets to test. */
    public static final OptionKey<Integer> SUBSETS = OptionKey.integer(
                    new Option("subsets", "N", "The most subsets to test; beyond it, a seeded sample. Default: 20000."),
                    1,
                    1_000_000)
            .withDefault(20_000);

    /** The intrinsic association of an RC fit. */
    public static final QuantityKey<Double> ASSOCIATION = QuantityKey.number("association");

    private InferenceKeys() {}
}
