package org.chibar.plugins.latentclass.constraint;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Cuts;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/** Responses rise stochastically with the class, and from item to item within every class (Mokken; Croon). */
public final class DoubleMonotonicity extends NamedProvider implements Parameterization {
    public DoubleMonotonicity() {
        super("double-monotonicity", "Steps in a response's upper tail from class to class, and from item to item");
    }

    @Override
    public List<Hypothesis> orders(Options options) {
        return List.of(Hypothesis.of(term(options), Relation.AT_LEAST, 0)
                .named(
                        id(),
                        "Latent classes with an invariant item ordering. Each item rises stochastically with the class, and the items keep one stochastic order in every class.")
                .withEqualityDescription("all items have one distribution in every class"));
    }

    /** The classes and the items are strata here, so the term takes the layout whole. */
    @Override
    public Term term(Options options) {
        return layout -> {
            if (layout.strata().size() != 2 || layout.responses().size() != 1) {
                throw misuse();
            }
            return steps(layout);
        };
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        List<Variable> variables = request.layout().variables();
        if (variables.size() != 3) {
            throw misuse();
        }
        Layout layout = Layout.stratified(variables.subList(0, 2), variables.subList(2, 3));
        Term tail = one -> Parameters.linear(tails(variables.get(2)));
        // In one sample the tails are conditional probabilities, laid out by cut, class and item.
        SparseMatrix cuts = SparseMatrix.identity(variables.get(2).size() - 1);
        Parameters given = tail.of(
                        List.of(variables.get(2).name()),
                        List.of(variables.get(0).name(), variables.get(1).name()))
                .on(request.layout());
        int groups = layout.stratumCount();
        SparseMatrix byGroup = SparseMatrix.identity(given.size())
                .selectRows(IntStream.range(0, given.size())
                        .map(i -> i % cuts.rows() * groups + i / cuts.rows())
                        .toArray());
        return given.combined(SparseMatrix.kronecker(List.of(neighbours(layout), cuts))
                        .times(byGroup))
                .labelled(row -> label(layout, row));
    }

    private static Parameters steps(Layout layout) {
        return Parameters.linear(SparseMatrix.kronecker(
                        List.of(neighbours(layout), tails(layout.responses().get(0)))))
                .labelled(row -> label(layout, row));
    }

    /** Each stratum less the one below it: first by class, then by item. */
    private static SparseMatrix neighbours(Layout layout) {
        int classes = layout.strata().get(0).size();
        int items = layout.strata().get(1).size();
        return SparseMatrix.stack(List.of(
                SparseMatrix.kronecker(List.of(SparseMatrix.differences(classes), SparseMatrix.identity(items))),
                SparseMatrix.kronecker(List.of(SparseMatrix.identity(classes), SparseMatrix.differences(items)))));
    }

    private static SparseMatrix tails(Variable response) {
        return new Cuts(response, Dependence.Pooling.BOTH).above();
    }

    private static String label(Layout layout, int row) {
        Variable response = layout.responses().get(0);
        Variable classes = layout.strata().get(0);
        Variable items = layout.strata().get(1);
        int pair = row / (response.size() - 1);
        int byClass = (classes.size() - 1) * items.size();
        int lower = pair < byClass ? pair : pair - byClass + (pair - byClass) / (items.size() - 1);
        IntFunction<String> tail = s -> "P(" + items.levels().get(s % items.size()) + ">="
                + response.levels().get(1 + row % (response.size() - 1)) + " | " + classes.name() + " "
                + classes.levels().get(s / items.size()) + ")";
        return tail.apply(lower + (pair < byClass ? items.size() : 1)) + " - " + tail.apply(lower);
    }

    private static InputException misuse() {
        return InputException.of(
                "not-applicable",
                "double-monotonicity compares items within classes.",
                "Add `model=latent-class` `classes=K`.");
    }
}
