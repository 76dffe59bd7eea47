package org.chibar.core.plugin;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.problem.Certificate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestType;
import org.chibar.core.result.Trait;
import org.chibar.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The three nested fits that a {@link NullDistribution} is asked about.
 *
 * @since 1
 */
public final class NullRequest {
    /** Below this a negative statistic may come from two searches that stopped at the same maximum. */
    private static final double CLEARLY_NEGATIVE = 0.01;

    /** The relative rounding in a discrepancy. */
    private static final double DISCREPANCY_ROUNDING = 1e-13;

    private final Model model;
    private final @Nullable Fit equality;
    private final Fit ordered;
    private final Fit unordered;
    private final Context context;
    private final List<Message> messages;

    private NullRequest(
            Model model, @Nullable Fit equality, Fit ordered, Fit unordered, Context context, List<Message> messages) {
        this.messages = messages;
        this.model = model;
        this.equality = equality;
        this.ordered = ordered;
        this.unordered = unordered;
        this.context = context;
    }

    /**
     * Fits the hypothesis, its equality model and its model without inequalities.
     *
     * @throws ConvergenceException if a model fits worse than one that lies within it, so that it is not at its maximum
     */
    public static NullRequest fit(Model model, FitRequest request) {
        return fit(model, request, TestType.A);
    }

    /** Fits what one test needs, as for a replicate. For type B there is then no equality fit. */
    public static NullRequest fit(Model model, FitRequest request, TestType type) {
        Hypothesis hypothesis = request.hypothesis();
        Fit ordered = model.fit(request);
        Function<Hypothesis, Fit> fit = h -> model.fit(request.withHypothesis(h).startingFrom(ordered));
        if (!hypothesis.hasInequalities()) {
            return new NullRequest(model, ordered, ordered, ordered, request.context(), List.of()).checked();
        }
        Fit equality = null;
        List<Message> messages = List.of();
        try {
            equality = type == TestType.A ? fit.apply(hypothesis.asEqualities()) : null;
        } catch (InputException e) {
            messages = List.of(whyNoTypeA(e, request.table()));
        }
        return new NullRequest(
                        model,
                        equality,
                        ordered,
                        fit.apply(hypothesis.withoutInequalities()),
                        request.context(),
                        messages)
                .checked();
    }

    /** Type B needs no equality fit, so it goes on if that is impossible, too large, or refused by a plugin's model. */
    private static Message whyNoTypeA(InputException failure, Table table) {
        // An empty category may be the only reason why the equalities fail, so that failure is passed on.
        if (!table.withoutEmptyCategories().layout().equals(table.layout())
                || !(failure.isInfeasible()
                        || failure.isBeyondLimit()
                        || failure.code().equals(Message.OTHER))) {
            throw failure;
        }
        return failure.isInfeasible()
                ? Message.of(
                        "no-type-a", "There is no type A test, because the inequalities cannot all hold as equalities.")
                : Message.of(
                        "no-type-a",
                        "There is no type A test, because the equality model could not be fitted. {reason}",
                        failure.message());
    }

    /** A likelihood ratio cannot be negative. A difference of Pearson's X² can, since no fit minimizes it. */
    private NullRequest checked() {
        List<Message> all = new ArrayList<>(messages);
        for (TestType type : tests()) {
            double difference = difference(type);
            Fit smaller = nullFit(type);
            double allowed = CLEARLY_NEGATIVE
                    + 2 * uncertainty(type)
                    + 10 * smaller.table().total() * smaller.certificate().maxViolation()
                    + 4 * statisticError(type);
            if (difference < -allowed && smaller.discrepancy() == smaller.deviance()) {
                throw ConvergenceException.of(
                        "negative-statistic",
                        "The type {type} statistic is {statistic:.4f}, so one of the fits by model {model} is not a maximum.",
                        "Try more `starts` or another `seed`. If it stays negative, the model is at fault.",
                        type,
                        difference,
                        model.id());
            }
            if (difference < -allowed) {
                all.add(Message.of(
                        "negative-statistic",
                        "The type {type} statistic is {statistic:.4f}, and is taken as 0. A difference of X2 can be negative, though only slightly if the fits are sound.",
                        type,
                        difference));
            }
        }
        return new NullRequest(model, equality, ordered, unordered, context, List.copyOf(all));
    }

    /** The same fits, with other options or random numbers for the null distribution. */
    public NullRequest withContext(Context other) {
        return new NullRequest(model, equality, ordered, unordered, other, messages);
    }

    /** The model that made the fits. */
    public Model model() {
        return model;
    }

    /** The fit with every inequality made an equality; empty if they cannot all be, as with 0 ≤ x ≤ 1. */
    public Optional<Fit> equalityFit() {
        return Optional.ofNullable(equality);
    }

    /** The tests that there are. Type A needs an inequality and an equality fit. */
    public Set<TestType> tests() {
        return equality != null && ordered.hypothesis().hasInequalities()
                ? EnumSet.allOf(TestType.class)
                : EnumSet.of(TestType.B);
    }

    /** The fit under the hypothesis. */
    public Fit orderedFit() {
        return ordered;
    }

    /**
     * The fit of a test's null hypothesis: the equality fit for type A, and the ordered fit for type B.
     *
     * @since 2
     */
    public Fit nullFit(TestType type) {
        return type == TestType.A ? equalityFit().orElseThrow() : ordered;
    }

    /** The fit without the inequalities. */
    public Fit unorderedFit() {
        return unordered;
    }

    /** The solvers, options and random numbers to use. */
    public Context context() {
        return context;
    }

    /** A test's statistic: the difference of two discrepancies, and exactly 0 where the fits cannot be told apart. */
    public double statistic(TestType type) {
        double difference = difference(type);
        // The p-value jumps at 0, so the solvers' last digits must not decide which side we are on.
        return difference <= uncertainty(type) ? 0 : difference;
    }

    /**
     * Whether the model gives the fit under the hypothesis this trait.
     *
     * @since 2
     */
    public boolean has(Trait trait) {
        return model.traits(ordered).contains(trait);
    }

    /**
     * What the reader should know about the three fits together, such as why there is no type A test.
     *
     * @since 2
     */
    public List<Message> messages() {
        return messages;
    }

    /** The Monte Carlo standard error of a test's statistic, if the fits were simulated; otherwise 0. */
    public double statisticError(TestType type) {
        Fit other = type == TestType.A ? equalityFit().orElseThrow() : unordered;
        return ordered.hypothesis().hasInequalities()
                ? Math.hypot(ordered.discrepancyError(), other.discrepancyError())
                : ordered.discrepancyError();
    }

    private double difference(TestType type) {
        return ordered.hypothesis().hasInequalities()
                ? nullFit(type).discrepancy() - alternativeFit(type).discrepancy()
                : ordered.discrepancy();
    }

    private Fit alternativeFit(TestType type) {
        return type == TestType.A ? ordered : unordered;
    }

    private double uncertainty(TestType type) {
        return ordered.hypothesis().hasInequalities()
                ? uncertainty(nullFit(type)) + uncertainty(alternativeFit(type))
                : 0;
    }

    private static double uncertainty(Fit fit) {
        Certificate certificate = fit.certificate();
        double local = 10 * fit.table().total() * Math.max(certificate.kktResidual(), certificate.maxViolation());
        return 2 * certificate.dualityGap().orElse(local) + DISCREPANCY_ROUNDING * (1 + fit.discrepancy());
    }
}
