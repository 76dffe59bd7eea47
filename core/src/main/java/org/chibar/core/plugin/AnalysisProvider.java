package org.chibar.core.plugin;

import java.util.Optional;
import java.util.Set;
import org.chibar.core.InputException;
import org.chibar.core.report.Result;
import org.chibar.core.table.ExpectedColumns;

/**
 * A whole analysis of a table. Its id is a subcommand, with a flag for each of its options, and a library entry point.
 *
 * @since 2
 */
public interface AnalysisProvider extends Provider {
    /** What an analysis may take from its user, besides the data and its own options. */
    enum Input {
        /** An order, or hypothesis text. */
        HYPOTHESIS,
        /** A model and a solver. */
        MODEL,
        /** The methods for p-values. */
        NULLS
    }

    /**
     * Runs the analysis. Declare the result's own type, so that callers can see what to ask for.
     *
     * @throws InputException if the data or the options do not suit it
     */
    Result run(AnalysisRequest request);

    /** What it takes. With any of these it also takes the options of the orders, models and methods. */
    default Set<Input> inputs() {
        return Set.of();
    }

    /** The columns that the data must have, if the options say. The command line then reads just those, with those categories. */
    default Optional<ExpectedColumns> columns(Options options) {
        return Optional.empty();
    }

    /** The name of the order to use if it takes a hypothesis and none is stated. */
    default Optional<String> defaultOrder() {
        return Optional.empty();
    }

    /**
     * Whether it has a table to analyse. If not, its command takes no file, and its request has a table of one case.
     *
     * @since 3
     */
    default boolean readsData() {
        return true;
    }
}
