package org.chibar.core.constraint;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rank of a matrix of 0s and ±1s, by elimination modulo a large prime. Rows that end in different columns are
 * independent, and among minors those are nearly all, so only a small block is left to eliminate.
 */
final class UnitRank {
    private static final long PRIME = Integer.MAX_VALUE;

    private UnitRank() {}

    static boolean suits(SparseMatrix matrix) {
        return IntStream.range(0, matrix.entries()).allMatch(e -> Math.abs(matrix.value(e)) == 1);
    }

    static int of(SparseMatrix matrix) {
        int[] pivots = Rank.pivots(matrix);
        int free = (int) Arrays.stream(pivots).filter(row -> row < 0).count();
        // Each column in terms of the free ones, where the pivot rows are 0.
        long[][] columns = new long[pivots.length][];
        for (int column = 0, next = 0; column < pivots.length; column++) {
            int row = pivots[column];
            if (row < 0) {
                columns[column] = new long[free];
                columns[column][next++] = 1;
            } else {
                int last = matrix.start(row + 1) - 1;
                columns[column] = sum(matrix, matrix.start(row), last, -(int) matrix.value(last), columns, free);
            }
        }
        long[][] basis = new long[free][];
        int rank = pivots.length - free;
        for (int row = 0; row < matrix.rows(); row++) {
            int end = matrix.start(row + 1);
            if (end > matrix.start(row) && pivots[matrix.column(end - 1)] != row) {
                rank += extend(basis, sum(matrix, matrix.start(row), end, 1, columns, free)) ? 1 : 0;
            }
        }
        return rank;
    }

    private static long[] sum(SparseMatrix matrix, int from, int to, int sign, long[][] columns, int free) {
        long[] sum = new long[free];
        for (int e = from; e < to; e++) {
            long factor = sign * (long) matrix.value(e);
            long[] column = columns[matrix.column(e)];
            for (int k = 0; k < free; k++) {
                sum[k] += factor * column[k];
            }
        }
        for (int k = 0; k < free; k++) {
            sum[k] = sum[k] == 0 ? 0 : Math.floorMod(sum[k], PRIME);
        }
        return sum;
    }

    /** Adds what is left of a vector to an echelon basis whose rows start with 1, and says whether anything was. */
    private static boolean extend(long[][] basis, long[] vector) {
        for (int lead = 0; lead < vector.length; lead++) {
            if (vector[lead] != 0 && basis[lead] == null) {
                long inverse = BigInteger.valueOf(vector[lead])
                        .modInverse(BigInteger.valueOf(PRIME))
                        .longValue();
                basis[lead] = Arrays.stream(vector)
                        .map(value -> value * inverse % PRIME)
                        .toArray();
                return true;
            }
            long factor = PRIME - vector[lead];
            for (int k = lead; factor < PRIME && k < vector.length; k++) {
                vector[k] = basis[lead][k] == 0 ? vector[k] : (vector[k] + factor * basis[lead][k]) % PRIME;
            }
        }
        return false;
    }
}
