package org.chibar.plugins.latentclass.model;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chibar.core.ChibarException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.fit.SimulatedPValues;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.ClassTest;
import org.chibar.plugins.latentclass.em.Mixture;
import org.chibar.plugins.latentclass.regression.Cases;
import org.chibar.plugins.latentclass.regression.DesignMatrix;
import org.chibar.plugins.latentclass.regression.Membership;

/** The likelihood ratio tests that take further fits: of covariates, of groups, and of the number of classes. */
final class LikelihoodRatioTests {
    private static final int DRAWS = 199;

    /** Enough for a statistic's four decimals. */
    private static final double TOLERANCE = 1e-7;

    /** Above so many look-ups in an E step, the groups' profiles are not bootstrapped unless the draws are given. */
    private static final double QUICK = 2000;

    /** Too few would miss the larger model's maximum in the replicates, and so make p too small. */
    private static final int STARTS_FOR_MORE_CLASSES = 24;

    private final Model provider;
    private final Hypothesis hypothesis;
    private final Classes classes;
    private final Context context;

    LikelihoodRatioTests(Model provider, Hypothesis hypothesis, Classes classes) {
        this.provider = provider;
        this.hypothesis = hypothesis;
        this.classes = classes;
        this.context = classes.model.context;
    }

    /** The test of each covariate, and of equal class sizes in the groups. */
    List<ClassTest> ofMembership(Maximum maximum) {
        DesignMatrix design = classes.membership.design;
        Cases cases = classes.sample.cases;
        int[] places = classes.effects().places();
        int groups = design.occupiedGroups();
        int tests = classes.count() == 1 ? 0 : places.length + (groups > 1 ? 1 : 0);
        Mixture plain =
                new Mixture(classes.sample.patterns, classes.shape, classes.model.blocks, context.forReplicate());
        List<Optional<ClassTest>> results = context.execution()
                .replicate("tests of covariates", tests, (index, unused) -> {
                    boolean ofGroups = index == places.length;
                    DesignMatrix kept = design.keeping(place -> ofGroups || place != places[index], !ofGroups);
                    Membership smaller = new Membership(kept, classes.membership.link, classes.count());
                    Maximum fit = Maximum.near(plain, smaller, maximum, TOLERANCE);
                    int degrees = ofGroups
                            ? (groups - 1) * (classes.count() - 1)
                            : classes.membership.slopeSets() * (design.columns.size() - kept.columns.size());
                    String name = ofGroups
                            ? "equal sizes in the groups"
                            : cases.covariates.get(places[index]).name();
                    double statistic = statistic(maximum.logLikelihood(), fit.logLikelihood());
                    return fit.run().residual() <= 10 * TOLERANCE
                            ? Optional.of(ClassTest.chiSquared(name, statistic, degrees, "likelihood ratio"))
                            : Optional.empty();
                });
        return results.stream().flatMap(Optional::stream).toList();
    }

    /** Each group's own model against one set of profiles, both without the covariates. Empty with fewer than two groups. */
    Optional<ClassTest> ofProfiles(int profileParameters, Optional<Integer> asked) {
        Sample sample = classes.sample;
        int groups = sample.design.occupiedGroups();
        if (groups < 2) {
            return Optional.empty();
        }
        Table table = sample.cases.withoutCovariates();
        FitRequest request = new FitRequest(table, hypothesis, context);
        Fit shared = brief(request, new Sample(table, context), classes.count());
        double statistic = gain(shared, request);
        ClassTest approximate = ClassTest.chiSquared(
                "equal profiles in the groups",
                statistic,
                (groups - 1) * profileParameters,
                "likelihood ratio, which is unreliable with estimates on the boundary");
        PValue p = approximate.pValue();
        if (asked.isPresent() || sample.patterns.cost() * classes.count() <= QUICK) {
            p = bootstrap(
                    "equal profiles", shared, statistic, asked, replicate -> gain(provider.fit(replicate), replicate));
        } else if (IntStream.range(classes.count(), classes.shape.length()).anyMatch(classes::isOnBoundaryAt)) {
            p = p.withDoubt("some estimates are on the boundary");
        }
        return Optional.of(new ClassTest(approximate.name(), statistic, approximate.degreesOfFreedom(), p));
    }

    /** The bootstrap test of these classes against one fewer. */
    PValue ofClassCount(double logLikelihood, Optional<Integer> asked) {
        Table table = classes.sample.table;
        SamplingWeights.requireCases(table, "test of the number of classes");
        int count = classes.count();
        Fit fewer = brief(new FitRequest(table, hypothesis, context), classes.sample, count - 1);
        double observed = statistic(logLikelihood, fewer.logLikelihood());
        return bootstrap(count + " classes against one fewer", fewer, observed, asked, replicate -> {
            Sample sample = new Sample(replicate.table(), replicate.context());
            Fit less = brief(replicate, sample, count - 1);
            FitRequest afresh = new FitRequest(replicate.table(), hypothesis, replicate.context());
            Fit more = ClassFit.brief(provider, afresh, sample, count, Optional.of(STARTS_FOR_MORE_CLASSES));
            return statistic(more.logLikelihood(), less.logLikelihood());
        });
    }

    private Fit brief(FitRequest request, Sample sample, int count) {
        return ClassFit.brief(provider, request, sample, count, Optional.empty());
    }

    /** The likelihood ratio statistic of two log-likelihoods. A local maximum could otherwise make it negative. */
    private static double statistic(double larger, double nested) {
        return Math.max(0, 2 * (larger - nested));
    }

    /** A replicate that cannot be fitted counts as a hit. */
    private PValue bootstrap(
            String task, Fit source, double statistic, Optional<Integer> asked, ToDoubleFunction<FitRequest> measure) {
        int draws = asked.orElse(DRAWS);
        Context inner = context.forReplicate();
        List<Boolean> isHit = context.execution().replicate(task, draws, (index, random) -> {
            try {
                Table drawn = provider.simulate(source, random, inner);
                FitRequest replicate = new FitRequest(drawn, hypothesis, inner).asReplicateOf(source);
                return SimulatedPValues.isAtLeast(measure.applyAsDouble(replicate), statistic);
            } catch (ChibarException anyFailure) {
                return true;
            }
        });
        long hits = Collections.frequency(isHit, true);
        return SimulatedPValues.of(hits, draws, "bootstrap of the likelihood ratio");
    }

    /** The likelihood ratio statistic of separate fits for the groups against the shared fit, which is one of their starts. */
    private double gain(Fit shared, FitRequest request) {
        Cases cases = LatentClassModel.classes(shared).orElseThrow().sample.cases;
        double separate = IntStream.range(0, cases.groups())
                .mapToObj(cases::answersOf)
                .flatMap(Optional::stream)
                .mapToDouble(own -> {
                    FitRequest one = new FitRequest(own, hypothesis, request.context());
                    FitRequest started =
                            request.replicateOf().isPresent() ? one.asReplicateOf(shared) : one.startingFrom(shared);
                    return brief(started, new Sample(own, request.context()), classes.count())
                            .logLikelihood();
                })
                .sum();
        return statistic(separate, shared.logLikelihood());
    }
}
