package org.chibar.inference.margins;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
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
import org.chibar.inference.InferenceKeys;
import org.chibar.inference.testing.DefaultRule;

/** Draws tables with the observed margins under the equality fit, and fits each. */
public final class MonteCarlo extends ConditionalNull {
    /** Noise of this size is small beside the statistic's own spread, and the data get it too. */
    private static final double REPLICATE_PRECISION = 0.5;

    /** Far below that noise. */
    private static final double REPLICATE_TOLERANCE = 1e-6;

    private static final double BYTES_PER_REPLICATE = 350;

    /** For {@link ServiceLoader}. */
    public MonteCarlo() {}

    @Override
    public String id() {
        return "monte-carlo";
    }

    @Override
    public String description() {
        return "Samples tables with the observed margins (1,000 by default), for fixed-margins";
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
        int draws = context.options().get(OptionKey.DRAWS).orElse(1000);
        Memory.requireForDraws(draws, BYTES_PER_REPLICATE);
        Context inner = context.with(
                        InferenceKeys.STATISTIC_PRECISION,
                        context.options().get(InferenceKeys.STATISTIC_PRECISION).orElse(REPLICATE_PRECISION))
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
        List<Optional<Map<TestType, Double>>> statistics = context.execution()
                .replicate(
                        "monte-carlo",
                        draws,
                        (index, random) ->
                                statistics(request, request.model().simulate(equality, random, inner), inner));
        return types.stream().collect(Collectors.toMap(type -> type, type -> {
            long hits = statistics.stream()
                    .filter(values -> isHit(values, type, Objects.requireNonNull(observed.get(type))))
                    .count();
            return SimulatedPValues.withFailures(
                    SimulatedPValues.of(hits, draws, "simulated " + basis(request))
                            .withReplicates(statistics.stream()
                                    .flatMap(Optional::stream)
                                    .map(values -> values.get(type))
                                    .toList()),
                    id(),
                    type,
                    statistics.stream().filter(Optional::isEmpty).count(),
                    draws);
        }));
    }
}
