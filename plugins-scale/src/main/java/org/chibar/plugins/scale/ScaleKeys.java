package org.chibar.plugins.scale;

import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;

/**
 * The options of a {@link Scale}, besides {@link OptionKey#ALPHA}.
 *
 * @since 2
 */
public final class ScaleKeys {
    /** The least H that an item of a scale must have. */
    public static final OptionKey<Double> LOWER_BOUND = OptionKey.number(
                    new Option("lower-bound", "H", "The least H of an item that belongs in a scale. Default: 0.3."),
                    0,
                    1)
            .withDefault(0.3);

    /** The fewest cases in a rest-score group. */
    public static final OptionKey<Integer> GROUP_SIZE = OptionKey.integer(
            new Option(
                    "group-size", "N", "The fewest cases in a rest-score group. Default: a tenth to a third of them."),
            1,
            1_000_000_000);

    private ScaleKeys() {}
}
