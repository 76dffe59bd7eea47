package org.chibar.plugins.compare.bayes;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chibar.core.ChibarException;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.fit.LocalCones;
import org.chibar.core.plugin.Context;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;

/**
 * Bayes factors against the unconstrained model, where a hypothesis's prior is that model's Dirichlet prior given the
 * hypothesis (Klugkist and Hoijtink). For inequalities the factor is their posterior mass over their prior mass.
 */
public final class Encompassing {
    /** The most free parameters for which the sampler was checked. */
    private static final int MAX_DIMENSION = 64;

    /** Beyond this relative error the runs are too skewed for their spread to be trusted. */
    private static final double MAX_ERROR = 0.06;

    /** Fewer would save no time beside the pilot runs. */
    private static final int FEWEST_DRAWS = 20_000;

    static final int MOST_DRAWS = 10_000_000;

    /** With fewer draws outside the hypothesis than this, the mass there is only bounded. */
    private static final int FEWEST_OUTSIDE = 20;

    /**
     * A Bayes factor, and the posterior behind it.
     *
     * @param ofEqualities the factor of the equalities alone; the rest is the inequalities' posterior mass over their prior mass
     */
    public record Evidence(
            LogEstimate factor,
            LogEstimate ofEqualities,
            LogEstimate priorMass,
            LogEstimate posteriorMass,
            Draws draws) {}

    /** The factor against the complement, or only a lower bound on it. */
    public record Contrast(LogEstimate factor, boolean isBound) {}

    /** Under the prior, and under the posterior. */
    private record Pair(List<Integral> prior, List<Integral> posterior) {
        LogEstimate priorSum() {
            return LogEstimate.sum(prior.stream().map(Integral::value).toList());
        }

        LogEstimate posteriorSum() {
            return LogEstimate.sum(posterior.stream().map(Integral::value).toList());
        }

        LogEstimate ratio() {
            return posteriorSum().over(priorSum());
        }
    }

    private final Layout layout;
    private final Space whole;
    private final double weight;
    private final int draws;
    private final Context context;
    private final Density prior;
    private final Density posterior;
    private final Pair free;
    private final LogEstimate freePrior;
    private final LogEstimate freePosterior;

    /** Takes the prior's weight in each cell, and the draws for each integral. */
    public Encompassing(Table table, double weight, int draws, Context context) {
        this.layout = table.layout();
        if (layout.size() > 4 * MAX_DIMENSION || Space.of(layout).dimension > MAX_DIMENSION) {
            throw InputException.of(
                    InputException.TOO_LARGE,
                    "The table has {cells:,.0f} cells, and the sampler takes {limit} free probabilities.",
                    "Merge categories, or go by GORIC.",
                    layout.size(),
                    MAX_DIMENSION);
        }
        this.weight = weight;
        this.draws = Math.max(FEWEST_DRAWS, draws);
        this.context = context;
        this.prior = Density.prior(layout, weight);
        this.posterior = Density.posterior(table, weight);
        this.whole = Space.of(layout);
        this.free = integrals(List.of(Hypothesis.none()), whole, List.of());
        this.freePrior = prior.exactIntegral(whole).orElseGet(free::priorSum);
        this.freePosterior = posterior.exactIntegral(whole).orElseGet(free::posteriorSum);
    }

    /** The error that all the factors share, from the unconstrained model's likelihood. It is 0 for complete cases. */
    public double sharedError() {
        return freePosterior.error();
    }

