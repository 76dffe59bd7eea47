package org.chibar.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;

/**
 * The contract of a {@link DirectTest}.
 *
 * @since 2
 */
public abstract class DirectTestContract extends ProviderContract<DirectTest> {
    private static final int SAMPLES = 400;
    private static final double LEVEL = 0.05;

    /** A test of the right size rejects in more of the samples less than once in a thousand seeds. */
    private static final int MOST_REJECTIONS = 35;

    private record Case(TestRequest request, TestType type) {}

    /** Takes the provider to test. */
    protected DirectTestContract(DirectTest provider) {
        super(DirectTest.class, provider);
    }

    /** A few draws, so that simulations are quick. */
    @Override
    protected Options options() {
        return Options.none().with(Option.DRAWS.name(), 39);
    }

    /** The tables to try. */
    protected List<Table> tables() {
        return Examples.with(Examples.tables(), provider());
    }

    /** The hypotheses to try on each table. The provider must support one test of one of them. */
    protected List<Hypothesis> hypotheses() {
        return List.of(Examples.positiveAssociation());
    }

    /** Each p-value has a statistic, says which null it assumes, and is not above any finding's. */
    @Test
    public void pValuesAreExplained() {
        for (Case each : accepted()) {
            PValue p = provider().test(each.request, each.type);
            assertFalse(p.basis().isBlank(), "the basis is empty");
            assertTrue(p.statistic().isPresent(), "give the statistic with PValue.withStatistic");
            p.diagnosis()
                    .ifPresent(diagnosis -> diagnosis.findings().forEach(finding -> {
                        assertTrue(
                                each.request.table().layout().names().containsAll(finding.variables()),
                                "unknown variables in " + finding);
                        assertTrue(finding.adjusted() >= p.value(), "a finding is stronger than the test: " + finding);
                    }));
        }
    }

    /** The seed alone decides the result, whatever the threads. */
    @Test
    public void pValuesAreReproducible() {
        for (Case each : accepted()) {
            IntFunction<String> result = threads -> provider()
                    .test(
                            with(
                                    each.request,
                                    each.request.table(),
                                    Examples.withThreads(each.request.context(), threads)),
                            each.type)
                    .toString();
            assertEquals(result.apply(1), result.apply(3), "take random numbers from context.execution()");
        }
    }

    /** Samples from the null hypothesis's fit are not rejected far more often than the level. This is no calibration. */
    @Test
    public void keepsATrueNullHypothesis() {
        for (Case each : accepted()) {
            TestRequest request = each.request;
            Context context = request.context();
            // No model draws from a design, so the only such table to be sampled is the testkit's own.
            boolean clustered = request.table().hasComplexDesign();
            if (clustered && !request.table().equals(Examples.clustered(1))) {
                continue;
            }
            Hypothesis truth = each.type == TestType.A ? request.hypothesis().asEqualities() : request.hypothesis();
            Fit fit = request.model().fit(new FitRequest(request.table(), truth, context));
            long rejections = context
                    .execution()
                    .replicate("contract", SAMPLES, (index, random) -> {
                        Context own = context.withExecution(
                                context.execution().withThreads(1).withSeed(random.nextLong()));
                        TestRequest drawn = with(
                                request,
                                clustered
                                        ? Examples.clustered(random.nextLong())
                                        : request.model().simulate(fit, random, own),
                                own);
                        return provider().supports(drawn, each.type).isSupported()
                                && provider().test(drawn, each.type).value() <= LEVEL;
                    })
                    .stream()
                    .filter(rejected -> rejected)
                    .count();
            assertTrue(
                    rejections <= MOST_REJECTIONS,
                    "it rejected a true null in " + rejections + " of " + SAMPLES + " samples at the 5% level");
        }
    }

    private static TestRequest with(TestRequest request, Table table, Context context) {
        return new TestRequest(request.model(), new FitRequest(table, request.hypothesis(), context));
    }

    private List<Case> accepted() {
        Context context = context();
        Model model = context.plugins().get(Model.class, "chibar.multinomial");
        return some(
                tables().stream()
                        .flatMap(table -> hypotheses().stream()
                                .map(hypothesis -> new TestRequest(model, new FitRequest(table, hypothesis, context))))
                        .flatMap(request -> Stream.of(TestType.values()).map(type -> new Case(request, type)))
                        .filter(each -> accepts(provider().supports(each.request, each.type)))
                        .toList(),
                "tables() or hypotheses");
    }
}
