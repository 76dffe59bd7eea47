package org.chibar.inference.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;

/** Fits and tests a hypothesis that may have alternatives, so that models and methods see only one at a time. */
public final class Alternatives {
    /** The name of a p-value that is joined from the alternatives' own. */
    private static final String JOINED = "alternatives";

    /** Two equality fits are taken as of one model if their deviances are this near, relative to 1 plus their size. */
    private static final double SAME_FIT = 1e-5;

    private record Verdict(String method, PValue p) {
        static Optional<Verdict> of(TestResult result) {
            return result.pValues().entrySet().stream()
                    .findFirst()
                    .map(entry -> new Verdict(entry.getKey(), entry.getValue()));
        }
    }

    private final Model model;
    private final FitRequest request;
    private final List<Hypothesis> branches;

    public Alternatives(Model model, FitRequest request) {
        this.model = model;
        this.request = request;
        this.branches = request.hypothesis().alternatives(request.table().layout());
    }

    /** The best of the alternatives' fits. */
    public Fit fit() {
        return branches.size() == 1
                ? model.fit(request.withHypothesis(branches.get(0)))
                : best(branches.stream()
                        .map(branch -> model.fit(new FitRequest(request.table(), branch, request.context())))
                        .toList());
    }

    /** One test, by its preferred method alone. */
    public TestResult verdict(List<String> nulls, TestType type) {
        if (branches.size() == 1) {
            return testing(branches.get(0), nulls).run(type);
        }
        Optional<Map<String, PValue>> joint = type == TestType.A ? joint(nulls) : Optional.empty();
        if (joint.isPresent()) {
            return new TestResult(
                    type,
                    joint.get()
                            .values()
                            .iterator()
                            .next()
                            .statistic()
                            .map(Quantity::value)
                            .orElse(0.0),
                    0,
                    joint.get());
        }
        OrderTest test = test(nulls);
        return type == TestType.A ? test.typeA() : test.typeB();
    }

    /**
     * The hypothesis is rejected only if every alternative is, so type B takes the largest p-value. Type A rejects if any
     * does, so it takes the smallest, times their number, unless one test can take them all at once.
     */
    public OrderTest test(List<String> nulls) {
        return test(nulls, OrderTesting::run);
    }

    /** The same with only what the verdicts and the findings need. */
    public OrderTest testBriefly(List<String> nulls) {
        return test(nulls, OrderTesting::runBriefly);
    }

    private OrderTest test(List<String> nulls, Function<OrderTesting, OrderTest> run) {
        if (branches.size() == 1) {
            return run.apply(testing(branches.get(0), nulls));
        }
        Optional<Map<String, PValue>> joint = joint(nulls);
        List<OrderTest> tests = branches.stream()
                .map(branch -> testing(branch, nulls).runAsAlternative(joint.isPresent()))
                .toList();
        Set<Message> warnings = tests.stream()
                .flatMap(test -> test.messages().stream())
                .filter(message -> !message.code().equals("unreliable-p-value"))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Optional<Fit> best = tests.stream().allMatch(OrderTest::hasFit)
                ? Optional.of(best(tests.stream().map(OrderTest::fit).toList()))
                : Optional.empty();
        List<TestResult> results = new ArrayList<>(List.of(typeB(tests, best)));
        Hypothesis whole =
                Hypothesis.anyOf(layout -> branches, request.hypothesis().description());
        if (!request.hypothesis().name().equals(whole.name())) {
            whole = whole.named(
                    request.hypothesis().name(), request.hypothesis().description());
        }
        if (shareTheirNull(tests)) {
            TestResult bound = typeA(tests);
            Map<String, PValue> pValues = new LinkedHashMap<>(joint.orElse(Map.of()));
            pValues.putAll(bound.pValues());
            results.add(new TestResult(TestType.A, bound.statistic(), bound.statisticError(), pValues));
            whole = whole.withEqualityDescription(branches.get(0).equalityDescription());
        } else {
            warnings.add(Message.of(
                    "no-type-a",
                    "There is no type A test, because the alternatives have no one equality model in common."));
        }
        if (best.isEmpty()) {
            return OrderTest.withoutFit(
                    request.table(),
                    whole,
                    request.context().provenanceWithoutFit(model),
                    hypothesis -> new Alternatives(model, request.withHypothesis(hypothesis)).fit(),
                    results,
                    Message.texts(warnings));
        }
        warnings.addAll(best.get().messages());
        OrderTest test = OrderTest.of(
                        best.get(),
                        model.fit(request.withHypothesis(Hypothesis.none())),
                        results,
                        Message.texts(warnings))
                .about(whole);
        return test.hasTypeA()
                ? tests.get(0).equalityFit().map(test::withEqualityFit).orElse(test)
                : test;
    }

