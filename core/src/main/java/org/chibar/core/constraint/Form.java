package org.chibar.core.constraint;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The matrices of {@code K·s + Q·exp(L·s) + A·p + c + f(L·s)} with {@code s = log(M·p)}, and their algebra.
 *
 * @param logs K
 * @param sums M
 * @param ofRatios Q
 * @param ratios L
 * @param linear A
 * @param constants c, as one column
 * @param composites f
 */
record Form(
        SparseMatrix logs,
        SparseMatrix sums,
        SparseMatrix ofRatios,
        SparseMatrix ratios,
        SparseMatrix linear,
        SparseMatrix constants,
        Composites composites) {
    static Form of(SparseMatrix logs, SparseMatrix sums, SparseMatrix linear) {
        int rows = logs.rows();
        return new Form(
                logs,
                sums,
                SparseMatrix.zero(rows, 0),
                SparseMatrix.zero(0, sums.rows()),
                linear,
                SparseMatrix.zero(rows, 1),
                Composites.none(rows));
    }

    static Form stack(List<Form> blocks) {
        Function<Function<Form, SparseMatrix>, List<SparseMatrix>> each =
                part -> blocks.stream().map(part).toList();
        SparseMatrix linear = SparseMatrix.stack(each.apply(Form::linear));
        SparseMatrix constants = SparseMatrix.stack(each.apply(Form::constants));
        if (blocks.stream().allMatch(Form::takesLogsOfCells)) {
            return of(SparseMatrix.stack(each.apply(Form::logs)), blocks.get(0).sums, linear)
                    .withConstants(constants);
        }
        return new Form(
                diagonal(each.apply(Form::logs)),
                SparseMatrix.stack(each.apply(Form::sums)),
                diagonal(each.apply(Form::ofRatios)),
                diagonal(each.apply(Form::ratios)),
                linear,
                constants,
                Composites.stack(blocks));
    }

    Form withConstants(SparseMatrix column) {
        return new Form(logs, sums, ofRatios, ratios, linear, column, composites);
    }

    Form combined(SparseMatrix weights) {
        return new Form(
                weights.times(logs),
                sums,
                weights.times(ofRatios),
                ratios,
                weights.times(linear),
                weights.times(constants),
                composites.combined(weights));
    }

    boolean takesLogsOfCells() {
        return ratios.rows() == 0
                && composites.isEmpty()
                && sums.rows() == sums.columns()
                && sums.equals(SparseMatrix.identity(sums.rows()));
    }

    /** Each sum and ratio once, and only if used, so that equal terms cancel and log-linear structure shows. */
    Form simplified() {
        if (takesLogsOfCells()) {
            return this;
        }
        SparseMatrix sameSum = firstEqualRows(sums);
        SparseMatrix allRatios = ratios.times(sameSum);
        SparseMatrix sameRatio = firstEqualRows(allRatios);
        SparseMatrix q = ofRatios.times(sameRatio);
        Composites f = composites.withoutUnused().renumbered(ratio -> sameRatio.column(sameRatio.start(ratio)));
        int[] usedRatios = IntStream.concat(usedColumns(q).stream(), f.inputs())
                .distinct()
                .sorted()
                .toArray();
        SparseMatrix l = allRatios.selectRows(usedRatios);
        SparseMatrix k = logs.times(sameSum);
        int[] used = usedColumns(SparseMatrix.stack(List.of(k, l))).stream().toArray();
        SparseMatrix m = sums.selectRows(used);
        k = selectColumns(k, used);
        if (usedRatios.length == 0
                && f.isEmpty()
                && m.entries() == m.rows()
                && IntStream.range(0, m.entries()).allMatch(e -> m.value(e) == 1)) {
            return of(k.times(m), SparseMatrix.identity(m.columns()), linear).withConstants(constants);
        }
        return new Form(
                k,
                m,
                selectColumns(q, usedRatios),
                selectColumns(l, used),
                linear,
                constants,
                f.renumbered(ratio -> Arrays.binarySearch(usedRatios, ratio)));
    }

    /** The same functions where some cells are 0. A sum with no other cell is dropped, with the ratios that use it. */
    Form withoutCells(IntPredicate isZero) {
        IntToDoubleFunction keep = cell -> isZero.test(cell) ? 0 : 1;
        SparseMatrix m = sums.scaled(row -> 1, keep);
        IntPredicate isVoid = sum -> m.rowNorm(sum) == 0;
        IntToDoubleFunction keepRatio = ratio -> IntStream.range(ratios.start(ratio), ratios.start(ratio + 1))
                        .map(ratios::column)
                        .anyMatch(isVoid)
                ? 0
                : 1;
        return new Form(
                logs.scaled(row -> 1, sum -> isVoid.test(sum) ? 0 : 1),
                m,
                ofRatios.scaled(row -> 1, keepRatio),
                ratios,
                linear.scaled(row -> 1, keep),
                constants,
                composites.renumbered(ratio -> keepRatio.applyAsDouble(ratio) == 0 ? Composites.VOID : ratio));
    }

    /** All coefficients side by side, so that two rows are the same function exactly when they are equal. */
    SparseMatrix coefficients() {
        return beside(logs, ofRatios, linear, composites.weights());
    }

    static SparseMatrix beside(SparseMatrix... blocks) {
        return SparseMatrix.stack(Stream.of(blocks).map(SparseMatrix::transpose).toList())
                .transpose();
    }

    /** A row's entries as a value that can be a key. */
    static DoubleBuffer key(SparseMatrix matrix, int row, double divisor) {
        double[] key = new double[2 * (matrix.start(row + 1) - matrix.start(row))];
        for (int k = 0, e = matrix.start(row); k < key.length; e++) {
            key[k++] = matrix.column(e);
            key[k++] = matrix.value(e) / divisor;
        }
        return DoubleBuffer.wrap(key);
    }

    private static SparseMatrix firstEqualRows(SparseMatrix matrix) {
        Map<DoubleBuffer, Integer> first = new HashMap<>();
        return SparseMatrix.identity(matrix.rows())
                .selectRows(IntStream.range(0, matrix.rows())
                        .map(row -> first.computeIfAbsent(key(matrix, row, 1), unused -> row))
                        .toArray());
    }

    static BitSet usedColumns(SparseMatrix matrix) {
        BitSet used = new BitSet();
        IntStream.range(0, matrix.entries()).forEach(e -> used.set(matrix.column(e)));
        return used;
    }

    static SparseMatrix selectColumns(SparseMatrix matrix, int[] columns) {
        return matrix.times(
                SparseMatrix.identity(matrix.columns()).selectRows(columns).transpose());
    }

    static SparseMatrix diagonal(List<SparseMatrix> blocks) {
        SparseMatrix.Builder diagonal = SparseMatrix.builder(
                blocks.stream().mapToInt(SparseMatrix::columns).sum());
        int shift = 0;
        for (SparseMatrix block : blocks) {
            for (int row = 0; row < block.rows(); row++) {
                for (int e = block.start(row); e < block.start(row + 1); e++) {
                    diagonal.add(shift + block.column(e), block.value(e));
                }
                diagonal.endRow();
            }
            shift += block.columns();
        }
        return diagonal.build();
    }
}
