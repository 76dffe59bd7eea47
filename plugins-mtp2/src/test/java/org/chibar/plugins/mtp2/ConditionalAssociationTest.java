package org.chibar.plugins.mtp2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.Term;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ConditionalAssociationTest {
    private static Table random(int items, long seed) {
        return Table.of(
                Layout.of(IntStream.range(0, items)
                        .mapToObj(v -> Variable.coded("v" + v, 2))
                        .toList()),
                new Random(seed).ints(1 << items, 1, 30).asDoubleStream().toArray());
    }

    @Test
    void generatingConstraintsMatchesListingThemAll() {
        Table table = random(5, 1);
        Term all = layout -> Parameters.stack(Stream.concat(
                        Stream.of(LocalAssociation.on(layout)),
                        IntStream.range(0, 25)
                                .filter(k -> k / 5 < k % 5)
                                .boxed()
                                .flatMap(k -> new ItemPair(layout, k / 5, k % 5).allPooled()))
                .toList());
        assertThat(all.on(table.layout()).size()).isEqualTo(2550);
        assertThat(Analysis.of(table).order("ca").fit().deviance())
                .isCloseTo(
                        Analysis.of(table)
                                .hypothesis(Hypothesis.of(all, Relation.AT_LEAST, 0))
                                .option("starts", 1)
                                .fit()
                                .deviance(),
                        within(1e-6));
    }

    @Tag("slow")
    @Test
    void aFitToSixItemsMeetsAllMillionConstraints() {
        Table table = PublicData.firstItems("math-exam", 6);
        double[] fitted = Analysis.of(table).order("ca").fit().fitted();
        double lowest = 0;
        for (int first = 1; first < 64; first *= 2) {
            for (int second = 2 * first; second < 64; second *= 2) {
                int pair = first | second;
                int[] others = IntStream.range(0, 64)
                        .filter(cell -> (cell & pair) == 0)
                        .toArray();
                // Each set of the other items' patterns is a smaller set and its lowest member.
                int[] corners = {0, pair, first, second};
                double[][] sums = new double[1 << 16][corners.length];
                for (int set = 1; set < sums.length; set++) {
                    for (int c = 0; c < corners.length; c++) {
                        sums[set][c] = sums[set & (set - 1)][c]
                                + fitted[others[Integer.numberOfTrailingZeros(set)] | corners[c]];
                    }
                    lowest = Math.min(lowest, Math.log(sums[set][0] * sums[set][1] / sums[set][2] / sums[set][3]));
                }
            }
        }
        assertThat(lowest).isGreaterThan(-1e-8);
    }

    @Test
    void sevenItemsAreRefused() {
        assertThatThrownBy(() -> Analysis.of(random(7, 1)).order("ca").fit())
                .hasMessageContaining("up to 6 binary items");
    }
}
