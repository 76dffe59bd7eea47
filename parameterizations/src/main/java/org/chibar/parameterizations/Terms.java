package org.chibar.parameterizations;

import java.util.Arrays;
import java.util.List;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Parameterization;
import org.chibar.parameterizations.functions.DistributionFunctions;
import org.chibar.parameterizations.functions.LogOddsRatios;
import org.chibar.parameterizations.functions.LogProbabilities;
import org.chibar.parameterizations.functions.Logits;
import org.chibar.parameterizations.functions.Means;
import org.chibar.parameterizations.functions.Probabilities;
import org.chibar.parameterizations.measures.CronbachAlpha;
import org.chibar.parameterizations.measures.Gamma;
import org.chibar.parameterizations.measures.Kappa;
import org.chibar.parameterizations.measures.Loevinger;
import org.chibar.parameterizations.measures.SomersD;
import org.chibar.parameterizations.measures.Superiority;
import org.chibar.parameterizations.measures.TauB;

/**
 * The terms of the hypothesis language, in Java.
 *
 * <pre>{@code
 * Hypothesis ordered = Terms.cdf("happiness").given("siblings").diff("siblings").atMost(0);
 * }</pre>
 *
 * @since 1
 */
public final class Terms {
    private Terms() {}

    /** The joint probabilities of the variables, with an axis for each. */
    public static Call prob(String... variables) {
        return call(new Probabilities(), variables);
    }

    /** The logs of the joint probabilities of the variables, with an axis for each. */
    public static Call logprob(String... variables) {
        return call(new LogProbabilities(), variables);
    }

    /** Each variable's distribution function, without the final 1. */
    public static Call cdf(String... variables) {
        return call(new DistributionFunctions(), variables);
    }

    /** Each variable's mean. */
    public static Call mean(String... variables) {
        return call(new Means(), variables);
    }

    /** Each variable's logits, higher categories over lower; local unless a type is set. */
    public static Call logit(String... variables) {
        return call(new Logits(), variables);
    }

    /** The log odds ratios of two variables, or of each pair given the rest; local unless a type is set. */
    public static Call lor(String... variables) {
        return call(new LogOddsRatios(), variables);
    }

    /** Any parameterization's term, such as a plugin's. With no variables, it takes all responses. */
    public static Call call(Parameterization function, String... variables) {
        return new Call(function, List.of(variables), List.of(), Options.none());
    }

    /** A number, or a list of numbers to set against an array with as many elements. */
    public static Expression constant(double... values) {
        if (values.length == 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
            throw InputException.of("invalid-argument", "A constant is missing or not finite.", "Give finite numbers.");
        }
        double[] copy = values.clone();
        String text = values.length == 1 ? Expression.number(values[0]) : "[" + Expression.numbers(values) + "]";
        return new Expression(
                text,
                null,
                new Derived(
                        List.of(),
                        (none, layout, cells) -> Parameters.linear(SparseMatrix.zero(copy.length, cells))
                                .plus(copy)
                                .labelled(i -> "")));
    }

    /**
     * Cohen's kappa. {@code with("weights", "linear")} or {@code "quadratic"} weights it.
     *
     * @since 3
     */
    public static Call kappa(String first, String second) {
        return call(new Kappa(), first, second);
    }

    /**
     * Goodman and Kruskal's gamma.
     *
     * @since 3
     */
    public static Call gamma(String first, String second) {
        return call(new Gamma(), first, second);
    }

    /**
     * Kendall's tau-b.
     *
     * @since 3
     */
    public static Call tau(String first, String second) {
        return call(new TauB(), first, second);
    }

    /**
     * Somers' d of a response, on the first variable that it is {@linkplain Call#given given}.
     *
     * @since 3
     */
    public static Call somers(String response) {
        return call(new SomersD(), response);
    }

    /**
     * The chance that each group beats the one before. The groups are the first variable that it is {@linkplain Call#given given}.
     *
     * @since 3
     */
    public static Call superiority(String response) {
        return call(new Superiority(), response);
    }

    /**
     * Cronbach's alpha.
     *
     * @since 3
     */
    public static Call alpha(String... items) {
        return call(new CronbachAlpha(), items);
    }

    /**
     * Loevinger's H.
     *
     * @since 3
     */
    public static Call loevinger(String... items) {
        return call(new Loevinger(), items);
    }
}
