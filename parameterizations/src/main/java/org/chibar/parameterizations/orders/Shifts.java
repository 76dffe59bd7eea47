package org.chibar.parameterizations.orders;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.chibar.parameterizations.Expression;
import org.chibar.parameterizations.Terms;
import org.chibar.parameterizations.functions.Builtin;

/** How a response shifts from each group to the next, and the orders of dose–response work. */
public final class Shifts extends Builtin {
    private static final Option PEAK = new Option(
            "peak", "CATEGORY", "The group at the top of the umbrella. Default: any, which the p-values allow for.");
    private static final Option CONTROL = new Option(
            "control", "CATEGORY", "The group that the others are compared with in a tree order. Default: the first.");
    private static final String SAME = "all the groups are alike";

    /** A term that takes its variables from the layout. Naming only one is refused, as it would compare no groups. */
    private record Grouped(Function<Layout, Term> choice) implements Term {
        @Override
        public Parameters on(Layout layout) {
            return choice.apply(layout).on(layout);
        }

        @Override
        public Optional<Dependence> dependence(Layout layout) {
            return choice.apply(layout).dependence(layout);
        }

        @Override
        public Term of(List<String> variables, List<String> given) {
            if (variables.size() != 2) {
                throw InputException.of(
                        "wrong-variable-count",
                        "This order takes a group and then a response.",
                        "Name both, as in rising(dose, response), or neither.");
            }
            return Term.super.of(variables, given);
        }

        @Override
        public String toString() {
            return "shift";
        }
    }

    /** For {@link ServiceLoader}. */
    public Shifts() {
        super("shift", "The rise in the chance of a higher response, from each group to the next");
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public List<Option> options() {
        return List.of(PEAK, CONTROL);
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        return steps(request.layout()).times(-1).on(request.layout());
    }

    /** The options are read only when an order is used, so that one given in vain gets its warning. */
    @Override
    public List<Hypothesis> orders(Options options) {
        Term steps = new Grouped(Shifts::steps);
        String tree = "The response is stochastically at least as large in each group as in the control.";
        String umbrella = "The response rises stochastically from group to group up to a peak, and falls after it.";
        return Stream.of(
                        Hypothesis.of(steps, Relation.AT_MOST, 0)
                                .named("rising", "The response rises stochastically from each group to the next."),
                        Hypothesis.of(steps, Relation.AT_LEAST, 0)
                                .named("falling", "The response falls stochastically from each group to the next."),
                        Hypothesis.of(new Grouped(layout -> againstControl(layout, options)), Relation.AT_MOST, 0)
                                .named("tree", tree),
                        Hypothesis.anyOf(layout -> umbrellas(layout, options), "umbrella")
                                .named("umbrella", umbrella))
                .map(order -> order.withEqualityDescription(SAME))
                .toList();
    }

    private static Expression againstControl(Layout layout, Options options) {
        Variable group = group(layout);
        int control = options.text(CONTROL).map(name -> place(group, name)).orElse(0);
        return low(layout).minus(low(layout).at(group.name(), group.levels().get(control)));
    }

    private static List<Hypothesis> umbrellas(Layout layout, Options options) {
        Variable group = group(layout);
        return options.text(PEAK)
                .map(name -> IntStream.of(place(group, name)))
                .orElseGet(() -> IntStream.range(0, group.size()))
                .mapToObj(peak -> IntStream.range(0, group.size() - 1)
                        .mapToObj(step -> Hypothesis.of(
                                new Grouped(inner -> steps(inner)
                                        .at(group.name(), group.levels().get(step))),
                                step < peak ? Relation.AT_MOST : Relation.AT_LEAST,
                                0))
                        .reduce(Hypothesis.none(), Hypothesis::and)
                        .named(
                                "umbrella",
                                "The response peaks at " + group.name() + " = "
                                        + group.levels().get(peak) + ".")
                        .written("an umbrella that peaks at " + group.name() + " = "
                                + group.levels().get(peak))
                        .withEqualityDescription(SAME))
                .toList();
    }

    private static int place(Variable group, String category) {
        if (!group.levels().contains(category)) {
            throw InputException.unknown("category of " + group.name(), category, group.levels());
        }
        return group.levels().indexOf(category);
    }

    private static Expression steps(Layout layout) {
        return low(layout).diff(group(layout).name());
    }

    /** What falls where the response rises: its distribution function. A single variable has only its probabilities. */
    private static Expression low(Layout layout) {
        List<String> names = compared(layout);
        return names.size() == 1
                ? Terms.prob(names.get(0)).times(-1)
                : Terms.cdf(names.get(1)).given(names.get(0));
    }

    private static Variable group(Layout layout) {
        return layout.variables().get(layout.indexOf(compared(layout).get(0)));
    }

    private static List<String> compared(Layout layout) {
        List<String> names = List.of(NamedOrders.compared(layout));
        if (names.size() > 2) {
            throw InputException.of(
                    "wrong-variable-count",
                    "This order needs a group and then a response, and has {count} variables: {variables}.",
                    "Choose them with `vars`, or name them as in rising(dose, response).",
                    names.size(),
                    names);
        }
        return names;
    }
}
