package org.chibar.plugins.latentclass.model;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Names;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.plugins.latentclass.regression.Cases;
import org.chibar.plugins.latentclass.regression.DesignMatrix;

/** The model that G² is measured from. */
final class Saturated {
    /** With missing values the saturated model has no closed form, and needs the full table. */
    private static final int MAX_INCOMPLETE_CELLS = 1024;

    static final int MAX_SHOWN_CELLS = 1 << 14;

    /** The precision of the saturated fit, which is that of the classes' own. */
    private static final double SATURATED_TOLERANCE = 1e-7;

    final double logLikelihood;
    /** Whether each set of answered items has a saturated model of its own. */
    final boolean bySet;
    /** Its counts, if the table is small enough to show. */
    final Optional<double[]> counts;

    Saturated(Table table, Context context) {
        double cells = cells(table.layout().variables());
        Map<BitSet, Double> sets = answeredSets(table);
        boolean complete = table.incompleteTotal() == 0;
        Optional<Model> multinomial =
                Names.find("model", "chibar.multinomial", context.plugins().all(Model.class));
        if (!complete && cells <= MAX_INCOMPLETE_CELLS && multinomial.isPresent()) {
            Context plain = Context.of(context.plugins())
                    .withExecution(context.execution())
                    .with(OptionKey.TOLERANCE, SATURATED_TOLERANCE);
            Fit fit = multinomial.get().fit(new FitRequest(table, Hypothesis.none(), plain));
            this.logLikelihood = fit.logLikelihood() + fit.deviance() / 2;
            this.counts = Optional.of(fit.observed());
            this.bySet = false;
        } else {
            this.logLikelihood =
                    sumOfNLogN(IntStream.range(0, table.patternCount()).mapToObj(table::count))
                            - sumOfNLogN(sets.values().stream());
            this.counts = complete && cells <= MAX_SHOWN_CELLS ? Optional.of(table.cellCounts()) : Optional.empty();
            this.bySet = sets.keySet().stream().filter(set -> !set.isEmpty()).count() > 1;
        }
    }

    /** For each group and each value of the covariates, and within those for each set of answered items. */
    Saturated(Cases cases, DesignMatrix design) {
        int[] kinds = design.kinds();
        Map<BitSet, Integer> sets = new HashMap<>();
        Map<Long, Double> totals = new HashMap<>();
        double sum = 0;
        for (int p = 0; p < cases.items.patternCount(); p++) {
            long set = sets.computeIfAbsent(answered(cases.items, p), unused -> sets.size());
            Map<Integer, Double> alike = new HashMap<>();
            for (int r = design.firstRecord(p); r < design.firstRecord(p + 1) && design.counts[r] > 0; r++) {
                alike.merge(kinds[r], design.counts[r], Double::sum);
                totals.merge(set * kinds.length + kinds[r], design.counts[r], Double::sum);
            }
            sum += sumOfNLogN(alike.values().stream());
        }
        this.logLikelihood = sum - sumOfNLogN(totals.values().stream());
        this.counts = Optional.empty();
        this.bySet = sets.keySet().stream().filter(set -> !set.isEmpty()).count() > 1;
    }

    static double cells(List<Variable> items) {
        return items.stream().mapToDouble(Variable::size).reduce(1, (a, b) -> a * b);
    }

    /** The number of cases that answer each set of items. */
    static Map<BitSet, Double> answeredSets(Table table) {
        Map<BitSet, Double> sets = new LinkedHashMap<>();
        for (int p = 0; p < table.patternCount(); p++) {
            sets.merge(answered(table, p), table.count(p), Double::sum);
        }
        return sets;
    }

    private static double sumOfNLogN(Stream<Double> counts) {
        return counts.mapToDouble(n -> n * Math.log(n)).sum();
    }

    private static BitSet answered(Table table, int pattern) {
        BitSet answered = new BitSet();
        for (int item = 0; item < table.layout().variables().size(); item++) {
            answered.set(item, table.level(pattern, item) != Table.MISSING);
        }
        return answered;
    }
}
