package org.chibar.core.constraint;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;

/** A term that is defined by moments. A trial run of the definition shows which margins it needs. */
record SmoothTerm(String axis, Smooth.Definition definition) implements Term {
    @Override
    public Parameters on(Layout layout) {
        return of(
                layout,
                layout.cellCount(),
                margin -> SparseMatrix.identity(margin.cellCount())
                        .selectRows(layout.cellsIn(margin))
                        .transpose());
    }

    @Override
    public List<List<String>> margins(Layout layout) {
        Set<List<String>> margins = new LinkedHashSet<>();
        definition.of(new Moments(layout, (margin, values) -> {
            margins.add(margin.names());
            return Smooth.constant(0);
        }));
        return List.copyOf(margins);
    }

    @Override
    public Parameters onMargins(MarginSet margins) {
        return of(margins.layout(), margins.cellCount(), margins::into);
    }

    private Parameters of(Layout layout, int cells, Function<Layout, SparseMatrix> into) {
        Map<Layout, SparseMatrix> known = new HashMap<>();
        Map<String, Smooth> elements = definition.of(new Moments(
                layout,
                (margin, values) -> Smooth.linear(SparseMatrix.of(values).times(known.computeIfAbsent(margin, into)))));
        List<String> labels = List.copyOf(elements.keySet());
        return Parameters.smooth(cells, List.copyOf(elements.values()))
                .arranged(
                        labels.size() == 1
                                ? List.of()
                                : List.of(new Axis(
                                        axis,
                                        IntStream.rangeClosed(1, labels.size())
                                                .mapToObj(Integer::toString)
                                                .toList())))
                .labelled(labels::get);
    }
}
