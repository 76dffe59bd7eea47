package org.chibar.inference.exact;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A partition of some of a sample's patterns. A stratum with one pattern shows no association, and is left out. */
final class Strata {
    /** The patterns, stratum by stratum. */
    final int[] patterns;

    private final int[] ends;

    private Strata(int[] patterns, int[] ends) {
        this.patterns = patterns;
        this.ends = ends;
    }

    static Strata whole(int patterns) {
        return new Strata(IntStream.range(0, patterns).toArray(), new int[] {patterns});
    }

    int count() {
        return ends.length;
    }

    int start(int stratum) {
        return stratum == 0 ? 0 : ends[stratum - 1];
    }

    int end(int stratum) {
        return ends[stratum];
    }

    /** The level, in a stratum, of a column that it was split by. */
    int level(int stratum, ItemColumn column) {
        return column.levels[patterns[start(stratum)]];
    }

    /** Each stratum split by each column. Patterns with no level are dropped, or else make a stratum of their own. */
    Strata split(List<ItemColumn> columns, boolean keepsMissing) {
        Strata strata = this;
        for (ItemColumn column : columns) {
            strata = strata.split(column.levels, column.size, keepsMissing);
        }
        return strata;
    }

    private Strata split(short[] levels, int size, boolean keepsMissing) {
        int[] sorted = new int[start(count())];
        IntStream.Builder newEnds = IntStream.builder();
        int[] places = new int[size + 1];
        int filled = 0;
        for (int s = 0; s < ends.length; s++) {
            Arrays.fill(places, 0);
            for (int i = start(s); i < ends[s]; i++) {
                places[levels[patterns[i]] + 1]++;
            }
            for (int level = 0; level <= size; level++) {
                int many = places[level];
                boolean kept = many > 1 && (level > 0 || keepsMissing);
                places[level] = kept ? filled : -1;
                if (kept) {
                    filled += many;
                    newEnds.add(filled);
                }
            }
            for (int i = start(s); i < ends[s]; i++) {
                int level = levels[patterns[i]] + 1;
                if (places[level] >= 0) {
                    sorted[places[level]++] = patterns[i];
                }
            }
        }
        return new Strata(sorted, newEnds.build().toArray());
    }
}
