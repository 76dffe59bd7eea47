package org.chibar.plugins.compare;

import java.util.List;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;

/**
 * The options of a {@link Comparison}, besides {@link OptionKey#ALPHA} and {@link OptionKey#DRAWS}.
 *
 * @since 2
 */
public final class CompareKeys {
    /** The rival hypotheses, as text. One that starts with {@code @} names a file. */
    public static final OptionKey<List<String>> CANDIDATE = OptionKey.texts(
            new Option("candidate", "TEXT", "A rival hypothesis: an order's name, text, or @FILE. Repeatable."));

    /** The parameter of the Dirichlet prior, which is the same in every cell. */
    public static final OptionKey<Double> PRIOR = OptionKey.number(
                    new Option(
                            "prior",
                            "WEIGHT",
                            "The Dirichlet prior's weight in each cell. Default: 1, which is uniform."),
                    0.2,
                    1000)
            .withDefault(1.0);

    /** Terms to estimate under each candidate. */
    public static final OptionKey<List<String>> POSTERIOR = OptionKey.texts(new Option(
            "posterior", "TERM", "Report a term's posterior means and intervals under each candidate. Repeatable."));

    private CompareKeys() {}
}
