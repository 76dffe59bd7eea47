package org.chibar.inference.fixedmargins;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.fit.SimulatedPValues;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.inference.testing.DefaultRule;

/** Fits every table with the observed margins, and adds up the probabilities of those at least as extreme. */
public final class Exact extends ConditionalNull {

    private static final int QUANTILES = 2000;

    @Override
    public String id() {
        return "exact";
    }

    @Override
    public String description() {
        return "Enumerates the tables with the observed margins, for fixed-margins";
    }

    @Override
    Applicability supports(Fit equality) {
        return new FixedTotals(equality.table())
                .enumerate(FixedTotals.MAX_TABLES)
                .map(tables -> DefaultRule.enumeration(tables.size()))
                .orElse(Applicability.no("more than " + FixedTotals.MAX_TABLES
                        + " tables have these margins, which monte-carlo can sample"));
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        Fit equality = request.equalityFit().orElseThrow();
        FixedTotals margins = new FixedTotals(equality.table());
        List<int[]> tables = margins.enumerate(FixedTotals.MAX_TABLES).orElseThrow();
        double[] probabilities = TableSample.ofAll(tables, margins).at(FixedMargins.logWeights(equality)).weights;
        Context inner = request.context().forReplicate();
        List<Optional<Map<TestType, Double>>> statistics = request.context()
                .execution()
                .replicate(
                        "exact test",
                        tables.size(),
                        (t, random) -> statistics(request, margins.table(tables.get(t)), inner));
        return types.stream().collect(Collectors.toMap(type -> type, type -> {
            double p = IntStream.range(0, tables.size())
                    .filter(t -> isHit(statistics.get(t), type, request.statistic(type)))
                    .mapToDouble(t -> probabilities[t])
                    .sum();
            return SimulatedPValues.withFailures(
                    PValue.of(Math.min(1, p), "all tables " + basis(request))
                            .withDetail("tables", tables.size())
                            .withReplicates(quantiles(statistics, probabilities, type)),
                    id(),
                    type,
                    statistics.stream().filter(Optional::isEmpty).count(),
                    tables.size());
        }));
    }

    /** Equally likely values, which stand for the weighted ones. */
    private static List<Double> quantiles(
            List<Optional<Map<TestType, Double>>> statistics, double[] probabilities, TestType type) {
        SortedMap<Double, Double> law = new TreeMap<>();
        IntStream.range(0, probabilities.length)
                .forEach(t -> statistics
                        .get(t)
                        .map(values -> values.get(type))
                        .ifPresent(value -> law.merge(value, probabilities[t], Double::sum)));
        List<Double> quantiles = new ArrayList<>();
        double below = 0;
        for (Map.Entry<Double, Double> atom : law.entrySet()) {
            below += atom.getValue();
            quantiles.addAll(
                    Collections.nCopies((int) Math.round(QUANTILES * below) - quantiles.size(), atom.getKey()));
        }
        return quantiles;
    }
}
