package org.chibar.core.plugin;

import java.util.Optional;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Model} is asked to fit. Immutable.
 *
 * @since 1
 */
public final class FitRequest {
    private final Table table;
    private final Hypothesis hypothesis;
    private final Context context;
    private final @Nullable Fit start;
    private final @Nullable Fit source;

    /** A request to fit the hypothesis to the table. */
    public FitRequest(Table table, Hypothesis hypothesis, Context context) {
        this(table, hypothesis, context, null, null);
    }

    private FitRequest(Table table, Hypothesis hypothesis, Context context, @Nullable Fit start, @Nullable Fit source) {
        this.table = table;
        this.hypothesis = hypothesis;
        this.context = context;
        this.start = start;
        this.source = source;
    }

    /**
     * The same request for another table, such as a margin of this one.
     *
     * @since 2
     */
    public FitRequest withTable(Table other) {
        return new FitRequest(other, hypothesis, context, start, source);
    }

    /** The same request for another hypothesis. */
    public FitRequest withHypothesis(Hypothesis other) {
        return new FitRequest(table, other, context, start, source);
    }

    /** The same request, with the same model's fit of another hypothesis to these data, which it will be compared with. */
    public FitRequest startingFrom(Fit fit) {
        return new FitRequest(table, hypothesis, context, fit, source);
    }

    /** The same request, for a table that was simulated from this fit. */
    public FitRequest asReplicateOf(Fit fit) {
        return new FitRequest(table, hypothesis, context, start, fit);
    }

    /** The data. */
    public Table table() {
        return table;
    }

    /** The hypothesis. */
    public Hypothesis hypothesis() {
        return hypothesis;
    }

    /** The solvers, options and random numbers to use. */
    public Context context() {
        return context;
    }

    /** The fit to be compared with. A model should keep any choice that it made there, and may start from it. */
    public Optional<Fit> start() {
        return Optional.ofNullable(start);
    }

    /** The fit that the table was simulated from. A model may start from it, and leave out all but the likelihood and the counts. */
    public Optional<Fit> replicateOf() {
        return Optional.ofNullable(source);
    }
}
