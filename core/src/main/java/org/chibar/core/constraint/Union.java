package org.chibar.core.constraint;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.chibar.core.InputException;
import org.chibar.core.table.Layout;

/** Stands in a hypothesis for a choice among others, which may be known only from the layout. */
record Union(Function<Layout, List<Hypothesis>> branches) implements Term {
    private static final int MAX_ALTERNATIVES = 1000;

    /** Every way to choose one branch of each union among the statements. */
    static List<Hypothesis> expand(
            List<Statement> statements, Layout layout, Function<List<Statement>, Hypothesis> plain) {
        List<Hypothesis> all = List.of(
                plain.apply(statements.stream().filter(s -> !s.isUnion()).toList()));
        for (Statement statement : statements) {
            if (statement.term() instanceof Union union) {
                List<Hypothesis> choices = union.branches.apply(layout).stream()
                        .flatMap(branch -> branch.alternatives(layout).stream())
                        .toList();
                if (choices.isEmpty() || (long) all.size() * choices.size() > MAX_ALTERNATIVES) {
                    throw InputException.of(
                            "limit-exceeded",
                            "The hypothesis has {alternatives} alternatives.",
                            "Give 1 to {limit}.",
                            (long) all.size() * choices.size(),
                            MAX_ALTERNATIVES);
                }
                all = all.stream()
                        .flatMap(sofar -> choices.stream().map(sofar::and))
                        .toList();
            }
        }
        return all;
    }

    Union map(UnaryOperator<Hypothesis> change) {
        return new Union(layout -> branches.apply(layout).stream().map(change).toList());
    }

    /** The branches are chosen from the named variables alone, as their terms see them. */
    Union of(List<String> variables, List<String> given, UnaryOperator<Hypothesis> change) {
        ConditionalTerm scope = new ConditionalTerm(this, variables, given);
        return new Union(layout -> branches.apply(Layout.of(scope.own(layout)))).map(change);
    }

    @Override
    public Parameters on(Layout layout) {
        throw InputException.of(
                "unsupported-hypothesis",
                "This needs one set of constraints, and the hypothesis has alternatives.",
                "Take them one at a time.");
    }

    @Override
    public List<List<String>> margins(Layout layout) {
        return branches.apply(layout).stream()
                .flatMap(branch -> branch.margins(layout).margins().stream())
                .map(Layout::names)
                .toList();
    }
}
