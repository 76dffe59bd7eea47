package org.chibar.io.read.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.chibar.io.read.settings.Limits;

/** Every row in the input's order, at one byte per cell. */
public final class RowLog {
    private static final int BLOCK_BYTES = 1 << 18;

    private int width;
    private int blockRows = 1;
    private final List<Block> blocks = new ArrayList<>();
    private int[][] levelOfCode = {};
    private IntFunction<double[]> covariates = row -> new double[0];
    private int size;

    /** Rows are held in blocks, so that growing never copies them. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Block(byte[] codes, double[] counts, long[] lines) {}

    void add(byte[] codes, double count, long line) {
        if (size == 0) {
            width = codes.length;
            blockRows = Math.max(1, BLOCK_BYTES / (width + 16));
        }
        Limits.requireKeptRows(size + 1L, width);
        int at = size % blockRows;
        if (at == 0) {
            blocks.add(new Block(new byte[blockRows * width], new double[blockRows], new long[blockRows]));
        }
        Block block = blocks.get(blocks.size() - 1);
        System.arraycopy(codes, 0, block.codes, at * width, width);
        block.counts[at] = count;
        block.lines[at] = line;
        size++;
    }

    /** Sets each variable's level of each code, which is known only once all rows are read. */
    void decodeWith(int[][] levelOfCode, IntFunction<double[]> covariates) {
        this.covariates = covariates;
        this.levelOfCode = levelOfCode;
    }

    public int size() {
        return size;
    }

    public int[] levels(int row) {
        return PatternCounts.decode(block(row).codes, row % blockRows * width, levelOfCode);
    }

    public double[] covariates(int row) {
        return covariates.apply(Objects.checkIndex(row, size));
    }

    public double count(int row) {
        return block(row).counts[row % blockRows];
    }

    public long line(int row) {
        return block(row).lines[row % blockRows];
    }

    private Block block(int row) {
        return blocks.get(Objects.checkIndex(row, size) / blockRows);
    }
}
