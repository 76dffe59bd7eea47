package org.chibar.core.plugin;

import org.chibar.core.table.Layout;

/** What a {@link Parameterization} is asked for. */
public final class ParameterRequest {
    private final Layout layout;
    private final Options options;

    /** A request for the parameters of this layout. */
    public ParameterRequest(Layout layout, Options options) {
        this.layout = layout;
        this.options = options;
    }

    /** The variables and strata. */
    public Layout layout() {
        return layout;
    }

    /** The values of the provider options. */
    public Options options() {
        return options;
    }
}
