package org.chibar.inference;

import java.util.ArrayList;
import java.util.Arrays;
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
import java.util.stream.IntStream;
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
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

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
                    "Check the hypothesis, and that the variables take more than one value.");
        }
        warnings.addAll(fits.orderedFit().warnings());
        if (forNulls.equalityFit().isEmpty()) {
            warnings.add("There is no type A test, because the inequalities cannot all hold as equalities.");
        }

        Map<TestType, List<NullDistribution>> chosen = new EnumMap<>(TestType.class);
        fits.tests().forEach(type -> chosen.put(type, choose(forNulls, type)));
        if (fit.latentClasses().isEmpty() || !named.isEmpty()) {
            warnIfSparse(forNulls.equalityFit().orElse(fit));
        }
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
        Function<NullDistribution, Applicability> ask = method -> method.supports(fits, type);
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
                                .map(ids -> "Ask with --null for one of: " + ids + ".")
                                .orElseGet(() -> installed.stream()
                                        .map(method -> method.id() + ": "
                                                + ask.apply(method).reason())
                                        .collect(Collectors.joining("; ", "", "."))));
            }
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

    /** Cochran's rule: at most a fifth of the expected counts below 5. */
    private void warnIfSparse(Fit equality) {
        Layout layout = equality.table().layout();
        double[] all = equality.hasFitted() ? equality.fitted() : new double[0];
        double[] expected = IntStream.range(0, all.length)
                .filter(cell -> !layout.isStructuralZero(cell))
                .mapToDouble(cell -> all[cell])
                .toArray();
        long small = Arrays.stream(expected).filter(count -> count < 5 - 1e-6).count();
        if (5 * small > expected.length) {
            warnings.add(
                    "The table is sparse: " + small + " of " + expected.length
                            + " cells expect fewer than 5 cases under the null hypothesis. Large-sample p-values may be far off.");
        }
    }
}
