package org.chibar.parameterizations.orders;

import java.util.List;
import java.util.function.Function;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Term;
import org.chibar.core.table.Layout;

/** A term that is known only once the layout is. */
record Chosen(Function<Layout, Term> choice) implements Term {
    @Override
    public Parameters on(Layout layout) {
        return choice.apply(layout).on(layout);
    }

    @Override
    public List<List<String>> margins(Layout layout) {
        return choice.apply(layout).margins(layout);
    }

    @Override
    public Parameters onMargins(MarginSet margins) {
        return choice.apply(margins.layout()).onMargins(margins);
    }
}
