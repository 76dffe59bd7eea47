package org.chibar.solvers;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** Seeded tables of many shapes, from nearly empty to dense. */
final class RandomTables {
    private RandomTables() {}

    static Table of(int seed) {
        Random random = new Random(seed * 7919L);
        int count = 2 + random.nextInt(5);
        int extraLevels = count == 2 ? 7 : count == 3 ? 4 : count == 4 ? 2 : 1;
        Layout layout = Layout.of(IntStream.range(0, count)
                .mapToObj(v -> Variable.coded("v" + v, 2 + random.nextInt(extraLevels)))
                .toList());
        return fill(layout, random);
    }

    static Table fill(Layout layout, Random random) {
        double density = new double[] {0.05, 0.15, 0.3, 0.6, 1}[random.nextInt(5)];
        double spread = 2 * random.nextDouble();
        double[] counts = new double[layout.cellCount()];
        Arrays.setAll(
                counts,
                i -> random.nextDouble() < density ? Math.floor(3 * Math.exp(spread * random.nextGaussian())) : 0);
        for (int s = 0; s < layout.stratumCount(); s++) {
            counts[s * layout.stratumSize() + random.nextInt(layout.stratumSize())]++;
        }
        return Table.of(layout, counts);
    }
}
