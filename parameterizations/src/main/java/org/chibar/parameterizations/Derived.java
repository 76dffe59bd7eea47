package org.chibar.parameterizations;

import java.util.List;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Term;
import org.chibar.core.table.Layout;

/** A term that is worked out from the parameters of others, and so depends on just the margins that they do. */
final class Derived implements Term {
    /** Works out the parameters. */
    @FunctionalInterface
    interface Operation {
        Parameters apply(List<Parameters> operands, Layout layout, int cells);
    }

    private final List<Term> operands;
    private final Operation operation;

    Derived(List<Term> operands, Operation operation) {
        this.operands = operands;
        this.operation = operation;
    }

    @Override
    public Parameters on(Layout layout) {
        return operation.apply(operands.stream().map(term -> term.on(layout)).toList(), layout, layout.cellCount());
    }

    @Override
    public List<List<String>> margins(Layout layout) {
        return operands.stream().flatMap(term -> term.margins(layout).stream()).toList();
    }

    @Override
    public Parameters onMargins(MarginSet margins) {
        return operation.apply(
                operands.stream().map(term -> term.onMargins(margins)).toList(), margins.layout(), margins.cellCount());
    }
}
