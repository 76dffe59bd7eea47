package org.chibar.parameterizations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Memory;
import org.chibar.core.constraint.Axis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.table.Variable;
import org.chibar.parameterizations.functions.Scores;
import org.chibar.parameterizations.syntax.Formula;

/**
 * A formula worked out for one array. As many elements as there are coefficients settle all the others, which gives
 * sparse equalities. Each category is compared with its axis's first, and a column that earlier ones span is left out.
 */
final class Design {
    /** An entry this small beside its column's largest is what rounding left of 0. */
    private static final double CANCELLED = 1e-10;

    /** @param firsts how many of its categories are the first of their axis */
    private record Regressor(List<String> names, int firsts, IntToDoubleFunction value) {}

    private Parameters array;
    private final List<String> names = new ArrayList<>();
    private final List<Integer> pivots = new ArrayList<>();

    /** Combinations of the design's columns, each 1 at its own pivot and 0 at the others, and then their weights. */
    private final List<double[]> reduced = new ArrayList<>();

    Design(Parameters array, Formula formula) {
        this.array = array;
        for (List<Formula.Factor> effect : formula.effects()) {
            List<Regressor> columns = List.of(new Regressor(List.of(), 0, element -> 1));
            for (Formula.Factor factor : effect) {
                List<Regressor> more = regressors(factor);
                columns = columns.stream()
                        .flatMap(left -> more.stream()
                                .map(right -> new Regressor(
                                        Stream.concat(left.names.stream(), right.names.stream())
                                                .toList(),
                                        left.firsts + right.firsts,
                                        element -> left.value.applyAsDouble(element)
                                                * right.value.applyAsDouble(element))))
                        .toList();
            }
            Memory.require(
                    16.0 * array.size() * Math.min(array.size(), reduced.size() + columns.size()),
                    "The formula's design");
            columns.stream().sorted(Comparator.comparingInt(Regressor::firsts)).forEachOrdered(this::add);
        }
    }

    /** Each other element, less what the pivots make it. */
    Parameters residuals() {
        SparseMatrix.Builder rows = SparseMatrix.builder(array.size());
        for (int element = 0; element < array.size(); element++) {
            if (!pivots.contains(element)) {
                double[] row = combination(element, -1);
                row[element] = 1;
                append(row, rows);
            }
        }
        SparseMatrix weights = rows.build();
        return array.combined(weights).labelled(row -> Parameters.describe(weights, row, array::label));
    }

    Parameters coefficients() {
        SparseMatrix.Builder rows = SparseMatrix.builder(array.size());
        IntStream.range(0, names.size()).forEach(k -> append(combination(array.size() + k, 1), rows));
        return array.combined(rows.build()).labelled(names::get);
    }

    private double[] combination(int entry, double sign) {
        double[] row = new double[array.size()];
        for (int k = 0; k < pivots.size(); k++) {
            row[pivots.get(k)] = sign * reduced.get(k)[entry];
        }
        return row;
    }

    private static void append(double[] row, SparseMatrix.Builder rows) {
        double largest = Arrays.stream(row).map(Math::abs).max().orElse(0);
        IntStream.range(0, row.length)
                .filter(k -> Math.abs(row[k]) > CANCELLED * largest)
                .forEach(k -> rows.add(k, row[k]));
        rows.endRow();
    }

    private List<Regressor> regressors(Formula.Factor factor) {
        int index = ArrayOperations.axis(array, factor.axis());
        Axis axis = array.axes().get(index);
        int stride = array.axes().stream().skip(index + 1L).mapToInt(Axis::size).reduce(1, (a, b) -> a * b);
        IntUnaryOperator position = element -> element / stride % axis.size();
        if (factor.degree() == 0 || axis.size() == 0) {
            return IntStream.range(0, axis.size())
                    .mapToObj(k -> new Regressor(
                            List.of(axis.name() + "=" + axis.positions().get(k)),
                            k == 0 ? 1 : 0,
                            element -> position.applyAsInt(element) == k ? 1 : 0))
                    .toList();
        }
        Variable variable = new Variable(axis.name(), axis.positions());
        double[] scores = Scores.given(factor.arguments(), "scores", variable).orElseGet(() -> Scores.of(variable));
        if (!factor.arguments().asMap().containsKey("scores")) {
            array = array.scoredBy(variable, scores);
        }
        return List.of(new Regressor(
                List.of(axis.name() + (factor.degree() > 1 ? "^" + factor.degree() : "")),
                0,
                element -> Math.pow(scores[position.applyAsInt(element)], factor.degree())));
    }

    /** One step of Gauss–Jordan elimination, on columns. */
    private void add(Regressor regressor) {
        int size = array.size();
        if (pivots.size() == size) {
            return;
        }
        double[] column = new double[2 * size];
        IntStream.range(0, size).forEach(element -> column[element] = regressor.value.applyAsDouble(element));
        double scale = Arrays.stream(column).map(Math::abs).max().orElseThrow();
        column[size + pivots.size()] = 1;
        for (int k = 0; k < pivots.size(); k++) {
            subtract(column, reduced.get(k), column[pivots.get(k)]);
        }
        int pivot = IntStream.range(0, size)
                .reduce((a, b) -> Math.abs(column[b]) > Math.abs(column[a]) ? b : a)
                .orElseThrow();
        double lead = column[pivot];
        if (Math.abs(lead) > CANCELLED * scale) {
            Arrays.setAll(column, k -> column[k] / lead);
            reduced.forEach(earlier -> subtract(earlier, column, earlier[pivot]));
            reduced.add(column);
            pivots.add(pivot);
            names.add(regressor.names.isEmpty() ? "intercept" : String.join(":", regressor.names));
        }
    }

    private static void subtract(double[] from, double[] other, double times) {
        for (int k = 0; times != 0 && k < from.length; k++) {
            from[k] -= times * other[k];
        }
    }
}
