package org.chibar.core.result;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.core.Experimental;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.table.Table;

/**
 * What a result says of counts that look like sampling weights.
 *
 * @since 3
 */
@Experimental
public final class SamplingWeights {
    private SamplingWeights() {}

    /** Why no p-value, standard error or choice of a model can rest on this table, as a clause; empty if one can. */
    public static Optional<String> doubt(Table table) {
        return table.isWeighted()
                ? Optional.of("the counts look like sampling weights, not numbers of cases")
                : Optional.empty();
    }

    /**
     * Refuses a table that has a {@link #doubt}.
     *
     * @param wanted what was asked for, such as "intervals"
     */
    public static void requireCases(Table table, String wanted) {
        doubt(table).ifPresent(reason -> {
            String problem = "There can be no {wanted}, because {reason}.";
            String fix =
                    "Ask for the fit alone, or give the numbers of cases if these were drawn independently and with equal chances.";
            throw table.hasWholeCounts()
                    ? InputException.of("sampling-weights", problem, fix, wanted, reason)
                    : InputException.of("fractional-counts", problem, fix, wanted, reason);
        });
    }

    /** The table's own notes, and a warning if its counts look like weights and no note says so. */
    public static List<Message> warnings(Table table) {
        if (doubt(table).isEmpty()
                || table.messages().stream().anyMatch(note -> note.code().equals("sampling-weights"))) {
            return table.messages();
        }
        String effect =
                " Their sum is no sample size, so they give estimates but no valid p-value, standard error or information criterion.";
        Message warning = table.hasWholeCounts()
                ? Message.of("sampling-weights", "The counts are sampling weights." + effect)
                : Message.of(
                        "fractional-counts",
                        "Some counts are not whole numbers, so they look like sampling weights." + effect);
        return Stream.concat(table.messages().stream(), Stream.of(warning)).toList();
    }
}
