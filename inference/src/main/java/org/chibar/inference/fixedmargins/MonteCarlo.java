package org.chibar.inference.fixedmargins;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.chibar.core.ConvergenceException;
import org.chibar.core.Memory;
import org.chibar.core.fit.SimulatedPValues;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.testing.DefaultRule;

/** Draws tables with the observed margins under the equality fit, and fits each. */
public final class MonteCarlo extends ConditionalNull {
    /** Noise of this size is small beside the statistic's own spread, and the data get it too. */
    private static final double REPLICATE_PRECISION = 0.5;

    /** Far below that noise. */
    private static final double REPLICATE_TOLERANCE = 1e-6;

    /** Unless the draws are set, a count stops at this many hits. A p-value below 0.1 thus gets all the draws. */
    private static final int ENOUGH_HITS = 100;

    private static final double BYTES_PER_REPLICATE = 350;

    @Override
    public String id() {
        return "monte-carlo";
    }

    @Override
    public String description() {
        return "Samples tables with the observed margins (up to 1,000 by default), for fixed-margins";
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.DRAWS);
    }

    @Override
    Applicability supports(Fit equality) {
        return DefaultRule.monteCarlo(equality);
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        Fit equality = request.equalityFit().orElseThrow();
        Context context = request.context();
        Optional<Integer> asked = context.options().get(OptionKey.DRAWS);
        int draws = asked.orElse(1000);
        Memory.requireForDraws(draws, BYTES_PER_REPLICATE);
        Context inner = context.with(
                        FixedMargins.STATISTIC_PRECISION,
                        context.options().get(FixedMargins.STATISTIC_PRECISION).orElse(REPLICATE_PRECISION))
                .with(
                        OptionKey.TOLERANCE,
                        context.options().get(OptionKey.TOLERANCE).orElse(REPLICATE_TOLERANCE))
                .forReplicate();
        // The p-value is valid only if the data go through the very estimator that the replicates do.
        Map<TestType, Double> observed = statistics(request, equality.table(), inner)
                .orElseThrow(() -> ConvergenceException.of(
                        "not-converged",
                        "The data could not be fitted at the replicates' precision.",
                        "Try another `seed`, or a smaller `statistic-precision`."));
        IntFunction<Table> drawn =
                index -> request.model().simulate(equality, context.execution().random(id(), index), inner);
        Map<Integer, Optional<Map<TestType, Double>>> fitted = new ConcurrentHashMap<>();
        IntFunction<Optional<Map<TestType, Double>>> statistics = index -> {
            // Fitting inside computeIfAbsent would hold up other threads.
            if (!fitted.containsKey(index)) {
                fitted.put(index, statistics(request, drawn.apply(index), inner));
            }
            return Objects.requireNonNull(fitted.get(index));
        };
        boolean independent = FixedMargins.isIndependence(equality);
        Map<TestType, PValue> pValues = new EnumMap<>(TestType.class);
        for (TestType type : types) {
            // The statistics add up to the X² of independence, which needs no fit. So it bounds type A.
            // It bounds type B too, except where type A is negative; the test stays valid if data and replicates
            // alike are held to it.
            boolean bounded = independent && (type == TestType.A || asked.isEmpty());
            double threshold = Math.min(
                    Objects.requireNonNull(observed.get(type)),
                    bounded ? equality.pearson() : Double.POSITIVE_INFINITY);
            Set<Integer> failed = ConcurrentHashMap.newKeySet();
            SequentialCount count = SequentialCount.of(
                    id(), draws, asked.isPresent() ? Integer.MAX_VALUE : ENOUGH_HITS, context.execution(), index -> {
                        if (bounded
                                && !isAsLarge(
                                        ConditionalFit.pearson(
                                                drawn.apply(index).cellCounts(), equality.fitted()),
                                        threshold)) {
                            return false;
                        }
                        Optional<Map<TestType, Double>> values = statistics.apply(index);
                        if (values.isEmpty()) {
                            failed.add(index);
                        }
                        return isHit(values, type, threshold);
                    });
            pValues.put(
                    type,
                    SimulatedPValues.withFailures(
                            count.pValue("simulated " + basis(request))
                                    .withReplicatesFrom(() -> context
                                            .execution()
                                            .replicate(id(), count.draws(), (index, unused) -> statistics.apply(index))
                                            .stream()
                                            .flatMap(Optional::stream)
                                            .map(values -> Objects.requireNonNull(values.get(type)))
                                            .toList()),
                            id(),
                            type,
                            failed.stream()
                                    .filter(index -> index < count.draws())
                                    .count(),
                            count.draws()));
        }
        return pValues;
    }
}
