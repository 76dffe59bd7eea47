package org.chibar.core.result;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.core.Experimental;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.table.Table;

/**
 * What a result says of counts that look like sampling weights, and how it refuses those or a sampling design.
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
     * Refuses a table that has a {@link #doubt}, or a design.
     *
     * @param wanted what was asked for, such as "intervals"
     */
    public static void requireCases(Table table, String wanted) {
        refuseDesign(table, wanted);
        doubt(table).ifPresent(reason -> {
            String problem = "There can be no {wanted}, because {reason}.";
            String fix =
                    "Name sampling weights with `weights` in place of `count`, ask for the fit alone, or give the numbers of cases.";
            throw table.hasWholeCounts()
                    ? InputException.of("sampling-weights", problem, fix, wanted, reason)
                    : InputException.of("fractional-counts", problem, fix, wanted, reason);
        });
    }

    /** Refuses a table whose cases are not independent, or have unequal weights. */
    public static void refuseDesign(Table table, String wanted) {
        if (table.hasComplexDesign()) {
            throw InputException.of(
                    "design-not-supported",
                    "There can be no {wanted} under a sampling design, because it takes the cases as independent and of equal weight.",
                    "Ask for a fit or a test, which allow for the design. Without `weights`, `cluster` and the like, the result would describe this sample alone, and be too sure of itself.",
                    wanted);
        }
    }

    /** The table's own notes, and a warning if its counts look like weights and no note says so. */
    public static List<Message> warnings(Table table) {
        if (doubt(table).isEmpty()
                || table.messages().stream().anyMatch(note -> note.code().equals("sampling-weights"))) {
            return table.messages();
        }
        String effect =
                " Their sum is no sample size, so they give estimates but no valid p-value, standard error or information criterion. For those, name each case's weight with `weights`.";
        Message warning = table.hasWholeCounts()
                ? Message.of("sampling-weights", "The counts are sampling weights." + effect)
                : Message.of(
                        "fractional-counts",
                        "Some counts are not whole numbers, so they look like sampling weights." + effect);
        return Stream.concat(table.messages().stream(), Stream.of(warning)).toList();
    }
}
