package org.chibar.core.plugin;

import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.table.Table;

/** What a {@link Model} is asked to fit. */
public final class FitRequest {
    private final Table table;
    private final Hypothesis hypothesis;
    private final Context context;

    /** A request to fit the hypothesis to the table. */
    public FitRequest(Table table, Hypothesis hypothesis, Context context) {
        this.table = table;
        this.hypothesis = hypothesis;
        this.context = context;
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
}
