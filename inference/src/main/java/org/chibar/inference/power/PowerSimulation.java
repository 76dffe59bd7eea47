package org.chibar.inference.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.ChibarException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Fit;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.Power;
import org.chibar.core.result.Provenance;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.testing.Alternatives;
import org.chibar.inference.testing.ModelChoice;
import org.jspecify.annotations.Nullable;

/** Draws samples from a table of probabilities and runs the tests on each. */
public final class PowerSimulation {
    /** Enough to place a chi-bar p-value to a few thousandths, which averages out over the samples. */
    private static final int INNER_DRAWS = 400;

    private record Trial(
            Map<List<String>, Double> pValues,
            @Nullable Provenance provenance,
            @Nullable ChibarException failure) {}

    private final Model model;
    private final FitRequest request;
    private final List<String> nulls;
    private final double level;

    PowerSimulation(Model model, FitRequest request, List<String> nulls, double level) {
        this.model = model;
        this.request = request;
        this.nulls = nulls;
        this.level = level;
        if (request.table().incompleteTotal() > 0) {
            throw InputException.of(
                    "incomplete-cases",
                    "The table of probabilities has missing values.",
                    "Give complete patterns, or add `drop-incomplete`.");
        }
    }

    private <T> List<T> simulate(String task, long sampleSize, int simulations, Function<Alternatives, T> analysis) {
        Layout layout = request.table().layout();
        if (sampleSize < layout.stratumCount()) {
            throw InputException.of(
                    "invalid-setting",
                    "`n` cannot be {value} with {strata} strata.",
                    "Give at least one case for each.",
                    sampleSize,
                    layout.stratumCount());
        }
        Context given = request.context();
        Context inner = given.with(
                        OptionKey.DRAWS, given.options().get(OptionKey.DRAWS).orElse(INNER_DRAWS))
                .forReplicate();
        Model sampler = given.plugins().get(Model.class, ModelChoice.USUAL);
        Fit population = sampler.fit(
                new FitRequest(scaled(request.table(), sampleSize), Hypothesis.none(), Context.of(given.plugins())));
        return given.execution().replicate(task, simulations, (index, random) -> {
            Table sample = sampler.simulate(population, random, inner);
            Context seeded = inner.withExecution(inner.execution().withSeed(random.nextLong()));
            return analysis.apply(new Alternatives(model, new FitRequest(sample, request.hypothesis(), seeded)));
        });
    }

    /** How often one test's verdict is a rejection. A sample that gets no verdict counts against it. */
    double power(TestType type, long sampleSize, int simulations, String task) {
        return simulate(task, sampleSize, simulations, sample -> {
                            try {
                                return sample.verdict(nulls, type)
                                        .preferred()
                                        .filter(p ->
                                                p.value() <= level && (p.doubt().isEmpty() || !nulls.isEmpty()))
                                        .isPresent();
                            } catch (ChibarException e) {
                                return false;
                            }
                        })
                        .stream()
                        .filter(rejects -> rejects)
                        .count()
                / (double) simulations;
    }

    Power run(long sampleSize, int simulations) {
        List<Trial> trials = simulate("power", sampleSize, simulations, sample -> {
            try {
                OrderTest test = sample.test(nulls);
                Map<List<String>, Double> pValues = new LinkedHashMap<>();
                (test.hasTypeA() ? List.of(test.typeA(), test.typeB()) : List.of(test.typeB()))
                        .forEach(result -> result.pValues()
                                .forEach((id, p) ->
                                        pValues.put(List.of(result.type().name(), id), p.value())));
                return new Trial(pValues, test.provenance(), null);
            } catch (ChibarException e) {
                return new Trial(Map.of(), null, e);
            }
        });
        List<ChibarException> failures = trials.stream()
                .flatMap(trial -> Stream.ofNullable(trial.failure))
                .toList();
        Provenance used = trials.stream()
                .flatMap(trial -> Stream.ofNullable(trial.provenance))
                .findFirst()
                .orElseThrow(() -> failures.get(0));
        List<Power.Rate> rates = trials.stream()
                .flatMap(trial -> trial.pValues.keySet().stream())
                .distinct()
                .sorted(Comparator.comparing(key -> key.get(0)))
                .map(key -> {
                    double[] pValues = trials.stream()
                            .flatMap(trial -> Stream.ofNullable(trial.pValues.get(key)))
                            .mapToDouble(p -> p)
                            .toArray();
                    double rate = Arrays.stream(pValues).filter(p -> p <= level).count() / (double) simulations;
                    return new Power.Rate(
                            TestType.valueOf(key.get(0)),
                            key.get(1),
                            rate,
                            Math.sqrt(rate * (1 - rate) / simulations),
                            simulations - pValues.length);
                })
                .toList();
        if (rates.isEmpty()) {
            throw InputException.of(
                    "no-default-method",
                    "No null distribution applies by default.",
                    "Name one with `null`, such as bootstrap.");
        }
        List<Message> warnings = new ArrayList<>(request.table().messages());
        if (!failures.isEmpty()) {
            warnings.add(Message.of(
                    "failed-replicates",
                    "{failed} of {draws} samples could not be tested, and count as not rejecting. The first: {reason}",
                    failures.size(),
                    simulations,
                    failures.get(0).message().withoutFix()));
        }
        return new Power(
                request.hypothesis(),
                sampleSize,
                simulations,
                level,
                rates,
                Message.texts(warnings),
                new Provenance(
                        used.version(),
                        request.context().execution().seed(),
                        used.model(),
                        used.solver(),
                        used.options()));
    }

    /** Strata share the cases in proportion to their totals, rounded so that the sizes add up. */
    static Table scaled(Table truth, long sampleSize) {
        Layout layout = truth.layout();
        double[] logs = layout.logProportions(truth.cellCounts());
        double[] ends = layout.stratumTotals(truth.cellCounts());
        Arrays.parallelPrefix(ends, Double::sum);
        Arrays.setAll(ends, s -> Math.rint(sampleSize * ends[s] / truth.total()));
        int size = layout.stratumSize();
        return Table.of(
                layout,
                IntStream.range(0, logs.length)
                        .mapToDouble(i -> Double.isNaN(logs[i])
                                ? 0
                                : (ends[i / size] - (i < size ? 0 : ends[i / size - 1])) * Math.exp(logs[i]))
                        .toArray());
    }
}
