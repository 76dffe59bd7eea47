package org.chibar.core.plugin;

import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.table.Table;

/**
 * What a {@link DirectTest} is asked about. Immutable.
 *
 * @since 2
 */
public final class TestRequest {
    private final Model model;
    private final FitRequest request;

    /** A request to test what the model would be asked to fit. */
    public TestRequest(Model model, FitRequest request) {
        this.model = model;
        this.request = request;
    }

    /** How the data arose. */
    public Model model() {
        return model;
    }

    /** The data. Its layout may have too many cells to number. */
    public Table table() {
        return request.table();
    }

    /** The hypothesis. {@link Hypothesis#dependences} says what it means without laying out the table. */
    public Hypothesis hypothesis() {
        return request.hypothesis();
    }

    /** The options, threads and random numbers to use. */
    public Context context() {
        return request.context();
    }
}
