package org.chibar.core.plugin;

import java.util.function.Function;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.problem.Certificate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestType;

/** The three nested fits that a {@link NullDistribution} is asked about. */
public final class NullRequest {
    private final Model model;
    private final Fit equality;
    private final Fit ordered;
    private final Fit unordered;
    private final Context context;

    private NullRequest(Model model, Fit equality, Fit ordered, Fit unordered, Context context) {
        this.model = model;
        this.equality = equality;
        this.ordered = ordered;
        this.unordered = unordered;
        this.context = context;
    }

    /** Fits the hypothesis, its equality model and its model without inequalities. */
    public static NullRequest fit(Model model, FitRequest request) {
        Hypothesis hypothesis = request.hypothesis();
        Function<Hypothesis, Fit> fit = h -> model.fit(new FitRequest(request.table(), h, request.context()));
        Fit ordered = model.fit(request);
        return new NullRequest(
                model,
                fit.apply(hypothesis.asEqualities()),
                ordered,
                fit.apply(hypothesis.withoutInequalities()),
                request.context());
    }

    /** The model that made the fits. */
    public Model model() {
        return model;
    }

    /** The fit with every inequality made an equality. */
    public Fit equalityFit() {
        return equality;
    }

    /** The fit under the hypothesis. */
    public Fit orderedFit() {
        return ordered;
    }

    /** The fit without the inequalities. */
    public Fit unorderedFit() {
        return unordered;
    }

    /** The solvers, options and random numbers to use. */
    public Context context() {
        return context;
    }

    /** A test's statistic: the difference of two deviances, and exactly 0 where the fits cannot be told apart. */
    public double statistic(TestType type) {
        Fit smaller = type == TestType.A ? equality : ordered;
        Fit larger = type == TestType.A ? ordered : unordered;
        double difference = smaller.deviance() - larger.deviance();
        // The p-value jumps at 0, so the solvers' last digits must not decide which side we are on.
        return difference <= uncertainty(smaller) + uncertainty(larger) ? 0 : difference;
    }

    private static double uncertainty(Fit fit) {
        Certificate certificate = fit.certificate();
        double local = 10 * fit.table().total() * Math.max(certificate.kktResidual(), certificate.maxViolation());
        return 2 * certificate.dualityGap().orElse(local) + 1e-13 * (1 + fit.deviance());
    }
}
