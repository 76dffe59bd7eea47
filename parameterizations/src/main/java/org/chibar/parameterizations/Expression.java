package org.chibar.parameterizations;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.Smooth;
import org.chibar.core.constraint.Term;
import org.chibar.core.table.Layout;
import org.chibar.parameterizations.syntax.Formula;
import org.jspecify.annotations.Nullable;

/**
 * An array of parameters with named axes, and the arithmetic and comparisons on it. Immutable; see {@link Terms}.
 *
 * @since 1
 */
public sealed class Expression implements Term permits Call {
    private final String text;
    /** Null for a constant, which is the same given anything. */
    private final @Nullable Set<String> given;

    private final Term term;

    Expression(String text, @Nullable Set<String> given, Term term) {
        this.text = text;
        this.given = given;
        this.term = term;
    }

    /** Any term as an expression, shown as {@code text}. */
    public static Expression of(Term term, String text) {
        return new Expression(text, term.given(), term);
    }

    @Override
    public Parameters on(Layout layout) {
        return term.on(layout);
    }

    /**
     * {@inheritDoc}
     *
     * @since 2
     */
    @Override
    public List<List<String>> margins(Layout layout) {
        return term.margins(layout);
    }

    /**
     * {@inheritDoc}
     *
     * @since 2
     */
    @Override
    public Parameters onMargins(MarginSet margins) {
        return term.onMargins(margins);
    }

    @Override
    public Set<String> given() {
        return given == null ? Set.of() : given;
    }

    @Override
    public Optional<Dependence> dependence(Layout layout) {
        return term.dependence(layout);
    }

    /** Each element less the one before it: from variable to variable if there are several, else along the only axis. */
    public Expression diff() {
        return map("diff(" + text + ")", array -> ArrayOperations.diff(array, ArrayOperations.obviousAxis(array)));
    }

    /** Each element less the one before it along an axis. */
    public Expression diff(String axis) {
        return map(
                "diff(" + text + ", " + axis + ")",
                array -> ArrayOperations.diff(array, ArrayOperations.axis(array, axis)));
    }

    /** The sums along an axis. */
    public Expression sum(String axis) {
        return map(
                "sum(" + text + ", " + axis + ")",
                array -> ArrayOperations.sum(array, ArrayOperations.axis(array, axis)));
    }

    /**
     * The sum along the only axis.
     *
     * @since 2
     */
    public Expression sum() {
        return map("sum(" + text + ")", ArrayOperations::sum);
    }

    /**
     * The hypothesis that the elements follow a model formula over the axes, such as {@code age + linear(dose)}. They are alike along an axis that it leaves out.
     *
     * @since 2
     */
    public Hypothesis modelledBy(String formula) {
        Formula effects = Formula.of(formula);
        return map(text, array -> new Design(array, effects).residuals())
                .equalTo(0)
                .withCoefficients(map(text, array -> new Design(array, effects).coefficients()))
                .written(text + " ~ " + formula);
    }

    /** The array with its first two axes swapped. */
    public Expression transpose() {
        return map("transpose(" + text + ")", ArrayOperations::transpose);
    }

    /** The elements at these positions of the leading axes, counted from 1. */
    public Expression at(int... positions) {
        Expression result = this;
        for (int axis = positions.length; axis > 0; axis--) {
            result = result.slice(axis, positions[axis - 1], positions[axis - 1]);
        }
        return new Expression(text + Arrays.toString(positions), given, result);
    }

    /** The elements at one category of an axis. A step between two categories is named by the lower. */
    public Expression at(String axis, String category) {
        return map(text + "[" + axis + "=" + category + "]", array -> ArrayOperations.select(array, axis, category));
    }

    /** The positions {@code from} to {@code to} of an axis, all counted from 1. One position drops the axis. */
    public Expression slice(int axis, int from, int to) {
        return map(
                text + "[" + ":, ".repeat(Math.max(0, axis - 1)) + from + ":" + to + "]",
                array -> ArrayOperations.slice(array, axis - 1, from - 1, to - 1));
    }