    /**
     * The evidence for a hypothesis.
     *
     * @throws ChibarException with the reason, if it has no conditional prior or the sampler fails
     */
    public Evidence of(Hypothesis hypothesis) {
        List<Hypothesis> branches = hypothesis.alternatives(layout);
        Hypothesis first = branches.get(0);
        Space space = Space.of(layout, first, context);
        if (!branches.stream()
                .skip(1)
                .allMatch(branch -> space.meets(branch.on(layout))
                        && Space.of(layout, branch, context).dimension == space.dimension)) {
            throw InputException.of(
                    "no-conditional-prior",
                    "Its alternatives have different equalities, so no one prior covers them.",
                    "Make each a candidate.");
        }
        List<int[]> ties = first.hasEqualities()
                ? Ties.of(space, first.withoutInequalities().given(), weight)
                : List.of();
        Pair equal = first.hasEqualities() ? integrals(List.of(first.withoutInequalities()), space, ties) : free;
        LogEstimate allPrior = first.hasEqualities() ? equal.priorSum() : freePrior;
        LogEstimate allPosterior = first.hasEqualities() ? equal.posteriorSum() : freePosterior;
        LogEstimate freeRatio = freePosterior.over(freePrior);
        LogEstimate ofEqualities = first.hasEqualities() ? equal.ratio().over(freeRatio) : LogEstimate.ONE;
        if (branches.stream()
                .anyMatch(branch -> Region.of(branch.on(layout), space).size() == 0)) {
            return new Evidence(
                    ofEqualities, ofEqualities, LogEstimate.ONE, LogEstimate.ONE, new Draws(equal.posterior));
        }
        Pair inside = integrals(branches, space, ties);
        LogEstimate factor = inside.ratio().over(freeRatio);
        if (factor.error() > MAX_ERROR) {
            throw ConvergenceException.of(
                    "not-converged",
                    "The Monte Carlo error is over {limit:.0f}% of the factor.",
                    "Give `draws={draws}`, or go by GORIC.",
                    100 * MAX_ERROR,
                    10L * Math.min(draws, MOST_DRAWS / 10));
        }
        return new Evidence(
                factor,
                ofEqualities,
                inside.priorSum().over(allPrior),
                inside.posteriorSum().over(allPosterior),
                new Draws(inside.posterior));
    }

    /** The posterior odds on a hypothesis over the prior odds; empty if the prior puts hardly any mass outside it. */
    public Optional<Contrast> againstComplement(Hypothesis hypothesis, Evidence evidence) {
        List<Hypothesis> branches = hypothesis.alternatives(layout);

        if (!branches.stream().allMatch(branch -> whole.meets(branch.on(layout)))) {
            return Optional.of(new Contrast(evidence.factor, false));
        }
        List<Region> regions = regions(branches, whole);
        Contrast before = odds(evidence.priorMass, free.prior, regions);
        Contrast after = odds(evidence.posteriorMass, free.posterior, regions);
        return before.isBound
                ? Optional.empty()
                : Optional.of(new Contrast(after.factor.over(before.factor), after.isBound));
    }

    /** A mass near 1 says little about what is left, so that is counted among unconstrained draws. */
    private static Contrast odds(LogEstimate mass, List<Integral> unconstrained, List<Region> regions) {
        if (mass.value() < 0.5) {
            return new Contrast(
                    new LogEstimate(mass.log() - Math.log1p(-mass.value()), mass.error() / (1 - mass.value())), false);
        }
        Draws draws = new Draws(unconstrained);
        Draws.Mean outside = draws.mean(logs -> regions.stream().anyMatch(region -> region.contains(logs)) ? 0 : 1);
        boolean few = outside.value() * draws.size() < FEWEST_OUTSIDE;
        double share = few ? Math.min(0.5, 2.0 * FEWEST_OUTSIDE / draws.size()) : outside.value();
        return new Contrast(
                new LogEstimate(Math.log((1 - share) / share), few ? 0 : outside.error() / (share * (1 - share))), few);
    }

    private List<Region> regions(List<Hypothesis> branches, Space space) {
        return branches.stream()
                .map(branch -> Region.of(branch.on(layout), space))
                .toList();
    }

    private Pair integrals(List<Hypothesis> branches, Space space, List<int[]> ties) {
        List<Region> regions = regions(branches, space);
        int count = branches.size();
        Context inner = context.forReplicate();
        String task = "sampling " + branches.get(0).description().hashCode() + ", prior " + weight;
        List<Integral> all = context.execution().replicate(task, 2 * count, (index, random) -> {
            int branch = index / 2;
            Density density = (index % 2 == 0 ? prior : posterior).tying(ties);
            double[] mode = Analysis.of(density.table, inner)
                    .hypothesis(branches.get(branch))
                    .fit()
                    .fitted();
            return Integral.of(
                    new Integral.Task(
                            density,
                            space,
                            regions.get(branch),
                            IntStream.range(0, count)
                                    .filter(other -> other != branch)
                                    .mapToObj(regions::get)
                                    .toList(),
                            branches.get(branch).given(),
                            LocalCones.finiteLogs(layout, mode),
                            (int) (draws / Math.sqrt(count)),
                            draws),
                    random,
                    inner.execution());
        });
        return new Pair(
                IntStream.range(0, count).mapToObj(k -> all.get(2 * k)).toList(),
                IntStream.range(0, count).mapToObj(k -> all.get(2 * k + 1)).toList());
    }
}
