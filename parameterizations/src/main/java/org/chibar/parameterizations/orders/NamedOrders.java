package org.chibar.parameterizations.orders;

import static org.chibar.parameterizations.LogitType.GLOBAL;
import static org.chibar.parameterizations.LogitType.LOCAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.chibar.parameterizations.Call;
import org.chibar.parameterizations.Expression;
import org.chibar.parameterizations.LogitType;
import org.chibar.parameterizations.Terms;
import org.chibar.parameterizations.functions.EachVariable;

/**
 * The short names of common hypotheses. Each takes the table's variables in order. The orders are written with
 * {@link Terms}, so they lie above the functions, and a subclass in this package adds them to each function.
 */
final class NamedOrders {
    private static final String INDEPENDENT = "the variables are independent";
    private static final Map<String, List<String>> ALIASES = Map.of(
            "ll", List.of("tp2", "Total positivity of order 2"),
            "gg", List.of("pqd", "Positive quadrant dependence"),
            "lg", List.of("stochastic", "The second variable rises stochastically with the first"),
            "lc", List.of("hazard", "Hazard rate order of the second variable by the first"));

    private NamedOrders() {}

    static List<Hypothesis> ofAssociation() {
        List<Hypothesis> orders = new ArrayList<>();
        for (LogitType first : LogitType.values()) {
            for (LogitType second : LogitType.values()) {
                String name = first.letter() + second.letter();
                String rule =
                        "o " + (first == second ? first : first + "-by-" + second) + " log odds ratio is negative."
                                + " With more than two variables, that holds for each pair given the rest.";
                Hypothesis order = chosen(layout -> Terms.lor(compared(layout)).type(first, second), name)
                        .atLeast(0)
                        .withEqualityDescription(INDEPENDENT);
                orders.add(order.named(name, "N" + rule));
                if (ALIASES.containsKey(name)) {
                    orders.add(order.named(
                            ALIASES.get(name).get(0), ALIASES.get(name).get(1) + ": n" + rule));
                }
            }
        }
        Hypothesis positive = pair((a, b) -> Terms.lor(a, b)).atLeast(0);
        Hypothesis rows = pair((a, b) -> Terms.lor(a, b).diff(b)).equalTo(0);
        Hypothesis columns = pair((a, b) -> Terms.lor(a, b).diff(a)).equalTo(0);
        BiConsumer<Hypothesis, List<String>> withOrdered = (model, words) -> {
            orders.add(model.named(words.get(0), words.get(1) + "."));
            orders.add(model.and(positive)
                    .named("ordered-" + words.get(0), words.get(1) + ", and none is negative.")
                    .withEqualityDescription(INDEPENDENT));
        };
        withOrdered.accept(rows, List.of("row-association", "The local log odds ratios depend on the row alone"));
        withOrdered.accept(
                columns, List.of("column-association", "The local log odds ratios depend on the column alone"));
        withOrdered.accept(
                rows.and(columns), List.of("uniform-association", "The local log odds ratios are all equal"));
        Expression acrossGroups = Expression.of(
                layout -> {
                    List<String> names = names(layout, 3, 3);
                    return Terms.lor(names.get(0), names.get(1))
                            .given(names.get(2))
                            .diff(names.get(2))
                            .on(layout);
                },
                "the change in association");
        orders.addAll(List.of(
                Expression.of(layout -> Terms.lor(compared(layout)).on(layout), "lor")
                        .equalTo(0)
                        .named("independence", "The variables are mutually independent."),
                Expression.of(
                                layout -> {
                                    List<String> names = names(layout, 3, Integer.MAX_VALUE);
                                    return Terms.lor(names.get(0), names.get(1))
                                            .given(
                                                    names.get(2),
                                                    names.subList(3, names.size())
                                                            .toArray(String[]::new))
                                            .on(layout);
                                },
                                "lor")
                        .equalTo(0)
                        .named("conditional-independence", "The first two variables are independent given the rest."),
                square((a, b) -> Terms.lor(a, b)).named("quasi-symmetry", "The local log odds ratios are symmetric."),
                pair((a, b) -> Terms.lor(a, b).type(LOCAL, GLOBAL).diff(b))
                        .equalTo(0)
                        .named(
                                "proportional-odds",
                                "The first variable shifts all cumulative logits of the second alike."),
                pair((a, b) -> Terms.lor(a, b).type(LOCAL, GLOBAL))
                        .atLeast(0)
                        .and(pair((a, b) -> Terms.lor(a, b).type(GLOBAL, LOCAL)).atLeast(0))
                        .named("mutually-stochastic", "Each of two variables rises stochastically with the other.")
                        .withEqualityDescription(INDEPENDENT),
                acrossGroups
                        .equalTo(0)
                        .named(
                                "no-three-way",
                                "Two variables have the same local log odds ratios at each level of the third, or in each stratum."),
                acrossGroups
                        .atLeast(0)
                        .named(
                                "growing-association",
                                "No local log odds ratio of two variables falls from one level of the third, or one stratum, to the next.")
                        .withEqualityDescription("the association is the same throughout")));
        return orders;
    }

    /** From variable to variable; with one response, from stratum to stratum. */
    static Expression fromOneToTheNext(Call term) {
        return Expression.of(
                new Chosen(layout -> term.diff(
                        layout.responses().size() > 1
                                ? EachVariable.AXIS
                                : names(layout, 2, 2).get(1))),
                term.toString());
    }

    static Hypothesis square(BiFunction<String, String, Expression> term) {
        Expression asymmetry =
                pair((a, b) -> term.apply(a, b).minus(term.apply(a, b).transpose()));
        return Expression.of(
                        layout -> {
                            EachVariable.requireSameCategories(layout.responses());
                            return asymmetry.on(layout);
                        },
                        "asymmetry")
                .equalTo(0);
    }

    private static Expression pair(BiFunction<String, String, Expression> term) {
        return chosen(
                layout -> {
                    List<String> names = counted(List.of(compared(layout)), 2, 2);
                    return term.apply(names.get(0), names.get(1));
                },
                "association");
    }

    /** A term whose variables are known only from the layout. */
    private static Expression chosen(Function<Layout, Expression> choice, String text) {
        Term term = new Chosen(choice::apply);
        return Expression.of(term.withDependence(layout -> choice.apply(layout).dependence(layout)), text);
    }

    /** The responses. A single response is compared across the strata, which then come first. */
    static String[] compared(Layout layout) {
        return (layout.responses().size() > 1 ? layout.responses() : layout.variables())
                .stream().map(Variable::name).toArray(String[]::new);
    }

    /** The responses, then the strata. */
    private static List<String> names(Layout layout, int least, int most) {
        return counted(
                Stream.concat(layout.responses().stream(), layout.strata().stream())
                        .map(Variable::name)
                        .toList(),
                least,
                most);
    }

    private static List<String> counted(List<String> names, int least, int most) {
        if (names.size() < least || names.size() > most) {
            throw InputException.of(
                    "wrong-variable-count",
                    "This hypothesis needs {least}{bound} variables, and has {count}: {variables}.",
                    "Choose them with `vars` or `by`, or state it with `hypothesis`.",
                    least,
                    most > least ? " or more" : "",
                    names.size(),
                    names);
        }
        return names;
    }
}
