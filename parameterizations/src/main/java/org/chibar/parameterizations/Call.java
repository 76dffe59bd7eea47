package org.chibar.parameterizations;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.chibar.parameterizations.functions.DistributionFunctions;
import org.chibar.parameterizations.functions.LogOddsRatios;
import org.chibar.parameterizations.functions.Logits;

/**
 * A parameterization applied to variables. Each setting returns a new call.
 *
 * @since 1
 */
public final class Call extends Expression {
    private final Parameterization function;
    private final List<String> variables;
    private final List<String> conditions;
    private final Options arguments;

    Call(Parameterization function, List<String> variables, List<String> conditions, Options arguments) {
        super(
                text(function, variables, conditions, arguments),
                Set.copyOf(conditions.subList(predictors(function, conditions), conditions.size())),
                term(function, arguments, variables, conditions)
                        .of(
                                Stream.concat(
                                                conditions.stream().limit(predictors(function, conditions)),
                                                variables.stream())
                                        .toList(),
                                conditions.subList(predictors(function, conditions), conditions.size())));
        this.function = function;
        this.variables = variables;
        this.conditions = conditions;
        this.arguments = arguments;
    }

    private static int predictors(Parameterization function, List<String> conditions) {
        return function.takesPredictor() ? Math.min(1, conditions.size()) : 0;
    }

    /** The same term at each level of these variables, which become further axes. */
    public Call given(String first, String... more) {
        return new Call(
                function,
                variables,
                Stream.concat(Stream.of(first), Stream.of(more)).toList(),
                arguments);
    }

    /** Sets the type of logit: one for {@code logit}; for {@code lor}, the first variable's and then the second's. */
    public Call type(LogitType... types) {
        return with("type", Stream.of(types).map(LogitType::letter).collect(Collectors.joining()));
    }

    /** Sets the scores of a mean, one per category. */
    public Call scores(double... scores) {
        return with("scores", numbers(scores));
    }

    /** Divides log odds ratios by the distances between these scores of the first variable. */
    public Call rowScores(double... scores) {
        return with("rowscores", numbers(scores));
    }

    /** Divides log odds ratios by the distances between these scores of the second variable. */
    public Call columnScores(double... scores) {
        return with("colscores", numbers(scores));
    }

    /** Sets any argument or option that the parameterization declares. */
    public Call with(String argument, Object value) {
        List<String> known = Stream.concat(
                        function.arguments().stream(),
                        function.options().stream().map(Option::name))
                .sorted()
                .toList();
        if (!known.contains(argument)) {
            throw InputException.unknown("argument of " + function.id(), argument, known);
        }
        return new Call(function, variables, conditions, arguments.with(argument, value));
    }

    /**
     * Each element less the one before it along an axis.
     *
     * @since 2
     */
    @Override
    public Expression diff(String axis) {
        Expression steps = super.diff(axis);
        return Expression.of(steps.withDependence(layout -> ofSteps(axis, layout)), steps.toString());
    }

    /** The steps of one variable's logits or distribution function, from group to group, have the signs of log odds ratios. */
    private Optional<Dependence> ofSteps(String group, Layout layout) {
        List<String> own = variables.isEmpty()
                ? layout.responses().stream()
                        .map(Variable::name)
                        .filter(name -> !conditions.contains(name))
                        .toList()
                : variables;
        List<String> others = new ArrayList<>(
                Stream.concat(conditions.stream(), layout.strata().stream().map(Variable::name))
                        .distinct()
                        .toList());
        boolean isCdf = function instanceof DistributionFunctions;
        if (!(isCdf || function instanceof Logits)
                || own.size() != 1
                || !layout.names().containsAll(own)
                || !layout.names().containsAll(others)
                || others.containsAll(own)
                || !others.remove(group)) {
            return Optional.empty();
        }
        String type = "l" + (isCdf ? "g" : arguments.asMap().getOrDefault("type", "l"));
        return new Call(
                        new LogOddsRatios(),
                        List.of(group, own.get(0)),
                        others,
                        Options.none().with("type", type))
                .dependence(layout)
                .map(dependence -> isCdf ? dependence.opposite() : dependence);
    }

    private static Term term(
            Parameterization function, Options arguments, List<String> variables, List<String> conditions) {
        // Without the bar, a reader could take either variable for the response.
        return function.takesPredictor() && (variables.size() != 1 || conditions.isEmpty())
                ? layout -> {
                    throw InputException.of(
                            "wrong-variable-count",
                            "{function} takes a response, and after a bar what it is compared across.",
                            "Write it as {function}(y | x).",
                            function.id());
                }
                : term(function, arguments);
    }

    private static Term term(Parameterization function, Options arguments) {
        return function.ofOneSample(arguments)
                .withDependence(layout -> function.dependence(new ParameterRequest(layout, arguments)));
    }

    private static String text(
            Parameterization function, List<String> variables, List<String> conditions, Options arguments) {
        return function.id() + "(" + String.join(", ", variables)
                + (conditions.isEmpty() ? "" : " | " + String.join(", ", conditions))
                + arguments.asMap().entrySet().stream()
                        .map(e -> ", " + e.getKey() + "="
                                + (e.getValue().contains(",") ? "[" + e.getValue() + "]" : e.getValue()))
                        .collect(Collectors.joining())
                        .substring(
                                variables.isEmpty()
                                                && conditions.isEmpty()
                                                && !arguments.asMap().isEmpty()
                                        ? 2
                                        : 0)
                + ")";
    }
}