    /** The elementwise sum. An array is repeated along the axes that only the other has. */
    public Expression plus(Expression other) {
        return combine(text + " + " + other.grouped(), other, (a, b, layout) -> ArrayOperations.add(a, 1, b, layout));
    }

    /** The elementwise difference. An array is repeated along the axes that only the other has. */
    public Expression minus(Expression other) {
        return combine(text + " - " + other.grouped(), other, (a, b, layout) -> ArrayOperations.add(a, -1, b, layout));
    }

    /**
     * The elementwise product. An array is repeated along the axes that only the other has.
     *
     * @since 3
     */
    public Expression times(Expression other) {
        return combine(
                grouped() + " * " + other.grouped(),
                other,
                (a, b, layout) -> ArrayOperations.compose(a, "*", Smooth::times, b, layout));
    }

    /**
     * The elementwise quotient, likewise. A fit is refused if the data make a denominator 0.
     *
     * @since 3
     */
    public Expression over(Expression other) {
        String below =
                other.text.contains(" * ") || other.text.contains(" / ") ? "(" + other.text + ")" : other.grouped();
        return combine(
                grouped() + " / " + below,
                other,
                (a, b, layout) -> ArrayOperations.compose(a, "/", Smooth::over, b, layout));
    }

    /** A multiple. */
    public Expression times(double factor) {
        if (!(Math.abs(factor) <= 1e12)) {
            throw InputException.of(
                    "invalid-argument", "The factor {factor} is too large.", "Keep it below 1e12.", factor);
        }
        return map(number(factor) + " * " + grouped(), array -> ArrayOperations.times(array, factor));
    }

    /** The hypothesis that every element is at least the bound. */
    public Hypothesis atLeast(double bound) {
        return Hypothesis.of(this, Relation.AT_LEAST, bound);
    }

    /** The hypothesis that every element is at most the bound. */
    public Hypothesis atMost(double bound) {
        return Hypothesis.of(this, Relation.AT_MOST, bound);
    }

    /** The hypothesis that every element equals the value. */
    public Hypothesis equalTo(double value) {
        return Hypothesis.of(this, Relation.EQUAL, value);
    }

    /** The hypothesis that every element is at least the other's. */
    public Hypothesis atLeast(Expression other) {
        return minus(other).atLeast(0).written(text + " >= " + other);
    }

    /** The hypothesis that every element is at most the other's. */
    public Hypothesis atMost(Expression other) {
        return minus(other).atMost(0).written(text + " <= " + other);
    }

    /** The hypothesis that every element equals the other's. */
    public Hypothesis equalTo(Expression other) {
        return minus(other).equalTo(0).written(text + " == " + other);
    }

    private Expression map(String newText, UnaryOperator<Parameters> operation) {
        return new Expression(
                newText,
                given,
                new Derived(List.of(this), (operands, layout, cells) -> operation.apply(operands.get(0))));
    }

    private interface Arithmetic {
        Parameters apply(Parameters left, Parameters right, Layout layout);
    }

    private Expression combine(String newText, Expression other, Arithmetic arithmetic) {
        Set<String> common = given == null
                ? other.given
                : other.given == null
                        ? given
                        : given.stream().filter(other.given::contains).collect(Collectors.toSet());
        return new Expression(
                newText,
                common,
                new Derived(
                        List.of(this, other),
                        (operands, layout, cells) -> arithmetic.apply(operands.get(0), operands.get(1), layout)));
    }

    private String grouped() {
        return text.contains(" + ") || text.contains(" - ") ? "(" + text + ")" : text;
    }

    static String number(double value) {
        return Double.toString(value).replaceFirst("\\.0$", "");
    }

    static String numbers(double[] values) {
        return Arrays.stream(values).mapToObj(Expression::number).collect(Collectors.joining(", "));
    }

    /** The expression in the hypothesis language. */
    @Override
    public String toString() {
        return text;
    }
}
