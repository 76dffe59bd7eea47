package org.chibar.plugins.latentclass.model;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Term;
import org.chibar.core.result.Estimate;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.chibar.plugins.latentclass.shape.Shape;

/** A term's values under latent classes, where {@code class} is one more variable. It needs only the margin that it names. */
final class TermEstimates {
    private TermEstimates() {}

    /** Whether a term is defined only once the class is a variable. */
    static boolean namesClass(Term term, Layout layout) {
        try {
            term.margins(layout);
            return false;
        } catch (InputException e) {
            if (e.code().equals(InputException.UNKNOWN_NAME)
                    && "class".equals(e.message().parts().get("name"))) {
                return true;
            }
            throw e;
        }
    }

    /** The strata, and then those of the class and the items that a term names. */
    static Layout margin(Term term, Layout layout, int classes) {
        Layout whole = namesClass(term, layout)
                ? Layout.stratified(
                        layout.strata(),
                        Stream.concat(Stream.of(new Shape(List.of(), classes).latent()), layout.responses().stream())
                                .toList())
                : layout;
        Set<String> names = term.margins(whole).stream().flatMap(List::stream).collect(Collectors.toSet());
        List<Variable> named = whole.responses().stream()
                .filter(variable -> names.contains(variable.name()))
                .toList();
        return named.isEmpty() ? whole : Layout.stratified(layout.strata(), named);
    }

    static List<Estimate> of(Term term, Classes classes) {
        Layout layout = classes.sample.cases.layout;
        Layout margin = margin(term, layout, classes.count());
        Parameters parameters = term.on(margin);
        double[] values = parameters.values(margin.logProportions(classes.joint(margin)));
        return IntStream.range(0, values.length)
                .mapToObj(k -> Estimate.of(parameters.label(k), Double.NaN, values[k]))
                .toList();
    }
}
