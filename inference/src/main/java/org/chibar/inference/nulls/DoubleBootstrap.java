package org.chibar.inference.nulls;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chibar.core.Message;
import org.chibar.core.fit.Refits;
import org.chibar.core.fit.SimulatedPValues;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Execution;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;

/**
 * Corrects the bootstrap for the null fit being estimated. Each replicate is bootstrapped in turn, and the p-value is
 * the share of replicates whose own p-value is no larger than the data's.
 */
public final class DoubleBootstrap extends NamedProvider implements NullDistribution {
    public static final OptionKey<Integer> INNER_DRAWS = OptionKey.integer(
                    new Option(
                            "inner-draws",
                            "N",
                            "Second-level draws for each of the double bootstrap's 500 replicates (default 100)."),
                    10,
                    100_000)
            .withDefault(100);

    private record Outer(boolean hit, int failed, int fitted) {}

    public DoubleBootstrap() {
        super("double-bootstrap", "The bootstrap p-value, calibrated by bootstrapping each replicate");
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.DRAWS, INNER_DRAWS);
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        return request.orderedFit().table().hasWholeCounts()
                ? Applicability.onRequest("tens of thousands of fits may take long")
                : Bootstraps.NOT_WHOLE;
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        return types.stream().collect(Collectors.toMap(type -> type, type -> pValue(request, type)));
    }

    private PValue pValue(NullRequest request, TestType type) {
        Execution execution = request.context().execution();
        int draws = request.context().options().get(OptionKey.DRAWS).orElse(500);
        int inner = request.context().options().require(INNER_DRAWS);
        String basis = Bootstraps.basis(request, type) + ", and again from each replicate's";
        double observed = request.statistic(type);
        if (observed == 0) {
            return SimulatedPValues.withFailures(PValue.simulated(1, 0, draws, basis), id(), type, 0, draws);
        }
        // Both passes draw the same replicates. The first finds the single bootstrap's p-value, so that the second
        // can stop each inner loop as soon as it is passed.
        String task = "type " + type + " double bootstrap";
        List<Optional<Double>> firsts = execution.replicate(
                task,
                draws,
                (index, random) -> Refits.underNull(request, type, random).map(fits -> fits.statistic(type)));
        long hits = firsts.stream()
                .filter(first -> first.map(value -> SimulatedPValues.isAtLeast(value, observed))
                        .orElse(true))
                .count();
        long allowed = hits * inner / draws;
        List<Outer> outers = execution.replicate(task, draws, (index, random) -> {
            Optional<NullRequest> fits = Refits.underNull(request, type, random);
            if (fits.isEmpty()) {
                return new Outer(true, 1, 1);
            }
            double statistic = fits.get().statistic(type);
            int innerHits = statistic == 0 ? inner : 0;
            int failed = 0;
            int done = 0;
            for (; statistic > 0 && innerHits <= allowed && innerHits + inner - done > allowed; done++) {
                Optional<NullRequest> second = Refits.underNull(fits.get(), type, random);
                failed += second.isEmpty() ? 1 : 0;
                // At this level it is a miss that raises the final p-value.
                innerHits += second.isPresent()
                                && SimulatedPValues.isAtLeast(second.get().statistic(type), statistic)
                        ? 1
                        : 0;
            }
            return new Outer(innerHits <= allowed, failed, 1 + done);
        });
        double single = (1.0 + hits) / (1 + draws);
        double p = (1.0 + outers.stream().filter(Outer::hit).count()) / (1 + draws);
        PValue pValue = PValue.simulated(p, Math.sqrt((p * (1 - p) + single * (1 - single)) / draws), draws, basis)
                .withReplicates(firsts.stream().flatMap(Optional::stream).toList())
                .withDetail("innerDraws", inner)
                .withDetail("singleBootstrap", single);
        if (allowed == 0) {
            pValue = pValue.withMessage(Message.of(
                    "precision-not-reached",
                    "The type {type} double bootstrap cannot go much below 1/{draws}. Raise `inner-draws` to resolve it.",
                    type,
                    inner));
        }
        return SimulatedPValues.withFailures(
                pValue,
                id(),
                type,
                outers.stream().mapToLong(Outer::failed).sum(),
                outers.stream().mapToLong(Outer::fitted).sum());
    }
}
