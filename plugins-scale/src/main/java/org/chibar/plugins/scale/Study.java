package org.chibar.plugins.scale;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.Execution;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.SamplingDesign;
import org.chibar.core.table.SkipRules;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** The settings of one analysis, and the fits and exact tests that it takes from other providers. */
final class Study {
    final double alpha;
    final double lowerBound;
    final Optional<Integer> groupSize;
    final Execution execution;

    /** Why the data allow no test, if they do not. */
    final Optional<String> refusal;

    /** Sampling weights give estimates, but their standard errors would be far too small. */
    final boolean isWeighted;

    final SkipRules skipRules;

    /** A rest score then leaves out different items for different answers, so no curve against it can be tested. */
    final boolean hasSkipRule;

    private final Context context;
    private final Model model;
    private final DirectTest exact;
    private final DirectTest trend;
    private final Hypothesis dependence;
    private final Hypothesis association;
    private final Hypothesis rising;

    Study(Items items, Optional<String> doubt, Context user) {
        this.isWeighted = doubt.isPresent();
        this.alpha = user.options().require(OptionKey.ALPHA);
        this.lowerBound = user.options().require(ScaleKeys.LOWER_BOUND);
        this.groupSize = user.options().get(ScaleKeys.GROUP_SIZE);
        this.execution = user.execution();
        this.context = Context.of(user.plugins()).withExecution(execution);
        Plugins plugins = user.plugins();
        this.model = plugins.get(Model.class, "chibar.multinomial");
        this.exact = plugins.get(
                DirectTest.class, items.design().isPresent() ? "chibar.design-subtables" : "chibar.exact-subtables");
        this.trend = plugins.get(
                DirectTest.class, items.design().isPresent() ? "chibar.design-trend" : "chibar.exact-trend");
        this.dependence = plugins.hypothesis("lor(item, group | score) >= 0");
        this.association = plugins.order("chibar.ca");
        this.rising = plugins.hypothesis("diff(cdf(item | group), group) <= 0");
        Applicability answer =
                exact.supports(new TestRequest(model, new FitRequest(items.table(), association, context)), TestType.B);
        this.skipRules = items.source.skipRules();
        this.hasSkipRule = skipRules.actsAmong(items.names());
        this.refusal = doubt.or(() -> items.design().flatMap(SamplingDesign::doubt))
                .or(() -> skipRules.selectionDoubt(items.names()))
                .or(() -> answer.isSupported() ? Optional.empty() : Optional.of(answer.reason()));
    }

    /** The exact test of conditional association. */
    Optional<PValue> association(Items items) {
        return test(new FitRequest(items.table(), association, context));
    }

    /** The counts under the stochastic order of the groups, fitted by maximum likelihood. */
    Fit risingFit(List<RestGroup> groups) {
        return model.fit(request(groups));
    }

    /** The test of that order for an item. {@code groupOf} gives each pattern's group, or −1. */
    Optional<PValue> risingTest(Items items, Item item, List<RestGroup> groups, Supplier<int[]> groupOf) {
        FitRequest request = request(groups);
        if (!testsCurves() || items.design().isEmpty()) {
            return testsCurves() ? test(request) : Optional.empty();
        }
        int[] places = groupOf.get();
        return test(request.withTable(items.source.recoded(
                request.table().layout(), p -> places[p] < 0 ? null : new int[] {places[p], item.answers[p]})));
    }

    /** The one-sided test that a binary {@code group} goes with a higher {@code item}, given {@code score}. */
    Optional<PValue> trend(Table table) {
        TestRequest request = new TestRequest(model, new FitRequest(table, dependence, context.forReplicate()));
        return trend.supports(request, TestType.A).isSupported()
                ? Optional.of(trend.test(request, TestType.A))
                : Optional.empty();
    }

    boolean testsCurves() {
        return refusal.isEmpty() && !hasSkipRule;
    }

    private FitRequest request(List<RestGroup> groups) {
        Layout layout = Layout.stratified(
                List.of(Variable.coded("group", groups.size())),
                List.of(Variable.coded("item", groups.get(0).counts.length)));
        double[] counts = groups.stream()
                .flatMapToDouble(group -> Arrays.stream(group.counts))
                .toArray();
        return new FitRequest(Table.of(layout, counts), rising, context.forReplicate());
    }

    private Optional<PValue> test(FitRequest fit) {
        TestRequest request = new TestRequest(model, fit);
        return refusal.isEmpty() && exact.supports(request, TestType.B).isSupported()
                ? Optional.of(exact.test(request, TestType.B))
                : Optional.empty();
    }
}
