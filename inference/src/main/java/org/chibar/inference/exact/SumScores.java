package org.chibar.inference.exact;

import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** Each pattern's sum over some items, with categories scored 0, 1, 2, … and scaled up for the items left blank. */
final class SumScores {
    /** Finer scores would add time and no power. */
    static final int MAX_LEVELS = 256;

    private final int[] sums;

    /** The most that each pattern's answers could have summed to. */
    private final int[] ceilings;

    private int ceiling;

    SumScores(List<ItemColumn> items, int patterns) {
        this.sums = new int[patterns];
        this.ceilings = new int[patterns];
        items.forEach(this::add);
    }

    void add(ItemColumn item) {
        ceiling += item.size - 1;
        for (int p = 0; p < sums.length; p++) {
            if (item.levels[p] >= 0) {
                sums[p] += item.levels[p];
                ceilings[p] += item.size - 1;
            }
        }
    }

    /** The score on all but these items, in at most so many levels. It is missing if none of the rest is answered. */
    ItemColumn without(List<ItemColumn> items, int mostLevels) {
        int[] rest = sums.clone();
        int[] most = ceilings.clone();
        int top = Math.min(
                mostLevels - 1,
                ceiling - items.stream().mapToInt(item -> item.size - 1).sum());
        for (ItemColumn item : items) {
            short[] levels = item.levels;
            int highest = item.size - 1;
            for (int p = 0; p < rest.length; p++) {
                int answered = ~(levels[p] >> 31);
                rest[p] -= levels[p] & answered;
                most[p] -= highest & answered;
            }
        }
        double[] scales = IntStream.rangeClosed(0, ceiling)
                .mapToDouble(reach -> (double) top / reach)
                .toArray();
        short[] levels = new short[rest.length];
        for (int p = 0; p < levels.length; p++) {
            levels[p] = (short) (most[p] == 0 ? Table.MISSING : rest[p] * scales[most[p]] + 0.5);
        }
        return ItemColumn.of(Variable.coded("sum", top + 1), levels);
    }
}
