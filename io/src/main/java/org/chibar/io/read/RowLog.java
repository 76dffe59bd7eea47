package org.chibar.io.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.chibar.core.table.Table;

/** Every row in the input's order, at one byte per cell. A byte is 0 for a missing value, or a category's code. */
public final class RowLog {
    private static final int BLOCK_BYTES = 1 << 18;

    private final int width;
    private final int blockRows;
    private final List<Block> blocks = new ArrayList<>();
    private int[][] levelOfCode = {};
    private int size;

    /** Rows are held in blocks, so that growing never copies them. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Block(byte[] codes, double[] counts, long[] lines) {}

    public RowLog(int width) {
        this.width = width;
        this.blockRows = Math.max(1, BLOCK_BYTES / (width + 16));
    }

    public void add(byte[] codes, double count, long line) {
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
    public void decodeWith(int[][] levelOfCode) {
        this.levelOfCode = levelOfCode;
    }

    public int size() {
        return size;
    }

    public int[] levels(int row) {
        byte[] codes = block(row).codes;
        int start = row % blockRows * width;
        int[] levels = new int[width];
        Arrays.setAll(
                levels, v -> codes[start + v] == 0 ? Table.MISSING : levelOfCode[v][(codes[start + v] & 0xFF) - 1]);
        return levels;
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
