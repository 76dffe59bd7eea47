package org.chibar.core.plugin;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.problem.Certificate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestType;
import org.jspecify.annotations.Nullable;

/** The three nested fits that a {@link NullDistribution} is asked about. */
public final class NullRequest {
    private final Model model;
    private final @Nullable Fit equality;
    private final Fit ordered;
    private final Fit unordered;
    private final Context context;

    private NullRequest(Model model, @Nullable Fit equality, Fit ordered, Fit unordered, Context context) {
        this.model = model;
        this.equality = equality;
        this.ordered = ordered;
        this.unordered = unordered;
        this.context = context;
    }

    /** Fits the hypothesis, its equality model and its model without inequalities. */
    public static NullRequest fit(Model model, FitRequest request) {
        return fit(model, request, TestType.A);
    }

    /** Fits what one test needs, as for a replicate. For type B there is then no equality fit. */
    public static NullRequest fit(Model model, FitRequest request, TestType type) {
        Hypothesis hypothesis = request.hypothesis();
        Fit ordered = model.fit(request);
        Function<Hypothesis, Fit> fit = h -> model.fit(request.withHypothesis(h).startingFrom(ordered));
        if (!hypothesis.hasInequalities()) {
            return new NullRequest(model, ordered, ordered, ordered, request.context());
        }
        Fit equality;
        try {
            equality = type == TestType.A ? fit.apply(hypothesis.asEqualities()) : null;
        } catch (InputException e) {
            if (!request.table()
                    .withoutEmptyCategories()
                    .layout()
                    .equals(request.table().layout())) {
                throw e;
            }
            // The same data and terms have just been fitted, and no category is empty, so the equalities conflict.
            equality = null;
        }
        return new NullRequest(
                model, equality, ordered, fit.apply(hypothesis.withoutInequalities()), request.context());
    }

    /** The same fits, with other options or random numbers for the null distribution. */
    public NullRequest withContext(Context other) {
        return new NullRequest(model, equality, ordered, unordered, other);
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

    /** The fit of a test's null hypothesis: the equality fit for type A, and the ordered fit for type B. */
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
        if (!ordered.hypothesis().hasInequalities()) {
            return ordered.discrepancy();
        }
        Fit smaller = nullFit(type);
        Fit larger = type == TestType.A ? ordered : unordered;
        double difference = smaller.discrepancy() - larger.discrepancy();
        // The p-value jumps at 0, so the solvers' last digits must not decide which side we are on.
        return difference <= uncertainty(smaller) + uncertainty(larger) ? 0 : difference;
    }

    /** The Monte Carlo standard error of a test's statistic, if the fits were simulated; otherwise 0. */
    public double statisticError(TestType type) {
        Fit other = type == TestType.A ? equalityFit().orElseThrow() : unordered;
        return ordered.hypothesis().hasInequalities()
                ? Math.hypot(ordered.discrepancyError(), other.discrepancyError())
                : ordered.discrepancyError();
    }

    private static double uncertainty(Fit fit) {
        Certificate certificate = fit.certificate();
        double local = 10 * fit.table().total() * Math.max(certificate.kktResidual(), certificate.maxViolation());
        return 2 * certificate.dualityGap().orElse(local) + 1e-13 * (1 + fit.discrepancy());
    }
}
