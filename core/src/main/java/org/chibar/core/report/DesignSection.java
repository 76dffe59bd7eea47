package org.chibar.core.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.table.Records;
import org.chibar.core.table.SamplingDesign;
import org.chibar.core.table.Table;

/** Describes a table's sampling design, and what it costs each variable. */
final class DesignSection {
    /** With more variables than this, the text gives only the range of their design effects. */
    private static final int EFFECTS_LISTED = 6;

    private record Effect(String variable, double value) {}

    private DesignSection() {}

    static void write(Table table, SamplingDesign design, Document.Builder document) {
        List<Effect> effects = IntStream.range(0, table.layout().variables().size())
                .mapToObj(v -> new Effect(table.layout().variables().get(v).name(), effect(table, design, v)))
                .filter(effect -> Double.isFinite(effect.value))
                .toList();
        document.value("design.weighted", design.hasWeights())
                .value("design.clusters", design.clusters())
                .value("design.strata", design.strata())
                .value("design.replicates", design.replicates())
                .value("design.finitePopulation", design.hasPopulationSizes())
                .value("design.degreesOfFreedom", design.degreesOfFreedom())
                .value("design.sumOfWeights", design.sumOfWeights())
                .value("design.weightingEffect", design.weightingEffect())
                .only(
                        Set.of(Format.JSON),
                        json -> json.table(DataTable.of("design.effects", effects)
                                .text("variable", "", Effect::variable)
                                .number("designEffect", "", Effect::value)
                                .build()))
                .only(Set.of(Format.TEXT, Format.HTML), page -> {
                    page.heading("Design: " + parts(design));
                    page.paragraph(
                            design.isSimple()
                                    ? "The cases are independent and have equal weights, so the ordinary tests hold."
                                    : ofVariances(design) + ofWeights(design) + ofEffects(effects));
                });
    }

    private static String parts(SamplingDesign design) {
        String units = design.replicates() > 0
                ? design.replicates() + " sets of replicate weights"
                : Numbers.count((double) design.clusters())
                        + (design.hasClusters() ? " clusters" : " single cases")
                        + (design.strata() > 1 ? " in " + Numbers.count(design.strata()) + " strata" : "");
        return units + ", " + Numbers.count((double) design.degreesOfFreedom()) + " degrees of freedom";
    }

    private static String ofVariances(SamplingDesign design) {
        DoubleSummaryStatistics multipliers =
                Arrays.stream(design.replicateMultipliers()).summaryStatistics();
        String range = Numbers.decimal(multipliers.getMin())
                + (multipliers.getMax() > multipliers.getMin() ? " to " + Numbers.decimal(multipliers.getMax()) : "");
        return (design.replicates() > 0
                        ? "A variance is the sum of the replicates' squared deviations, times " + range + ". "
                        : "")
                + (design.hasPopulationSizes() ? "The variances have a finite population correction. " : "");
    }

    private static String ofWeights(SamplingDesign design) {
        return design.hasWeights()
                ? String.format(
                        Locale.ROOT,
                        "The weights sum to %,.0f, and alone multiply variances by about %.2f. Counts are weighted, and scaled to the number of cases. ",
                        design.sumOfWeights(),
                        design.weightingEffect())
                : "The weights are equal. ";
    }

    private static String ofEffects(List<Effect> effects) {
        DoubleSummaryStatistics all =
                effects.stream().mapToDouble(Effect::value).summaryStatistics();
        String listed = effects.size() > EFFECTS_LISTED
                ? String.format(
                        Locale.ROOT, "%.2f to %.2f, and %.2f on average", all.getMin(), all.getMax(), all.getAverage())
                : effects.stream()
                        .map(effect -> String.format(Locale.ROOT, "%.2f for %s", effect.value, effect.variable))
                        .collect(Collectors.joining(", "));
        return effects.isEmpty()
                ? ""
                : "The design effects, by which the variances of a variable's shares exceed a simple random sample's, are "
                        + listed + ".";
    }

    /** Rao and Scott's mean design effect of a variable's shares among the cases that answer it; NaN if it is constant. */
    private static double effect(Table table, SamplingDesign design, int variable) {
        double[] margin = table.margin(variable);
        double total = Numerics.sum(margin);
        Records records = table.records();
        int[] levels = IntStream.range(0, records.size())
                .map(r -> table.level(records.pattern(r), variable))
                .toArray();
        double cases = IntStream.range(0, levels.length)
                .filter(r -> levels[r] != Table.MISSING)
                .mapToDouble(design::cases)
                .sum();
        int[] used =
                IntStream.range(0, margin.length).filter(k -> margin[k] > 0).toArray();
        double[][] byLevel = IntStream.rangeClosed(Table.MISSING, margin.length - 1)
                .mapToObj(level -> Arrays.stream(used)
                        .mapToDouble(
                                k -> level == Table.MISSING ? 0 : ((level == k ? 1 : 0) - margin[k] / total) / total)
                        .toArray())
                .toArray(double[][]::new);
        double[][] covariance = design.covariance(used.length, r -> byLevel[levels[r] + 1]);
        return IntStream.range(0, used.length)
                        .mapToDouble(k -> cases * covariance[k][k] * total / margin[used[k]])
                        .sum()
                / (used.length - 1);
    }
}
