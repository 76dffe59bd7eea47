package org.chibar.plugins.doses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.MantelHaenszel;
import org.chibar.core.result.OddsRatio;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;

/** A trial's tests, each by the best installed test that needs no fit. */
final class DoseTests {
    /** A p-value and the method that gave it. */
    record Verdict(String method, PValue p) {}

    /** A dose against the control. */
    record Contrast(Optional<OddsRatio> oddsRatio, OptionalDouble adjusted) {}

    private final Trial trial;
    private final DoseOrder order;
    private final Context context;
    private final Model model;
    private final double alpha;

    /** Of a dose with the control, or of the doses up to one. */
    private final Hypothesis effect;

    DoseTests(Trial trial, DoseOrder order, Context context) {
        this.trial = trial;
        this.order = order;
        this.context = context;
        this.model = context.plugins().get(Model.class, "chibar.multinomial");
        this.alpha = context.options().require(OptionKey.ALPHA);
        this.effect = trial.inStrata(context.plugins().order(order.rises ? "chibar.rising" : "chibar.falling"));
    }

    private Optional<Verdict> test(Table table, Hypothesis hypothesis, TestType type) {
        TestRequest request = new TestRequest(model, new FitRequest(table, hypothesis, context));
        boolean isUnion = hypothesis.alternatives(table.layout()).size() > 1;
        return Applicability.ranked(
                        context.plugins().all(DirectTest.class).stream()
                                .filter(test -> (test.usesDesign() || !table.hasComplexDesign())
                                        && (!isUnion || test.takesAlternatives()))
                                .toList(),
                        test -> test.supports(request, type))
                .stream()
                .map(test -> new Verdict(test.id(), test.test(request, type)))
                .filter(verdict -> verdict.p.doubt().isEmpty())
                .findFirst();
    }

    /** Whether the doses differ, in the order's direction. */
    Optional<Verdict> typeA() {
        return test(trial.table, trial.inStrata(order.hypothesis), TestType.A);
    }

    /** Whether the data contradict the order, which takes contradicting each of its alternatives. */
    Optional<Verdict> typeB() {
        List<Optional<Verdict>> each = trial.inStrata(order.hypothesis).alternatives(trial.table.layout()).stream()
                .map(branch -> test(trial.table, branch, TestType.B))
                .toList();
        return each.contains(Optional.<Verdict>empty())
                ? Optional.empty()
                : each.stream().flatMap(Optional::stream).max(Comparator.comparingDouble(verdict -> verdict.p.value()));
    }

    /** The tests that referees ask for by name, with the doses as scores too if they are numbers. */
    List<Verdict> classical() {
        Context withValues = context.withOptions(context.options().with("scores", trial.dose.name() + "=values"));
        double[] values = trial.dose.levels().stream()
                .filter(level -> level.matches("\\d+(\\.\\d+)?"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        IntToDoubleFunction gap = k -> values[k] - values[k - 1];
        boolean areUneven = values.length == trial.dose.size()
                && IntStream.range(1, values.length).allMatch(k -> gap.applyAsDouble(k) > 0)
                && IntStream.range(1, values.length).mapToDouble(gap).distinct().count() > 1;
        return Stream.of(
                        named("linear-trend", context),
                        areUneven ? named("linear-trend", withValues) : Optional.<Verdict>empty(),
                        trial.response.size() > 2 ? named("jonckheere", context) : Optional.<Verdict>empty(),
                        trial.table.hasComplexDesign() ? named("rao-scott-trend", context) : Optional.<Verdict>empty())
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Verdict> named(String id, Context within) {
        DirectTest test = context.plugins().get(DirectTest.class, "chibar." + id);
        TestRequest request = new TestRequest(model, new FitRequest(trial.table, effect, within));
        return order.isChain() && test.supports(request, TestType.A).isSupported()
                ? Optional.of(new Verdict(id, test.test(request, TestType.A)))
                : Optional.empty();
    }

    /**
     * Each dose's, by closed testing. Under a monotone order a dose is effective if it and every higher one differ from
     * the doses below them together. Otherwise each is set against the control, by Holm's method.
     */
    List<Contrast> contrasts(Optional<Verdict> ofAll) {
        int doses = trial.dose.size();
        List<Integer> others = IntStream.range(0, doses)
                .filter(dose -> dose != order.control)
                .boxed()
                .toList();
        List<Optional<Verdict>> verdicts = others.stream()
                .map(dose -> order.isChain() && dose == doses - 1
                        ? ofAll
                        : test(
                                trial.of(
                                        order.isChain()
                                                ? IntStream.rangeClosed(0, dose)
                                                        .boxed()
                                                        .toList()
                                                : List.of(order.control, dose)),
                                effect,
                                TestType.A))
                .toList();
        double[] own = verdicts.stream()
                .mapToDouble(verdict -> verdict.map(found -> found.p.value()).orElse(1.0))
                .toArray();
        double[] adjusted = order.isChain()
                ? IntStream.range(0, own.length)
                        .mapToDouble(
                                k -> Arrays.stream(own, k, own.length).max().orElseThrow())
                        .toArray()
                : Numerics.holm(own);
        boolean isTested = verdicts.stream().anyMatch(Optional::isPresent);
        List<Contrast> contrasts = new ArrayList<>();
        IntStream.range(0, own.length)
                .forEach(k -> contrasts.add(new Contrast(
                        oddsRatio(others.get(k)), isTested ? OptionalDouble.of(adjusted[k]) : OptionalDouble.empty())));
        contrasts.add(order.control, new Contrast(Optional.empty(), OptionalDouble.empty()));
        return contrasts;
    }

    private Optional<OddsRatio> oddsRatio(int dose) {
        MantelHaenszel samples = new MantelHaenszel();
        Stream.of(trial.counts()).forEach(block -> samples.add(block[order.control], block[dose]));
        double each = alpha / (trial.dose.size() - 1);
        if (!trial.table.hasComplexDesign()) {
            return samples.oddsRatio(each);
        }
        DirectTest test = context.plugins().get(DirectTest.class, "chibar.design-trend");
        TestRequest request = new TestRequest(
                model,
                new FitRequest(
                        trial.of(
                                samples.z() > 0 == order.rises
                                        ? List.of(order.control, dose)
                                        : List.of(dose, order.control)),
                        effect,
                        context));
        return Optional.of(test)
                .filter(unused -> test.supports(request, TestType.A).isSupported())
                .map(unused -> test.test(request, TestType.A))
                .flatMap(p -> samples.oddsRatio(each, p));
    }
}
