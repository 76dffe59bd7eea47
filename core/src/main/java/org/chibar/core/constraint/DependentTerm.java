package org.chibar.core.constraint;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.chibar.core.table.Layout;

/** A term together with the dependence that its sign stands for. */
final class DependentTerm implements Term {
    private final Term term;
    private final Function<Layout, Optional<Dependence>> dependence;

    DependentTerm(Term term, Function<Layout, Optional<Dependence>> dependence) {
        this.term = term;
        this.dependence = dependence;
    }

    @Override
    public Parameters on(Layout layout) {
        return term.on(layout);
    }

    @Override
    public List<List<String>> margins(Layout layout) {
        return term.margins(layout);
    }

    @Override
    public Parameters onMargins(MarginSet margins) {
        return term.onMargins(margins);
    }

    @Override
    public Set<String> given() {
        return term.given();
    }

    @Override
    public Optional<Dependence> dependence(Layout layout) {
        return dependence.apply(layout);
    }

    @Override
    public String toString() {
        return term.getClass().isSynthetic() ? "term" : term.toString();
    }
}