    /** The type A p-value from one reference distribution for all the alternatives, under its method's name. */
    private Optional<Map<String, PValue>> joint(List<String> nulls) {
        TestRequest whole = new TestRequest(model, request);
        MethodChoice choice = new MethodChoice(whole, nulls, new HashSet<>());
        return choice.forAlternatives()
                .map(test -> Map.of(
                        choice.name(test),
                        PValues.doubted(test.test(whole, TestType.A), SamplingWeights.doubt(request.table()))));
    }

    private OrderTesting testing(Hypothesis branch, List<String> nulls) {
        return new OrderTesting(model, request.withHypothesis(branch), nulls);
    }

    private Fit best(List<Fit> fits) {
        Fit best = Collections.max(fits, Comparator.comparingDouble(fit -> -fit.deviance()));
        return best.toBuilder(best.provenance())
                .message(Message.of(
                        "best-alternative",
                        "The fit is that of the best of {alternatives} alternatives, which is: {best}",
                        fits.size(),
                        best.hypothesis().description().replaceFirst("\\.?$", ".")))
                .build();
    }

    private TestResult typeB(List<OrderTest> tests, Optional<Fit> best) {
        List<Verdict> verdicts = tests.stream()
                .flatMap(test -> test.verdict().flatMap(Verdict::of).stream())
                .toList();
        if (verdicts.size() < tests.size()) {
            SamplingWeights.requireCases(request.table(), "test of these alternatives");
            throw InputException.of(
                    "no-default-method",
                    "Some alternative has no p-value, so the choice among them cannot be allowed for.",
                    "Test them one at a time, or name a method with `null`.");
        }
        Verdict largest = Collections.max(verdicts, Comparator.comparingDouble(verdict -> verdict.p.value()));
        // A rejection rests on all of them.
        Optional<String> doubt = largest.p.value() > PValues.LEVEL ? largest.p.doubt() : anyDoubt(verdicts);
        return new TestResult(
                TestType.B,
                best.map(Fit::discrepancy)
                        .orElseGet(
                                () -> largest.p.statistic().map(Quantity::value).orElse(0.0)),
                best.map(Fit::discrepancyError).orElse(0.0),
                joined(largest, 1, "the largest of the " + tests.size() + " alternatives' p-values", doubt));
    }

    private static TestResult typeA(List<OrderTest> tests) {
        List<Verdict> verdicts = tests.stream()
                .flatMap(test -> Verdict.of(test.typeA()).stream())
                .toList();
        Verdict smallest = Collections.min(verdicts, Comparator.comparingDouble(verdict -> verdict.p.value()));
        TestResult strongest = tests.stream()
                .map(OrderTest::typeA)
                .max(Comparator.comparingDouble(TestResult::statistic))
                .orElseThrow();
        return new TestResult(
                TestType.A,
                strongest.statistic(),
                strongest.statisticError(),
                joined(
                        smallest,
                        tests.size(),
                        tests.size() + " times the smallest of the alternatives' p-values",
                        smallest.p.doubt()));
    }

    private static boolean shareTheirNull(List<OrderTest> tests) {
        if (!tests.stream()
                .allMatch(test -> test.hasTypeA()
                        && test.typeA().preferred().isPresent()
                        && !test.hypothesis().hasEqualities())) {
            return false;
        }
        if (!tests.stream().allMatch(OrderTest::hasFit)) {
            return tests.stream()
                            .map(test -> test.hypothesis().equalityDescription())
                            .distinct()
                            .count()
                    == 1;
        }
        DoubleSummaryStatistics deviances = tests.stream()
                .mapToDouble(test -> test.typeA().statistic() + test.typeB().statistic())
                .summaryStatistics();
        double error = tests.stream()
                .mapToDouble(
                        test -> test.typeA().statisticError() + test.typeB().statisticError())
                .sum();
        return deviances.getMax() - deviances.getMin() <= SAME_FIT * (1 + deviances.getMax()) + 3 * error;
    }

    private static Optional<String> anyDoubt(List<Verdict> verdicts) {
        return verdicts.stream().flatMap(verdict -> verdict.p.doubt().stream()).findFirst();
    }

    private static Map<String, PValue> joined(Verdict deciding, int factor, String rule, Optional<String> doubt) {
        PValue own = deciding.p;
        PValue p = PValues.bonferroni(own, factor, rule + ", by " + deciding.method + ": " + own.basis());
        p = own.diagnosis().map(p::withDiagnosis).orElse(p);
        return Map.of(
                JOINED, PValues.doubted(own.statistic().map(p::withStatistic).orElse(p), doubt));
    }
}
