package org.chibar.inference.wald;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.model.Multinomial;
import org.chibar.inference.testing.DefaultRule;
import org.chibar.inference.weights.ChiBarTest;

/**
 * Wald's tests of constraints on margins, by the delta method and the chi-bar law. They need no fit, so they serve where
 * a term such as alpha ties too many margins together for one, or where the fit stalls on a corner of Loevinger's H.
 */
public final class Wald extends NamedProvider implements DirectTest {
    private static final int MOST_CONSTRAINTS = 100;
    private static final int MOST_MARGIN_CELLS = 50_000;

    /** The error comes from the data and not from a null fit, which takes more cases than the likelihood ratio does. */
    private static final double LEAST_EFFECTIVE = 30;

    /** Derivatives need finite logs, and the exponential of this one is 0. */
    private static final double LOG_OF_NONE = -1000;

    public Wald() {
        super("wald", "Large-sample tests of constraints on margins by the delta method, with no fit");
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.WITH_FIT, OptionKey.DRAWS);
    }

    @Override
    public Applicability supports(TestRequest request, TestType type) {
        Table table = request.table();
        Hypothesis hypothesis = request.hypothesis();
        if (!(request.model() instanceof Multinomial)
                || table.hasComplexDesign()
                || table.layout().hasStructuralZeros()) {
            return Applicability.no("it needs independent cases, with no structural zeros");
        }
        if (hypothesis.hasEqualities() == hypothesis.hasInequalities()
                || (type == TestType.A && hypothesis.hasEqualities())) {
            return Applicability.no("it needs inequalities alone, or for type B equalities alone");
        }
        // An order of log odds ratios has its exact tests, and its constraints may be very many.
        if (!hypothesis.dependences(table.layout()).isEmpty()) {
            return Applicability.no("log odds ratios have better tests");
        }
        MarginSet margins = hypothesis.margins(table.layout());
        if (margins.size() > MOST_MARGIN_CELLS || table.incompleteTotal() > 0) {
            return Applicability.no("it needs complete cases, and a hypothesis about small margins");
        }
        Constraints constraints = hypothesis.onMargins(margins);
        if (constraints.size() == 0 || constraints.size() > MOST_CONSTRAINTS || !constraints.isComplete()) {
            return Applicability.no("it takes 1 to " + MOST_CONSTRAINTS + " constraints");
        }
        // A composed term with a zero denominator gets its own error from the test.
        if (!constraints.parameters().isComposed()
                && Arrays.stream(margins.counts(table)).anyMatch(count -> count == 0)) {
            return Applicability.no("an empty cell leaves a log with no variance to estimate");
        }
        return constraints.parameters().isComposed()
                ? DefaultRule.WALD.answer()
                : Applicability.onRequest("the likelihood ratio is more accurate");
    }

    @Override
    public PValue test(TestRequest request, TestType type) {
        Table table = request.table();
        MarginSet margins = request.hypothesis().margins(table.layout());
        Constraints constraints = request.hypothesis().onMargins(margins);
        double[] counts = margins.counts(table);
        double[] logs = margins.logProportions(counts);
        constraints.parameters().requireDefinedAt(logs);
        double[][] influences = influences(
                table,
                margins,
                constraints
                        .jacobian(Arrays.stream(logs)
                                .map(log -> log > LOG_OF_NONE ? log : LOG_OF_NONE)
                                .toArray())
                        .scaled(row -> 1, cell -> counts[cell] > 0 ? 1 / counts[cell] : 0));
        double[][] covariance = Stream.of(influences)
                .map(one -> Stream.of(influences)
                        .mapToDouble(other -> total(table, p -> one[p] * other[p]))
                        .toArray())
                .toArray(double[][]::new);
        ChiBarTest test = ChiBarTest.of(
                constraints.slacks(logs),
                covariance,
                Polyhedron.cone(SparseMatrix.identity(constraints.size())).withEqualities(constraints::isEquality),
                Double.POSITIVE_INFINITY,
                request.context());
        PValue pValue = type == TestType.B
                ? test.typeB()
                : test.typeA()
                        .orElseGet(() -> PValue.of(1, "since the constraints cannot all bind")
                                .withStatistic(new Quantity("statistic", "Wald's distance", 0)));
        boolean isThin = pValue.value() < 1
                && Stream.of(influences)
                        .anyMatch(own -> Math.pow(total(table, p -> own[p] * own[p]), 2)
                                < LEAST_EFFECTIVE * total(table, p -> Math.pow(own[p], 4)));
        return isThin ? pValue.withDoubt("some constraint rests on too few cases for a large-sample test") : pValue;
    }

    /** Each pattern's influence on each slack, less its stratum's mean, since the strata's sizes are fixed. */
    private static double[][] influences(Table table, MarginSet margins, SparseMatrix perCase) {
        SparseMatrix cells = margins.cellsOf(table);
        int[] ofCells = margins.strata();
        int[] strata = IntStream.range(0, cells.rows())
                .map(p -> ofCells[cells.column(cells.start(p))])
                .toArray();
        return Stream.of(perCase.toArray())
                .map(row -> {
                    double[] own = cells.times(row);
                    double[][] sums = new double[margins.margins().get(0).stratumCount()][2];
                    IntStream.range(0, own.length)
                            .forEach(
                                    p -> Numerics.addScaled(sums[strata[p]], table.count(p), new double[] {1, own[p]}));
                    Arrays.setAll(own, p -> own[p] - sums[strata[p]][1] / sums[strata[p]][0]);
                    return own;
                })
                .toArray(double[][]::new);
    }

    private static double total(Table table, IntToDoubleFunction value) {
        return IntStream.range(0, table.patternCount())
                .mapToDouble(p -> table.count(p) * value.applyAsDouble(p))
                .sum();
    }
}
