package org.chibar.plugins.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.io.Hypotheses;
import org.chibar.io.ReadOptions;
import org.chibar.io.Tables;
import org.chibar.plugins.compare.bayes.Encompassing;
import org.chibar.plugins.compare.bayes.LogEstimate;

final class Data {
    /** By table and prior. Making one samples the unconstrained model, which all hypotheses can share. */
    private static final Map<List<Object>, Encompassing> SAMPLERS = new ConcurrentHashMap<>();

    private Data() {}

    static Table named(String name, String... strata) {
        Path file = Path.of("..", "shared", "data", "public", name + ".csv");
        assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), file + " is absent");
        return Tables.read(
                file,
                strata.length == 0
                        ? ReadOptions.defaults()
                        : ReadOptions.defaults().by(strata));
    }

    /** The counts of each group in turn. */
    static Table groups(int levels, double... counts) {
        return Table.of(
                Layout.stratified(
                        List.of(Variable.coded("g", counts.length / levels)), List.of(Variable.coded("y", levels))),
                counts);
    }

    static Hypothesis hypothesis(String text) {
        return Hypotheses.of(text, Context.defaults());
    }

    static Comparison compare(Table table, String... candidates) {
        return Analysis.of(table)
                .set(CompareKeys.CANDIDATE, List.of(candidates))
                .set(OptionKey.DRAWS, 40_000)
                .run("compare", Comparison.class)
                .result();
    }

    /** Under one prior alone, which is quicker. */
    static Encompassing.Evidence evidence(Table table, String text, double prior) {
        return SAMPLERS.computeIfAbsent(
                        List.of(table, prior), unused -> new Encompassing(table, prior, 200_000, Context.defaults()))
                .of(hypothesis(text));
    }

    /** Within four of its stated errors, which must be small. */
    static void assertNear(LogEstimate estimate, double exact) {
        assertThat(estimate.error()).isLessThan(0.02);
        assertThat(estimate.log()).isCloseTo(Math.log(exact), within(4 * estimate.error() + 1e-6));
    }
}
