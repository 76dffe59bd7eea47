package org.chibar.parameterizations.measures;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Moments;
import org.chibar.core.constraint.Smooth;
import org.chibar.core.table.Layout;

/** The chances of concordant, discordant and untied pairs of cases. */
final class Concordance {
    private Concordance() {}

    /** The chance that a second case is higher on the first variable, and on the second is higher (1) or lower (−1). */
    static Smooth pairs(Moments sample, int sign) {
        Layout layout = sample.layout();
        return Smooth.sum(IntStream.range(0, layout.cellCount())
                .mapToObj(layout::levels)
                .map(own -> sample.probability(List.of(0, 1), at -> Arrays.equals(at, own))
                        .times(sample.probability(List.of(0, 1), at -> at[0] > own[0] && sign * (at[1] - own[1]) > 0)))
                .toList());
    }

    /** The chance that a second case is higher on one variable. */
    static Smooth untied(Moments sample, int variable) {
        return Smooth.sum(IntStream.range(
                        0, sample.layout().variables().get(variable).size())
                .mapToObj(own -> sample.probability(variable, level -> level == own)
                        .times(sample.probability(variable, level -> level > own)))
                .toList());
    }
}
