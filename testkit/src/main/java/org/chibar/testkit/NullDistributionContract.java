package org.chibar.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.Options;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;

/**
 * The contract of a {@link NullDistribution}.
 *
 * @since 1
 */
public abstract class NullDistributionContract extends ProviderContract<NullDistribution> {

    /** How far below 1 rounding may leave a p-value. */
    private static final double ROUNDING = 1e-9;

    /** Takes the provider to test. */
    protected NullDistributionContract(NullDistribution provider) {
        super(NullDistribution.class, provider);
    }

    /** A few draws, so that simulations are quick. */
    @Override
    protected Options options() {
        return Options.none().with(Option.DRAWS.name(), 39);
    }

    /** The id of the model whose fits are tried. */
    protected String model() {
        return "multinomial";
    }

    /** The tables to try. */
    protected List<Table> tables() {
        Layout square = Examples.layout(2, 2);
        return Examples.with(
                Stream.concat(
                                Stream.of(Table.of(square, 9, 1, 2, 8), Table.of(square, 1, 9, 8, 2)),
                                Examples.tables().subList(1, 3).stream())
                        .toList(),
                provider());
    }

    /** The hypotheses to try on each table. The provider must support one test of one of them. */
    protected List<Hypothesis> hypotheses() {
        return List.of(
                Examples.positiveAssociation(), Examples.positiveAssociation().asEqualities());
    }

    /** Each test that it supports gets a p-value from 0 to 1 that says which null it assumes. A statistic of 0 has 1. */
    @Test
    public void pValuesAreInRange() {
        for (NullRequest request : accepted()) {
            Map<TestType, PValue> pValues = provider().pValues(request, types(request));
            assertEquals(types(request), pValues.keySet(), "there must be one p-value for each test asked for");
            pValues.forEach((type, p) -> {
                assertTrue(p.value() >= 0 && p.value() <= 1, "out of range: " + p);
                assertFalse(p.basis().isBlank(), "the basis is empty");
                assertEquals(
                        provider().givesBounds(),
                        p.lower().isPresent(),
                        "givesBounds() must say whether it gives intervals");
                assertTrue(
                        request.statistic(type) > 0 || p.value() > 1 - ROUNDING,
                        "a statistic of 0 has the p-value " + p);
            });
        }
    }

    /** The seed alone decides the result, whatever the threads. */
    @Test
    public void pValuesAreReproducible() {
        for (NullRequest request : accepted()) {
            IntFunction<String> result = threads -> new TreeMap<>(provider()
                            .pValues(
                                    request.withContext(Examples.withThreads(request.context(), threads)),
                                    types(request)))
                    .toString();
            assertEquals(result.apply(1), result.apply(3), "take random numbers from context.execution()");
        }
    }

    private Set<TestType> types(NullRequest request) {
        return request.tests().stream()
                .filter(type -> accepts(provider().supports(request, type)))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(TestType.class)));
    }

    private List<NullRequest> accepted() {
        Context context = context();
        Model model = context.plugins().get(Model.class, model());
        return some(
                tables().stream()
                        .flatMap(table ->
                                hypotheses().stream().map(hypothesis -> new FitRequest(table, hypothesis, context)))
                        .filter(request -> model.supports(request).isSupported())
                        .map(request -> NullRequest.fit(model, request))
                        .filter(request -> !types(request).isEmpty())
                        .toList(),
                "model(), tables() or hypotheses");
    }
}
