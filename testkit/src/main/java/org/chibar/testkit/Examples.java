package org.chibar.testkit;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Relation;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Provider;
import org.chibar.core.table.DesignBuilder;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** Small tables that the contracts try providers on. */
final class Examples {
    private Examples() {}

    static Layout layout(int... sizes) {
        return Layout.of(IntStream.range(0, sizes.length)
                .mapToObj(v -> Variable.coded("x" + (v + 1), sizes[v]))
                .toList());
    }

    /** With association of both signs; the second has zeros, and the third's unseen cell is empty. */
    static List<Table> tables() {
        return List.of(
                Table.of(layout(3, 3), 30, 22, 14, 15, 31, 12, 21, 17, 28),
                Table.of(layout(2, 3), 4, 0, 2, 1, 3, 1),
                Table.of(layout(2, 2, 2), 0, 21, 17, 9, 25, 8, 6, 14),
                Table.of(layout(2, 2, 2, 2), 40, 9, 8, 6, 11, 2, 7, 9, 10, 6, 3, 12, 5, 11, 13, 45));
    }

    /** The plain tables, and for a provider that allows for a design, one that has it. */
    static List<Table> with(List<Table> plain, Provider provider) {
        return provider.usesDesign()
                ? Stream.concat(plain.stream(), Stream.of(clustered(1))).toList()
                : plain;
    }

    /** Two groups with one risk, of 15 clusters each. The clusters' own risks vary so much that ignoring them shows. */
    static Table clustered(long seed) {
        Random random = new Random(seed);
        DesignBuilder design = new DesignBuilder();
        for (int cluster = 0; cluster < 30; cluster++) {
            double risk = 0.05 + 0.9 * random.nextDouble();
            long events = 1 + random.doubles(28).filter(draw -> draw < risk).count();
            design.add(2 * (cluster % 2), "", "c" + cluster, (double) (30 - events), 1)
                    .add(2 * (cluster % 2) + 1, "", "c" + cluster, (double) events, 1);
        }
        return design.applyTo(Table.of(layout(2, 2), 1, 1, 1, 1), cell -> cell);
    }

    static Hypothesis positiveAssociation() {
        return Hypothesis.of(LocalAssociation::on, Relation.AT_LEAST, 0);
    }

    static Context withThreads(Context context, int threads) {
        return context.withExecution(context.execution().withThreads(threads));
    }
}
