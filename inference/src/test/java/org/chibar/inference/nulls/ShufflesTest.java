package org.chibar.inference.nulls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.plugin.Execution;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;

class ShufflesTest {
    @Test
    void theChainHasFishersNoncentralLaw() {
        Shuffles shuffles =
                new Shuffles(Table.of(Layout.of(Variable.coded("a", 2), Variable.coded("b", 2)), 0, 3, 3, 0));
        UniformRandomProvider random = Execution.defaults().random("test", 0);
        double[] shares = new double[4];
        for (int draw = 0; draw < 20_000; draw++) {
            shares[(int) shuffles.from(new double[] {3, 1, 1, 1}, random).cellCounts()[0]] += 1 / 20_000.0;
        }
        // C(3, x)² · 3^x
        assertThat(shares).containsExactly(new double[] {1 / 136.0, 27 / 136.0, 81 / 136.0, 27 / 136.0}, within(0.012));
    }
}
