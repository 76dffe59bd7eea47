package org.chibar.plugins.latentclass;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.plugin.Execution;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With no classes in the data, a large sample leaves a ridge on which plain EM takes millions of steps. */
class FlatRidgeTest {
    @ParameterizedTest
    @CsvSource({"none, 2", "none, 4", "stochastic, 3"})
    void independentItemsAreFitted(String order, int classes) {
        fitSamples(order, classes, 1);
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource({"none, 2", "none, 4", "stochastic, 3"})
    void soAreMoreSamplesOfThem(String order, int classes) {
        fitSamples(order, classes, 8);
    }

    private static void fitSamples(String order, int classes, int samples) {
        Layout layout = Layout.of(IntStream.range(0, 5)
                .mapToObj(item -> Variable.coded("x" + item, 2))
                .toList());
        for (int sample = 0; sample < samples; sample++) {
            UniformRandomProvider random = Execution.defaults().random("ridge", sample);
            Table.Builder cases = Table.builder(layout);
            for (int i = 0; i < 50_000; i++) {
                cases.add(
                        IntStream.range(0, 5)
                                .map(item -> random.nextDouble() < 0.3 + 0.1 * item ? 1 : 0)
                                .toArray(),
                        1);
            }
            Analysis analysis = Analysis.of(cases.build());
            Fit fit = analysis.order(order)
                    .option("classes", classes)
                    .option("starts", 8)
                    .fit();
            assertThat(fit.certificate().kktResidual()).isLessThanOrEqualTo(1e-7);
            assertThat(fit.deviance())
                    .isLessThan(analysis.order("independence").fit().deviance());
        }
    }
}
