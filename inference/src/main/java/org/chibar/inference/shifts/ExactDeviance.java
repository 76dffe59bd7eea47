package org.chibar.inference.shifts;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.chibar.core.ChibarException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.fit.SimulatedPValues;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.inference.exact.Conditions;
import org.chibar.inference.fixedmargins.CycleSampler;
import org.chibar.inference.marginal.SummedOut;
import org.chibar.inference.testing.DefaultRule;
import org.chibar.inference.testing.Sparseness;

/**
 * The permutation test of G² for any order whose equality model lets cases be shuffled: among groups, even if they are
 * strata, or within each case. With alternatives the statistic is that of the best, so no bound is needed for the choice.
 */
public final class ExactDeviance extends NamedProvider implements DirectTest {
    private static final int DRAWS = 999;

    // Beyond these the fits, or the shuffles, take too long to run unasked.
    private static final int MOST_CONSTRAINTS = 100;
    private static final int MOST_CELLS = 256;
    private static final int MOST_SHUFFLED_CASES = 20_000;

    public ExactDeviance() {
        super(
                "exact-deviance",
                "Exact type A test by the permuted G2, among groups or within cases, with any alternatives");
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.DRAWS);
    }

    @Override
    public boolean takesAlternatives() {
        return true;
    }

    @Override
    public Applicability supports(TestRequest request, TestType type) {
        if (type == TestType.B) {
            return Applicability.no("it is a type A test");
        }
        return Shuffling.refusal(request)
                .map(Applicability::no)
                .or(() -> arms(request).map(arms -> answer(arms, request)))
                .orElse(Applicability.no(
                        "it needs an equality model in which groups or a case's answers can be shuffled"));
    }

    private static Applicability answer(Arms arms, TestRequest request) {
        Layout layout = arms.table.layout();
        int constraints = request.hypothesis().alternatives(layout).stream()
                .mapToInt(branch -> branch.on(layout).size())
                .sum();
        if (constraints == 1 && !arms.areWithinCases()) {
            return Applicability.onRequest("for a 2x2 table it only simulates Fisher's exact test");
        }
        return constraints > MOST_CONSTRAINTS
                        || layout.size() > MOST_CELLS
                        || (arms.areWithinCases() && arms.table.total() > MOST_SHUFFLED_CASES)
                ? Applicability.onRequest("hundreds of fits this large take long")
                : DefaultRule.EXACT_DEVIANCE.answer();
    }

    /** The arms, in the complete cases of the variables that the hypothesis names. */
    private static Optional<Arms> arms(TestRequest request) {
        Layout whole = request.table().layout();
        try {
            return ShiftOrder.margins(request)
                    .map(unused -> SummedOut.margin(
                                    request.table(), request.hypothesis().alternatives(whole))
                            .completeCases())
                    .filter(table -> table.layout().size() <= Sparseness.MAX_CELLS)
                    .flatMap(table -> {
                        Layout layout = table.layout();
                        List<Constraints> branches = request.hypothesis().alternatives(layout).stream()
                                .map(branch -> branch.on(layout))
                                .toList();
                        return Arms.acrossAny(table, layout)
                                .filter(arms -> branches.stream().allMatch(branch -> makesAlike(branch, arms)))
                                .findFirst()
                                .or(() -> Arms.withinCases(table, layout.responses())
                                        .filter(arms -> branches.stream().allMatch(ExactDeviance::makesExchangeable)));
                    });
        } catch (ChibarException e) {
            // The fit has its own words for a hypothesis that does not suit the table.
            return Optional.empty();
        }
    }

    /** Whether the equality model is just that the groups are alike: that lies in it, and has its dimension. */
    private static boolean makesAlike(Constraints constraints, Arms arms) {
        Layout layout = arms.table.layout();
        ShiftOrder.Probe probe = new ShiftOrder.Probe(arms, MarginSet.of(layout, List.of(layout.names())));
        int needed = arms.blocks * (arms.size - 1) * (arms.categories - 1);
        return needed > 0
                && constraints.size() >= needed
                && probe.isAlikeUnder(constraints)
                && constraints.jacobian(probe.logs).rank(Sparseness.MAX_CELLS).orElse(0) >= needed;
    }

    /** Whether the equality model is just that a case's answers are exchangeable, as in a symmetric table. */
    private static boolean makesExchangeable(Constraints constraints) {
        Layout layout = constraints.layout();
        int[] sorted = IntStream.range(0, layout.cellCount())
                .map(cell -> {
                    int[] levels = layout.levels(cell);
                    Arrays.sort(levels, layout.strata().size(), levels.length);
                    return layout.cell(levels);
                })
                .toArray();
        double[] logs = layout.logProportions(
                Arrays.stream(sorted).mapToDouble(cell -> 2 + Math.sin(cell)).toArray());
        long needed = sorted.length - Arrays.stream(sorted).distinct().count();
        return needed > 0
                && constraints.size() >= needed
                && ShiftOrder.Probe.areBound(constraints, logs)
                && constraints.jacobian(logs).rank(Sparseness.MAX_CELLS).orElse(0) >= needed;
    }

    @Override
    public PValue test(TestRequest request, TestType type) {
        Arms arms = arms(request).orElseThrow();
        Context inner = request.context().forReplicate();
        List<Hypothesis> branches = request.hypothesis().alternatives(arms.table.layout());
        Fit equality =
                request.model().fit(new FitRequest(arms.table, branches.get(0).asEqualities(), inner));
        // The data are fitted just as a shuffle is, or the test would not be exact.
        ToDoubleFunction<Table> statistic = table -> {
            ToDoubleFunction<Hypothesis> deviance = hypothesis -> request.model()
                    .fit(new FitRequest(table, hypothesis, inner).asReplicateOf(equality))
                    .deviance();
            return Math.max(
                    0,
                    deviance.applyAsDouble(equality.hypothesis())
                            - branches.stream().mapToDouble(deviance).min().orElseThrow());
        };
        double observed = statistic.applyAsDouble(arms.table);
        int draws = request.context().options().get(OptionKey.DRAWS).orElse(DRAWS);
        List<Double> fitted = request
                .context()
                .execution()
                .replicate(id(), draws, (index, random) -> {
                    try {
                        return Optional.of(statistic.applyAsDouble(shuffled(arms, random)));
                    } catch (ChibarException e) {
                        return Optional.<Double>empty();
                    }
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
        long misses = fitted.stream()
                .filter(value -> !SimulatedPValues.isAtLeast(value, observed))
                .count();
        PValue pValue = SimulatedPValues.of(draws - misses, draws, "exact by permuting G2, " + arms.exchangeability())
                .withStatistic(new Quantity("deviance", "G2 in the complete cases", observed));
        return Conditions.withAssumptions(
                SimulatedPValues.withFailures(pValue, id(), type, draws - fitted.size(), draws), request.table());
    }

    private static Table shuffled(Arms arms, UniformRandomProvider random) {
        Layout layout = arms.table.layout();
        if (!arms.areWithinCases()) {
            CycleSampler sampler = new CycleSampler(random);
            List<int[]> drawn = Stream.of(arms.counts())
                    .map(block -> sampler.independent(Shuffling.rowTotals(block), Shuffling.columnTotals(block)))
                    .toList();
            return Table.of(
                    layout,
                    arms.places(MarginSet.of(layout, List.of(layout.names()))).stream()
                            .mapToDouble(at -> drawn.get(at.block())[at.arm() * arms.categories + at.category()])
                            .toArray());
        }
        double[] counts = new double[layout.cellCount()];
        for (int p = 0; p < arms.table.patternCount(); p++) {
            int[] levels = arms.table.levels(p);
            for (int c = 0; c < arms.table.count(p); c++) {
                ArraySampler.shuffle(random, levels, layout.strata().size(), levels.length);
                counts[layout.cell(levels)]++;
            }
        }
        return Table.of(layout, counts);
    }
}
