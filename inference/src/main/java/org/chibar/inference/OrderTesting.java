package org.chibar.inference;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Provider;
import org.chibar.core.result.Fit;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.nulls.Resampling;

/** One run of both tests: the fits, the choice of null distributions, and the warnings. */
final class OrderTesting {
    private final Model model;
    private final FitRequest request;
    private final List<String> named;
    private final List<NullDistribution> installed;
    private final Set<String> warnings = new LinkedHashSet<>();

    OrderTesting(Model model, FitRequest request, List<String> named) {
        this.model = model;
        this.request = request;
        this.named = named;
        this.installed = request.context().plugins().all(NullDistribution.class);
    }

    OrderTest run() {
        NullRequest fits = NullRequest.fit(model, request);
        NullRequest forNulls = withoutEmptyCategories(fits);
        Fit fit = forNulls.orderedFit();
        if (fit.constraints().isEmpty() && fit.degreesOfFreedom().orElse(1) == 0) {
            throw new InputException(
                    "There is nothing to test, because the hypothesis puts no constraint on this table.",
                    fit.latentClasses().isPresent()
                            ? "Use fewer classes or more items."
                            : "Check the hypothesis, and that the variables take more than one value.");
        }
        warnings.addAll(fits.orderedFit().warnings());
        if (forNulls.equalityFit().isEmpty()) {
            warnings.add("There is no type A test, because the inequalities cannot all hold as equalities.");
        }

        Map<TestType, List<NullDistribution>> chosen = new EnumMap<>(TestType.class);
        fits.tests().forEach(type -> chosen.put(type, choose(forNulls, type)));

        Map<NullDistribution, Map<TestType, PValue>> computed = new HashMap<>();
        List<TestResult> results = new ArrayList<>();
        chosen.forEach((type, methods) -> {
            Map<String, PValue> pValues = new LinkedHashMap<>();
            for (NullDistribution method : methods) {
                Set<TestType> types = chosen.entrySet().stream()
                        .filter(e -> e.getValue().contains(method))
                        .map(Map.Entry::getKey)
                        .collect(Collectors.toCollection(() -> EnumSet.noneOf(TestType.class)));
                PValue pValue = computed.computeIfAbsent(method, m -> m.pValues(forNulls, types))
                        .get(type);
                pValues.put(method.id(), Objects.requireNonNull(pValue, method.id()));
                warnings.addAll(pValue.warnings());
            }
            results.add(new TestResult(type, fits.statistic(type), fits.statisticError(type), pValues));
        });
        warnIfSparse(forNulls.equalityFit().orElse(fit), results);
        return OrderTest.of(fits.orderedFit(), fits.unorderedFit(), results, List.copyOf(warnings));
    }

    /** An empty category adds dimensions that no data can reach. It is left out if that changes neither statistic. */
    private NullRequest withoutEmptyCategories(NullRequest fits) {
        Table reduced = fits.orderedFit().table().withoutEmptyCategories();
        if (reduced.layout().equals(fits.orderedFit().table().layout())) {
            return fits;
        }
        NullRequest smaller;
        try {
            smaller = NullRequest.fit(model, new FitRequest(reduced, request.hypothesis(), request.context()));
        } catch (InputException e) {
            // The hypothesis is tied to the full layout, as raw matrices are.
            return fits;
        }
        for (TestType type : fits.tests()) {
            if (!smaller.tests().contains(type)
                    || Math.abs(smaller.statistic(type) - fits.statistic(type)) > 1e-4 + 1e-9 * fits.statistic(type)) {
                return fits;
            }
        }
        warnings.add("The p-values leave out the categories that have no cases.");
        return smaller;
    }

    private List<NullDistribution> choose(NullRequest fits, TestType type) {
        Map<NullDistribution, Applicability> answers = new HashMap<>();
        Function<NullDistribution, Applicability> ask =
                method -> answers.computeIfAbsent(method, unused -> method.supports(fits, type));
        List<NullDistribution> chosen = new ArrayList<>();
        if (named.isEmpty()) {
            List<NullDistribution> ranked = Applicability.ranked(installed, ask);
            ranked.stream().filter(method -> !method.givesBounds()).findFirst().ifPresent(chosen::add);
            if (chosen.isEmpty()) {
                warnings.add("No single type " + type + " p-value applies by default. "
                        + installed.stream()
                                .filter(method -> !method.givesBounds()
                                        && ask.apply(method).isSupported())
                                .map(Provider::id)
                                .reduce((a, b) -> a + ", " + b)
                                .map(ids -> "Ask with --null for one of: " + ids + "."
                                        + (fits.orderedFit().constraints().size() > 100_000
                                                ? " 'chibar screen' tests MTP2 much faster, on subsets of the items."
                                                : ""))
                                .orElseGet(() -> installed.stream()
                                        .map(method -> method.id() + ": "
                                                + ask.apply(method).reason())
                                        .collect(Collectors.joining("; ", "", "."))));
            }
            ranked.stream()
                    .filter(method ->
                            !chosen.contains(method) && ask.apply(method).isAlwaysReported())
                    .toList()
                    .forEach(chosen::add);
            ranked.stream().filter(NullDistribution::givesBounds).findFirst().ifPresent(chosen::add);
        }
        for (String id : named) {
            NullDistribution method = request.context().plugins().get(NullDistribution.class, id);
            if (ask.apply(method).isSupported()) {
                chosen.add(method);
            } else if (fits.tests().stream()
                    .anyMatch(other -> method.supports(fits, other).isSupported())) {
                warnings.add(id + " gives no type " + type + " p-value: "
                        + ask.apply(method).reason() + ".");
            } else {
                Applicability.require(method, installed, ask);
            }
        }
        return chosen;
    }

    /** Simulated tables have the data's own size, so only other methods need the warning. */
    private void warnIfSparse(Fit equality, List<TestResult> results) {
        List<String> methods = results.stream()
                .flatMap(result -> result.pValues().entrySet().stream())
                .filter(p -> p.getValue().distribution().isPresent()
                        || p.getValue().lower().isPresent())
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        if (!methods.isEmpty() && Resampling.isSparse(equality)) {
            warnings.add("The table is sparse: "
                    + Resampling.smallCells(equality) + " of "
                    + Resampling.expectedCounts(equality).count()
                    + " cells expect fewer than 5 cases under the null hypothesis. Large-sample p-values ("
                    + String.join(", ", methods) + ") may be far off.");
        }
    }
}
