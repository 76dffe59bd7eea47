package org.chibar.plugins.latentclass.em;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.chibar.core.plugin.Context;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.Data;
import org.chibar.plugins.latentclass.constraint.Blocks;
import org.chibar.plugins.latentclass.shape.Shape;
import org.junit.jupiter.api.Test;

class EmTest {
    @Test
    void acceleratedStepsNeverLowerTheLikelihood() {
        Table table = Data.ofTable6(300, 5);
        Shape shape = new Shape(table.layout().variables(), 4);
        Context context = Context.defaults();
        for (String order : List.of("none", "stochastic", "tp2", "pqd")) {
            Mixture model = new Mixture(
                    new Patterns(table),
                    shape,
                    Blocks.of(shape, context.plugins().order(order), () -> new int[0]),
                    context);
            Em em = new Em(model, new Random(2).doubles(shape.length(), 1, 20).toArray(), Em.FINAL_FLOOR);
            double first = em.logLikelihood();
            for (int cycle = 0; cycle < 60; cycle++) {
                double before = em.logLikelihood();
                em.advance();
                assertThat(em.logLikelihood()).as(order).isGreaterThan(before - 1e-9);
            }
            assertThat(em.logLikelihood()).isGreaterThan(first + 10);
        }
    }
}
