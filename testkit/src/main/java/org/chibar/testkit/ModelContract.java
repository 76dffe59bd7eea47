package org.chibar.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chibar.core.ChibarException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Relation;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;

/**
 * The contract of a {@link Model}.
 *
 * @since 1
 */
public abstract class ModelContract extends ProviderContract<Model> {

    /** How far a fitted parameter may be beyond its bound. */
    private static final double FEASIBLE = 1e-5;

    /** How far the fitted counts may be from the cases, as a share of them. */
    private static final double TOTAL_ERROR = 1e-4;

    /** Deviances this close are printed alike. */
    private static final double SAME_DEVIANCE = 1e-4;

    private static final int DRAWS = 40;
    private static final int CONE_DRAWS = 10;

    /** How far Wald's statistics and the likelihood ratios may differ in all, as a share. */
    private static final double CONE_ERROR = 0.2;

    /** Takes the provider to test. */
    protected ModelContract(Model provider) {
        super(Model.class, provider);
    }

    /** The tables to try. The provider must fit one, and may refuse the others. */
    protected List<Table> tables() {
        return Examples.tables();
    }

    /** The order to fit. */
    protected Hypothesis hypothesis() {
        return Examples.positiveAssociation();
    }

    /** A fit names its model, keeps its constraints, and is the same whatever the threads. */
    @Test
    public void fitsAreFeasibleAndReproducible() {
        for (FitRequest request : accepted()) {
            Fit fit = provider().fit(request);
            assertEquals(provider().id(), fit.provenance().model(), "the provenance must name the model");
            assertTrue(fit.deviance() >= 0, "impossible figures: " + fit);
            fit.constraints()
                    .forEach(constraint -> constraint.estimate().fitted().ifPresent(value -> {
                        double slack = constraint.relation().sign() * (value - constraint.bound());
                        assertTrue(
                                slack > -FEASIBLE && (constraint.relation() != Relation.EQUAL || slack < FEASIBLE),
                                "the fit breaks " + constraint.estimate().label());
                    }));
            if (fit.hasFitted()) {
                assertEquals(
                        fit.table().total(),
                        Arrays.stream(fit.fitted()).sum(),
                        TOTAL_ERROR * fit.table().total(),
                        "the fitted counts must add up to the cases");
            }
            assertEquals(
                    fit.logLikelihood(),
                    provider()
                            .fit(new FitRequest(
                                    request.table(), hypothesis(), Examples.withThreads(request.context(), 3)))
                            .logLikelihood(),
                    "take random numbers from context.execution()");
        }
    }

    /** Fewer constraints never fit worse, or the tests would have negative statistics. */
    @Test
    public void nestedHypothesesFitInOrder() {
        for (FitRequest request : accepted()) {
            NullRequest fits = NullRequest.fit(provider(), request);
            double ordered = fits.orderedFit().deviance();
            double slack = SAME_DEVIANCE + 10 * fits.orderedFit().discrepancyError();
            assertTrue(fits.unorderedFit().deviance() <= ordered + slack, "the order fits better than no order");
            assertTrue(
                    fits.equalityFit().map(Fit::deviance).orElse(ordered) >= ordered - slack,
                    "the equalities fit better than the order");
        }
    }

    /** The chi-bar law comes from the cone and the statistic from the fits, so their scales must be the same. */
    @Test
    public void theLocalConeAgreesWithTheStatistic() {
        double[] sums = new double[2];
        for (FitRequest request : accepted()) {
            Context context = request.context();
            Optional<Fit> equality = NullRequest.fit(provider(), request).equalityFit();
            for (int draw = 0; equality.isPresent() && draw < CONE_DRAWS; draw++) {
                Table drawn =
                        provider().simulate(equality.get(), context.execution().random("cone", draw), context);
                try {
                    NullRequest fits = NullRequest.fit(provider(), request.withTable(drawn));
                    provider()
                            .localCone(fits.orderedFit(), hypothesis(), context)
                            .ifPresent(cone -> {
                                double[] nearest = context.solve(ProjectionProblem.of(
                                                cone.withEqualities(row -> true),
                                                new double[cone.matrix().columns()]))
                                        .point();
                                sums[0] +=
                                        Arrays.stream(nearest).map(x -> x * x).sum();
                                sums[1] += fits.statistic(TestType.A);
                            });
                } catch (ChibarException notForThisDraw) {
                    // A draw with an empty cell may have no fit or no cone.
                }
            }
        }
        assertTrue(
                Math.abs(sums[0] - sums[1]) <= CONE_ERROR * Math.max(sums[0], sums[1]) + 1,
                "the distances to where all of localCone binds sum to " + sums[0] + " and the type A statistics to "
                        + sums[1] + "; scale the deviance as the covariance is scaled");
    }

    /** Simulated data have the original's layout and size (on average, if that is random), and depend on the random numbers alone. */
    @Test
    public void simulationKeepsTheDesign() {
        for (FitRequest request : accepted()) {
            Fit fit = provider().fit(request);
            Context context = request.context();
            IntFunction<Table> draw =
                    index -> provider().simulate(fit, context.execution().random("contract", index), context);
            assertEquals(fit.table().layout(), draw.apply(0).layout());
            double cases = fit.table().total();
            double[] totals = IntStream.range(0, DRAWS)
                    .mapToDouble(index -> draw.apply(index).total())
                    .toArray();
            double mean = Arrays.stream(totals).average().orElseThrow();
            double variance = Arrays.stream(totals)
                            .map(total -> (total - mean) * (total - mean))
                            .sum()
                    / (DRAWS - 1);
            assertEquals(
                    cases,
                    mean,
                    5 * Math.sqrt(variance / DRAWS),
                    "the draws must have the original's size, or else have it on average");
            assertEquals(draw.apply(0), draw.apply(0), "use only the random numbers that are passed in");
            assertFalse(
                    IntStream.range(1, 20).mapToObj(draw).allMatch(draw.apply(0)::equals), "every draw is the same");
        }
    }

    /** What it supports, it fits or refuses with an {@link InputException}. */
    private List<FitRequest> accepted() {
        Context context = Examples.withThreads(context(), 1);
        return some(
                tables().stream()
                        .map(table -> new FitRequest(table, hypothesis(), context))
                        .filter(request -> {
                            try {
                                return accepts(provider().supports(request))
                                        && provider().fit(request).certificate().converged();
                            } catch (InputException refused) {
                                return false;
                            }
                        })
                        .toList(),
                "tables() or hypothesis");
    }
}
