package org.chibar.core.plugin;

import org.chibar.core.table.Layout;

/**
 * What a {@link Parameterization} is asked for.
 *
 * @since 1
 */
public final class ParameterRequest {
    private final Layout layout;
    private final Options options;

    /** A request for the parameters of this layout. */
    public ParameterRequest(Layout layout, Options options) {
        this.layout = layout;
        this.options = options;
    }

    /** The variables of one sample. */
    public Layout layout() {
        return layout;
    }

    /** The values of the provider options, and of the arguments in hypothesis text, with lists joined by commas. */
    public Options options() {
        return options;
    }
}
