package org.chibar.inference.marginal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.table.Table;

/**
 * The multinomial likelihood under constraints on margins. Its unknowns are the probabilities of the observed patterns,
 * and the clique margins of all other mass. Those stand for every unobserved cell, so its maximum is the full table's.
 */
final class MarginalProgram {
    /** The most equations in one Newton step, whose cost is their cube. */
    private static final int MAX_EQUATIONS = 2500;

    /** The most unknowns times the square of the number of margins, which is the cost of setting the equations up. */
    private static final double MAX_PRODUCTS = 1e9;

    private static final int MAX_UNKNOWNS = 1_000_000;

    final Table table;
    final MarginSet margins;
    final Constraints constraints;
    final JunctionTree tree;

    /** A row for each unknown, with a 1 for its cell in each margin. */
    final SparseMatrix cells;

    /** Rows whose products with the unknowns are fixed: each stratum's total at 1, and then the cliques' agreement at 0. */
    final SparseMatrix sums;

    /** {@link #cells}, with the transpose of {@link #sums} beside it. */
    final SparseMatrix all;

    final double[] totals;

    /** For each unknown, its count, and what its mass costs in the Poisson form of the likelihood. */
    final double[] counts;

    final double[] costs;

    MarginalProgram(Table table, MarginSet margins, Constraints constraints) {
        this.table = table;
        this.margins = margins;
        this.constraints = constraints;
        this.tree = cheapestTree();
        int observed = table.patternCount();
        SparseMatrix ofPatterns = margins.cellsOf(table);
        this.cells = SparseMatrix.stack(List.of(
                ofPatterns,
                SparseMatrix.stack(margins.margins().stream()
                                .map(tree.cliques::into)
                                .toList())
                        .transpose()));
        int[] ofCells = margins.strata();
        int[] strata = IntStream.concat(
                        IntStream.range(0, observed)
                                .map(pattern -> ofCells[ofPatterns.column(ofPatterns.start(pattern))]),
                        Arrays.stream(tree.cliques.strata()))
                .toArray();
        // Every clique holds all the unobserved mass, so its cost is divided among the cliques.
        double share = 1.0 / tree.cliques.margins().size();
        SparseMatrix ofStrata = SparseMatrix.identity(margins.margins().get(0).stratumCount())
                .selectRows(strata)
                .transpose()
                .scaled(row -> 1, i -> i < observed ? 1 : share);
        SparseMatrix agreement = tree.agreement();
        this.sums = SparseMatrix.stack(List.of(
                ofStrata,
                SparseMatrix.stack(List.of(SparseMatrix.zero(observed, agreement.rows()), agreement.transpose()))
                        .transpose()));
        this.all = SparseMatrix.stack(List.of(cells.transpose(), sums)).transpose();
        this.counts = IntStream.range(0, strata.length)
                .mapToDouble(i -> i < observed ? table.count(i) : 0)
                .toArray();
        this.totals = ofStrata.times(counts);
        this.costs = ofStrata.transposeTimes(totals);
    }

    private JunctionTree cheapestTree() {
        double equations = constraints.size() + (constraints.parameters().isLinear() ? 0 : margins.size());
        ToDoubleFunction<JunctionTree> products = each -> (table.patternCount() + each.cliques.size())
                * Math.pow(margins.margins().size(), 2);
        return Stream.of(JunctionTree.of(margins), JunctionTree.whole(margins))
                .filter(each -> Math.max(margins.size(), equations) + each.agreements() <= MAX_EQUATIONS
                        && each.cliques.size() <= MAX_UNKNOWNS
                        && products.applyAsDouble(each) <= MAX_PRODUCTS)
                .min(Comparator.comparingDouble(
                        each -> Math.pow(equations + each.agreements(), 3) + 10 * products.applyAsDouble(each)))
                .orElseThrow(() -> InputException.of(
                        InputException.TOO_LARGE,
                        "The {constraints:,d} constraints that bind, on {margins} margins, are too many or too interlocked to fit together.",
                        "State fewer pairs at a time, such as a chain of them, or merge categories.",
                        constraints.size(),
                        margins.margins().size()));
    }

    /** The observed proportions, with this share of the mass spread evenly over all cells. */
    double[] start(double spread) {
        return DoubleStream.concat(
                        IntStream.range(0, table.patternCount()).mapToDouble(i -> (1 - spread) * counts[i] / costs[i]),
                        tree.cliques.margins().stream()
                                .flatMapToDouble(clique -> DoubleStream.generate(() -> spread / clique.stratumSize())
                                        .limit(clique.cellCount())))
                .map(Math::log)
                .toArray();
    }

    /** The fitted counts of the observed patterns, and of the unobserved ones that the maximum needs. */
    Table patterns(double[] logs, double negligible) {
        Table.Builder fitted = Table.builder(table.layout());
        int observed = table.patternCount();
        IntFunction<int[]> levels =
                pattern -> IntStream.range(0, table.layout().variables().size())
                        .map(v -> table.level(pattern % observed, v))
                        .toArray();
        IntStream.range(0, observed).forEach(i -> fitted.add(levels.apply(i), costs[i] * Math.exp(logs[i])));
        int[] strata = tree.cliques.strata();
        tree.split(
                IntStream.range(0, strata.length)
                        .mapToDouble(i -> totals[strata[i]] * Math.exp(logs[observed + i]))
                        .toArray(),
                negligible,
                levels,
                fitted::add);
        return fitted.build();
    }
}
