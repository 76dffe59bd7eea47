package org.chibar.core.plugin;

import org.chibar.core.Experimental;

/**
 * A provider whose id and description are fixed words.
 *
 * @since 3
 */
@Experimental
public abstract class NamedProvider implements Provider {
    private final String id;
    private final String description;

    /** Takes what {@link #id} and {@link #description} return. */
    protected NamedProvider(String id, String description) {
        this.id = id;
        this.description = description;
    }

    @Override
    public final String id() {
        return id;
    }

    @Override
    public final String description() {
        return description;
    }
}
