package org.chibar.core.plugin;

import java.util.List;
import java.util.Optional;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link AnalysisProvider} is asked to analyse. Immutable.
 *
 * @since 2
 */
public final class AnalysisRequest {
    private final Table table;
    private final Context context;
    private final Hypothesis hypothesis;
    private final @Nullable String model;
    private final List<String> nulls;

    /** A request with no hypothesis, model or methods. */
    public AnalysisRequest(Table table, Context context) {
        this(table, context, Hypothesis.none(), null, List.of());
    }

    private AnalysisRequest(
            Table table, Context context, Hypothesis hypothesis, @Nullable String model, List<String> nulls) {
        this.table = table;
        this.context = context;
        this.hypothesis = hypothesis;
        this.model = model;
        this.nulls = nulls;
    }

    /** The same request with a hypothesis. */
    public AnalysisRequest withHypothesis(Hypothesis stated) {
        return new AnalysisRequest(table, context, stated, model, nulls);
    }

    /** The same request with the name of a model. */
    public AnalysisRequest withModel(String name) {
        return new AnalysisRequest(table, context, hypothesis, name, nulls);
    }

    /** The same request with the names of methods for p-values. */
    public AnalysisRequest withNulls(List<String> names) {
        return new AnalysisRequest(table, context, hypothesis, model, List.copyOf(names));
    }

    /** The data. */
    public Table table() {
        return table;
    }

    /** The providers, options, threads and random numbers to use. */
    public Context context() {
        return context;
    }

    /** The values of the options, as in the context. */
    public Options options() {
        return context.options();
    }

    /** The hypothesis, which has no constraint if the analysis takes none. */
    public Hypothesis hypothesis() {
        return hypothesis;
    }

    /** The model that the user named. */
    public Optional<String> model() {
        return Optional.ofNullable(model);
    }

    /** The methods for p-values that the user named, the preferred one first. */
    public List<String> nulls() {
        return nulls;
    }
}
