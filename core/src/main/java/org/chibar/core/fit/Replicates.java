package org.chibar.core.fit;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.Memory;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;

/**
 * The statistics of tables that were drawn under a null hypothesis and fitted as the data were.
 *
 * @since 2
 */
public final class Replicates {
    private record Outcome(Map<TestType, Double> statistics, double discrepancy, boolean onlyBounds) {}

    /** The memory that one outcome takes, with its place in the lists. */
    private static final double BYTES_PER_REPLICATE = 250;

    private final NullRequest request;
    private final String method;
    private final int draws;
    private final int failed;
    private final List<Outcome> outcomes;

    /** The outcomes with exact statistics in place of bounds, worked out on demand. */
    private final Supplier<List<Outcome>> fitted;

    /**
     * Draws and fits the replicates, on the context's threads.
     *
     * @param method the id of the null distribution, which also seeds the draws
     * @param defaultDraws their number, unless the option {@code draws} is set
     * @param source the fit of the null hypothesis of all of {@code types}
     * @param sampler draws one table under that hypothesis
     */
    public Replicates(
            NullRequest request,
            Set<TestType> types,
            String method,
            int defaultDraws,
            Fit source,
            Function<UniformRandomProvider, Table> sampler) {
        this.request = request;
        this.method = method;
        Optional<Integer> asked = request.context().options().get(OptionKey.DRAWS);
        this.draws = asked.orElse(defaultDraws);
        Memory.requireForDraws(draws, BYTES_PER_REPLICATE);
        // An observed statistic of 0 has the p-value 1, whatever is drawn.
        boolean needless =
                asked.isEmpty() && types.stream().allMatch(type -> request.statistic(type) == 0 && !testsFit(type));
        String task = types.size() == 1 ? "type " + types.iterator().next() + " " + method : method;
        Function<Optional<DevianceBounds>, List<Outcome>> run = bounding -> request
                .context()
                .execution()
                .replicate(task, draws, (index, random) -> {
                    Table drawn = sampler.apply(random);
                    return bounding.flatMap(quick -> quick.bounds(drawn))
                            .map(bounds -> new Outcome(bounds, Double.NaN, true))
                            .or(() -> Refits.of(request, types, source, drawn).map(fits -> outcome(fits, types)));
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
        this.outcomes = needless ? List.of() : run.apply(DevianceBounds.of(request, types));
        AtomicReference<List<Outcome>> known = new AtomicReference<>(outcomes);
        this.fitted = () -> known.updateAndGet(
                all -> all.stream().anyMatch(Outcome::onlyBounds) ? run.apply(Optional.empty()) : all);
        this.failed = needless ? 0 : draws - outcomes.size();
    }

    private static Outcome outcome(NullRequest fits, Set<TestType> types) {
        Map<TestType, Double> statistics = new EnumMap<>(TestType.class);
        types.forEach(type -> statistics.put(type, fits.statistic(type)));
        return new Outcome(statistics, fits.orderedFit().discrepancy(), false);
    }

    /** The sampler of the parametric bootstrap: the model's own draws from a fit. */
    public static Function<UniformRandomProvider, Table> sampler(NullRequest request, Fit source) {
        Context inner = request.context().forReplicate();
        return random -> request.model().simulate(source, random, inner);
    }

    /** One test's p-value, by the rules of {@link SimulatedPValues}. */
    public PValue pValue(TestType type, String basis) {
        PValue pValue = share(
                outcome -> Objects.requireNonNull(outcome.statistics.get(type)), request.statistic(type), type, basis);
        return testsFit(type)
                ? pValue.withGoodnessOfFit(
                        share(Outcome::discrepancy, request.orderedFit().discrepancy(), type, basis))
                : pValue;
    }

    /** The fit has a test of its own if the model without the inequalities is not saturated. */
    private boolean testsFit(TestType type) {
        return type == TestType.B
                && request.orderedFit().hypothesis().hasInequalities()
                && request.unorderedFit().discrepancy() > 0;
    }

    private PValue share(Function<Outcome, Double> measure, double observed, TestType type, String basis) {
        List<Double> replicates = outcomes.stream().map(measure).toList();
        long misses = replicates.stream()
                .filter(value -> !SimulatedPValues.isAtLeast(value, observed))
                .count();
        PValue pValue = SimulatedPValues.of(draws - misses, draws, basis);
        return SimulatedPValues.withFailures(
                outcomes.stream().anyMatch(Outcome::onlyBounds)
                        ? pValue.withReplicatesFrom(
                                () -> fitted.get().stream().map(measure).toList())
                        : pValue.withReplicates(replicates),
                method,
                type,
                failed,
                draws);
    }
}
