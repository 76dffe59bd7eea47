package org.chibar.parameterizations.functions;

import java.util.List;
import java.util.Set;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Parameterization;

/** What the bundled parameterizations share: fixed words, and no order named after the id. */
public abstract class Builtin extends NamedProvider implements Parameterization {
    private final Set<String> arguments;

    protected Builtin(String id, String description, String... arguments) {
        super(id, description);
        this.arguments = Set.of(arguments);
    }

    @Override
    public Set<String> arguments() {
        return arguments;
    }

    @Override
    public List<Hypothesis> orders(Options options) {
        return List.of();
    }
}
