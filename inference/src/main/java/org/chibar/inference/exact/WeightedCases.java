package org.chibar.inference.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chibar.core.table.SamplingDesign;
import org.chibar.core.table.Table;

/**
 * The sampling design of an {@link ItemSample}'s patterns.
 *
 * @param records each pattern's place in the design
 */
@SuppressWarnings("ArrayRecordComponent")
record WeightedCases(Table table, int[] records) {
    static WeightedCases of(Table table) {
        return new WeightedCases(table, IntStream.range(0, table.patternCount()).toArray());
    }

    SamplingDesign design() {
        return table.design().orElseThrow();
    }

    WeightedCases select(int[] patterns) {
        return new WeightedCases(
                table, Arrays.stream(patterns).map(p -> records[p]).toArray());
    }
}
