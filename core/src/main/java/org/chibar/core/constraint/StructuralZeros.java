package org.chibar.core.constraint;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.table.Layout;

/**
 * Takes structural zeros out of constraints.
 *
 * <p>In a sum such a cell is simply 0. A log of such cells alone is treated as unknown: the constraints must hold for
 * some value of it. Eliminating it (by Gauss for equalities, by Fourier and Motzkin for inequalities) keeps what they
 * say across the gap, so that independence becomes quasi-independence.
 */
final class StructuralZeros {
    private static final int MAX_ROWS = 50_000;

    /** A sum that is this small beside its terms is 0. */
    private static final double CANCELLED = 1e-13;

    /** A combination of the original slacks, with its coefficients on the unknown logs. */
    private record Row(Map<Integer, Double> weights, Map<Integer, Double> unknowns, boolean equality) {
        double at(int unknown) {
            return unknowns.getOrDefault(unknown, 0.0);
        }

        Row cancelled(int unknown, Row other) {
            double factor = -at(unknown) / other.at(unknown);
            return new Row(
                    sum(weights, factor, other.weights),
                    sum(unknowns, factor, other.unknowns),
                    equality && other.equality);
        }
    }

    private StructuralZeros() {}

    static Constraints eliminate(Constraints constraints) {
        if (!constraints.isComplete()) {
            throw InputException.of(
                    "unlisted-constraints",
                    "This order generates its constraints, which rules out structural zeros.",
                    "Use fewer variables.");
        }
        Layout layout = constraints.layout();
        Parameters parameters = constraints.parameters();
        SparseMatrix left = parameters.sums().scaled(row -> 1, cell -> layout.isStructuralZero(cell) ? 0 : 1);
        SparseMatrix ofVoid = constraints
                .oriented(parameters.logCoefficients())
                .scaled(row -> 1, sum -> left.rowNorm(sum) == 0 ? 1 : 0);
        List<Row> rows = new ArrayList<>();
        for (int row = 0; row < constraints.size(); row++) {
            Map<Integer, Double> unknowns = new TreeMap<>();
            IntStream.range(ofVoid.start(row), ofVoid.start(row + 1))
                    .forEach(e -> unknowns.put(ofVoid.column(e), ofVoid.value(e)));
            rows.add(new Row(Map.of(row, 1.0), unknowns, constraints.isEquality(row)));
        }
        int eliminated = 0;
        for (int unknown : IntStream.range(0, ofVoid.entries())
                .map(ofVoid::column)
                .distinct()
                .sorted()
                .toArray()) {
            rows = eliminate(rows, unknown, ++eliminated);
        }
        return rebuild(constraints, rows);
    }

    private static List<Row> eliminate(List<Row> rows, int unknown, int eliminated) {
        Optional<Row> pivot = rows.stream()
                .filter(row -> row.equality && row.at(unknown) != 0)
                .findFirst();
        if (pivot.isPresent()) {
            return rows.stream()
                    .filter(row -> !row.equals(pivot.get()))
                    .map(row -> row.at(unknown) == 0 ? row : row.cancelled(unknown, pivot.get()))
                    .toList();
        }
        List<Row> next = new ArrayList<>(
                rows.stream().filter(row -> row.at(unknown) == 0).toList());
        List<Row> falling = rows.stream().filter(row -> row.at(unknown) < 0).toList();
        boolean inequalitiesOnly = rows.stream().noneMatch(Row::equality);
        for (Row rising : rows.stream().filter(row -> row.at(unknown) > 0).toList()) {
            // Chernikov's rule: a combination of more rows than that is implied by the others.
            falling.stream()
                    .map(row -> rising.cancelled(unknown, row))
                    .filter(row -> !inequalitiesOnly || row.weights.size() <= eliminated + 1)
                    .forEach(next::add);
            if (next.size() > MAX_ROWS) {
                throw InputException.of(
                        "limit-exceeded",
                        "The structural zeros lead to more than {limit} constraints.",
                        "Merge categories, or declare fewer.",
                        MAX_ROWS);
            }
        }
        return next;
    }

    private static Constraints rebuild(Constraints constraints, List<Row> rows) {
        Parameters parameters = constraints.parameters();
        SparseMatrix.Builder builder = SparseMatrix.builder(constraints.size());
        Relation[] relations = new Relation[rows.size()];
        for (int k = 0; k < relations.length; k++) {
            Row row = rows.get(k);
            boolean alone = row.weights.size() == 1;
            row.weights.forEach((source, weight) -> builder.add(
                    source, alone ? 1 : weight * constraints.relation(source).sign()));
            builder.endRow();
            relations[k] = alone
                    ? constraints.relation(row.weights.keySet().iterator().next())
                    : row.equality ? Relation.EQUAL : Relation.AT_LEAST;
        }
        SparseMatrix weights = builder.build();
        Parameters combined = Parameters.of(
                        parameters.form.combined(weights).withoutCells(constraints.layout()::isStructuralZero))
                .with(parameters.captions.scorings())
                .labelled(k -> Parameters.describe(weights, k, parameters::label))
                .located(parameters.captions.combined(weights).coordinates());
        return new Constraints(
                constraints.layout(),
                combined,
                relations,
                weights.times(IntStream.range(0, constraints.size())
                        .mapToDouble(constraints::bound)
                        .toArray()),
                List.of());
    }

    private static Map<Integer, Double> sum(Map<Integer, Double> first, double factor, Map<Integer, Double> second) {
        Map<Integer, Double> sum = new TreeMap<>(first);
        second.forEach((key, value) ->
                sum.merge(key, factor * value, (a, b) -> Math.abs(a + b) <= CANCELLED * Math.abs(a) ? null : a + b));
        return sum;
    }
}
