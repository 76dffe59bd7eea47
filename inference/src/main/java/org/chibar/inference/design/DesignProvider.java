package org.chibar.inference.design;

import org.chibar.core.plugin.NamedProvider;

/** A test that allows for a sampling design. These came after the first release, so their names yield to a plugin's. */
public abstract class DesignProvider extends NamedProvider {
    protected DesignProvider(String id, String description) {
        super(id, description);
    }

    @Override
    public final boolean yieldsName() {
        return true;
    }

    @Override
    public final boolean usesDesign() {
        return true;
    }
}
