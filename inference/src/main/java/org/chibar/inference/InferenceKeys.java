package org.chibar.inference;

import java.util.List;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.QuantityKey;
import org.chibar.inference.fixedmargins.FixedMargins;
import org.chibar.inference.nulls.ChiBar;
import org.chibar.inference.nulls.DoubleBootstrap;
import org.chibar.inference.power.PowerAnalysis;
import org.chibar.inference.rc.RowColumn;
import org.chibar.inference.screen.ScreenAnalysis;
import org.chibar.inference.shifts.LinearTrend;

/**
 * The typed keys of this module's options and quantities, besides those that {@link OptionKey} has for all.
 *
 * @since 2
 */
public final class InferenceKeys {

    /** The standard error to which chi-bar weights are simulated. */
    public static final OptionKey<Double> PRECISION = ChiBar.PRECISION;

    /** The second-level draws of the double bootstrap. */
    public static final OptionKey<Integer> INNER_DRAWS = DoubleBootstrap.INNER_DRAWS;

    /** The Monte Carlo error allowed in a fixed-margins statistic. */
    public static final OptionKey<Double> STATISTIC_PRECISION = FixedMargins.STATISTIC_PRECISION;

    /** For {@code power}: the cases in each sample. */
    public static final OptionKey<Long> SAMPLE_SIZE = PowerAnalysis.SAMPLE_SIZE;

    /** For {@code power}: the number of samples. */
    public static final OptionKey<Integer> SIMULATIONS = PowerAnalysis.SIMULATIONS;

    /** For {@code screen}: the variables in each subset. */
    public static final OptionKey<Integer> SUBSET_SIZE = ScreenAnalysis.SUBSET_SIZE;

    /** For {@code screen}: the most subsets to test. */
    public static final OptionKey<Integer> SUBSETS = ScreenAnalysis.SUBSETS;

    /** The intrinsic association of an RC fit. */
    public static final QuantityKey<Double> ASSOCIATION = RowColumn.ASSOCIATION;

    /**
     * The power that a sample size is sought for.
     *
     * @since 3
     */
    public static final OptionKey<Double> TARGET = PowerAnalysis.TARGET;

    /**
     * The scores of {@code linear-trend}, each such as {@code dose=0,1,5}, {@code dose=values} or {@code y=ranks}.
     *
     * @since 3
     */
    public static final OptionKey<List<String>> SCORES = LinearTrend.SCORES;

    private InferenceKeys() {}
}
