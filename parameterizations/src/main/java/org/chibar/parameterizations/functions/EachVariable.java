package org.chibar.parameterizations.functions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Axis;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Term;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/** A term that is about one variable at a time, such as means. */
public final class EachVariable implements Term {
    /** The axis that runs over the variables, when there are several. */
    public static final String AXIS = "variable";

    private final Term ofOne;

    /** One block per variable, each made for that variable alone. Several variables share the axis {@code level}. */
    EachVariable(Function<Variable, Parameters> block) {
        this.ofOne = margin -> block.apply(margin.variables().get(0));
    }

    @Override
    public Parameters on(Layout layout) {
        return stacked(layout.variables(), term -> term.on(layout));
    }

    @Override
    public List<List<String>> margins(Layout layout) {
        return layout.names().stream().map(List::of).toList();
    }

    @Override
    public Parameters onMargins(MarginSet margins) {
        return stacked(margins.layout().variables(), term -> term.onMargins(margins));
    }

    private Parameters stacked(List<Variable> variables, Function<Term, Parameters> workOut) {
        List<Parameters> blocks = variables.stream()
                .map(v -> workOut.apply(ofOne.of(List.of(v.name()), List.of())))
                .toList();
        if (blocks.size() == 1) {
            return blocks.get(0);
        }
        List<Axis> axes = new ArrayList<>(
                List.of(new Axis(AXIS, variables.stream().map(Variable::name).toList())));
        for (Axis axis : blocks.get(0).axes()) {
            requireSameCategories(variables);
            axes.add(new Axis("level", axis.positions()));
        }
        return Parameters.stack(blocks).arranged(axes);
    }

    /** A category that one variable lacks would otherwise shift the comparison in silence. */
    public static void requireSameCategories(List<Variable> variables) {
        Variable first = variables.get(0);
        for (Variable other : variables) {
            if (other.size() != first.size()
                    || !(first.levels().containsAll(other.levels())
                            || Collections.disjoint(first.levels(), other.levels()))) {
                throw InputException.of(
                        "different-categories",
                        "'{variable}' has the categories [{levels}] and '{other}' has [{otherLevels}], so they cannot be compared one by one.",
                        "Give both the same categories with `levels`.",
                        first.name(),
                        first.levels(),
                        other.name(),
                        other.levels());
            }
        }
    }
}
