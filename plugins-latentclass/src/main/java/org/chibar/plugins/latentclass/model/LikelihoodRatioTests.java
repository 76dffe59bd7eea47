package org.chibar.plugins.latentclass.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chibar.core.ChibarException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.fit.SimulatedPValues;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Records;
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
        long groups =
                Arrays.stream(design.groupSizes()).filter(size -> size > 0).count();
        int tests = classes.count() == 1 ? 0 : places.length + (groups > 1 ? 1 : 0);
        Mixture plain =
                new Mixture(classes.sample.patterns, classes.shape, classes.model.blocks, context.forReplicate());
        return context
                .execution()
                .replicate("tests of covariates", tests, (index, unused) -> {
                    boolean ofGroups = index == places.length;
                    Membership smaller = new Membership(
                            design.keeping(place -> ofGroups || place != places[index], !ofGroups),
                            classes.membership.link,
                            classes.count());
                    Maximum fit = Maximum.near(plain, smaller, maximum, TOLERANCE);
                    int degrees = ofGroups
                            ? (int) (groups - 1) * (classes.count() - 1)
                            : classes.membership.slopeSets() * (design.columns.size() - smaller.design.columns.size());
                    ClassTest test = ClassTest.chiSquared(
                            ofGroups
                                    ? "equal sizes in the groups"
                                    : cases.covariates.get(places[index]).name(),
                            Math.max(0, 2 * (maximum.logLikelihood() - fit.logLikelihood())),
                            degrees,
                            "likelihood ratio");
                    return fit.run().residual() <= 10 * TOLERANCE ? Optional.of(test) : Optional.<ClassTest>empty();
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** Each group's own model against one set of profiles, both without the covariates. Empty with fewer than two groups. */
    Optional<ClassTest> ofProfiles(int profileParameters, Optional<Integer> asked) {
        Sample sample = classes.sample;
        long groups = Arrays.stream(sample.design.groupSizes())
                .filter(size -> size > 0)
                .count();
        if (groups < 2) {
            return Optional.empty();
        }
        Table table = withoutCovariates(sample.cases);
        FitRequest request = new FitRequest(table, hypothesis, context);
        Fit shared = ClassFit.brief(provider, request, new Sample(table, context), classes.count(), Optional.empty());
        double statistic = gain(shared, request);
        ClassTest approximate = ClassTest.chiSquared(
                "equal profiles in the groups",
                statistic,
                (int) (groups - 1) * profileParameters,
                "likelihood ratio, which is unreliable with estimates on the boundary");
        if (asked.isEmpty() && sample.patterns.cost() * classes.count() > QUICK) {
            boolean onBoundary =
                    IntStream.range(classes.count(), classes.shape.length()).anyMatch(classes::isOnBoundaryAt);
            return Optional.of(
                    onBoundary
                            ? new ClassTest(
                                    approximate.name(),
                                    statistic,
                                    approximate.degreesOfFreedom(),
                                    approximate.pValue().withDoubt("some estimates are on the boundary"))
                            : approximate);
        }
        return Optional.of(new ClassTest(
                approximate.name(),
                statistic,
                approximate.degreesOfFreedom(),
                bootstrap(
                        "equal profiles",
                        shared,
                        statistic,
                        asked,
                        replicate -> gain(provider.fit(replicate), replicate))));
    }

    /** The bootstrap test of these classes against one fewer. */
    PValue ofClassCount(double logLikelihood, Optional<Integer> asked) {
        Table table = classes.sample.table;
        DataWarnings.requireCases(table, "test of the number of classes");
        Fit fewer = ClassFit.brief(
                provider,
                new FitRequest(table, hypothesis, context),
                classes.sample,
                classes.count() - 1,
                Optional.empty());
        return bootstrap(
                classes.count() + " classes against one fewer",
                fewer,
                Math.max(0, 2 * (logLikelihood - fewer.logLikelihood())),
                asked,
                replicate -> {
                    Sample sample = new Sample(replicate.table(), replicate.context());
                    Fit less = ClassFit.brief(provider, replicate, sample, classes.count() - 1, Optional.empty());
                    Fit more = ClassFit.brief(
                            provider,
                            new FitRequest(replicate.table(), hypothesis, replicate.context()),
                            sample,
                            classes.count(),
                            Optional.of(STARTS_FOR_MORE_CLASSES));
                    return Math.max(0, 2 * (more.logLikelihood() - less.logLikelihood()));
                });
    }

    /** A replicate that cannot be fitted counts as a hit. */
    private PValue bootstrap(
            String task, Fit source, double statistic, Optional<Integer> asked, ToDoubleFunction<FitRequest> measure) {
        int draws = asked.orElse(DRAWS);
        Context inner = context.forReplicate();
        long hits = context
                .execution()
                .replicate(task, draws, (index, random) -> {
                    try {
                        FitRequest replicate = new FitRequest(
                                        provider.simulate(source, random, inner), hypothesis, inner)
                                .asReplicateOf(source);
                        return SimulatedPValues.isAtLeast(measure.applyAsDouble(replicate), statistic);
                    } catch (ChibarException anyFailure) {
                        return true;
                    }
                })
                .stream()
                .filter(hit -> hit)
                .count();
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
                    return ClassFit.brief(
                                    provider,
                                    request.replicateOf().isPresent()
                                            ? one.asReplicateOf(shared)
                                            : one.startingFrom(shared),
                                    new Sample(own, request.context()),
                                    classes.count(),
                                    Optional.empty())
                            .logLikelihood();
                })
                .sum();
        return Math.max(0, 2 * (separate - shared.logLikelihood()));
    }

    private static Table withoutCovariates(Cases cases) {
        Table.Builder table = Table.builder(cases.layout);
        Layout strata = Layout.of(cases.layout.strata());
        Records records = cases.items.records();
        for (int r = 0; r < records.size(); r++) {
            int pattern = records.pattern(r);
            table.add(
                    IntStream.concat(
                                    Arrays.stream(strata.levels((int) records.values(r)[0])),
                                    IntStream.range(0, cases.layout.responses().size())
                                            .map(item -> cases.items.level(pattern, item)))
                            .toArray(),
                    records.count(r));
        }
        return table.build();
    }
}
