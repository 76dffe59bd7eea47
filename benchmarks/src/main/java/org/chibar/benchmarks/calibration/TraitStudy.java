package org.chibar.benchmarks.calibration;

import static org.chibar.benchmarks.calibration.Questionnaire.graded;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.plugin.Context;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.plugins.scale.Coefficient;
import org.chibar.plugins.scale.Dimension;
import org.chibar.plugins.scale.Scale;
import org.chibar.plugins.scale.Structure;

/** Measures how often the groups of items are exactly the planted ones, beside factor analysis with parallel analysis. */
public final class TraitStudy {
    private static final int SAMPLES = 200;
    private static final int CLUSTERS = 40;

    private static final int HUGE = 50_000;

    /** The items take the traits in turn, and every fourth is reversed. */
    private record Setting(Questionnaire items, int traits, double correlation, int cases, boolean clustered) {
        String key() {
            return String.format(
                    Locale.ROOT,
                    "%d,%d,%s,%d,%s,%d",
                    items.items(),
                    items.levels(),
                    items.name() + (clustered ? " in clusters" : ""),
                    traits,
                    traits > 1 ? correlation : "",
                    cases);
        }

        int[][] answers(UniformRandomProvider random) {
            Random normal = new Random(random.nextLong());
            double[][] ofClusters =
                    Stream.generate(() -> correlated(normal)).limit(CLUSTERS).toArray(double[][]::new);
            int[][] answers = new int[cases][];
            for (int c = 0; c < cases; c++) {
                double[] own = correlated(normal);
                double[] shared = ofClusters[c % CLUSTERS];
                int[] row = items.answers(
                        c, i -> clustered ? 0.8 * own[i % traits] + 0.6 * shared[i % traits] : own[i % traits], random);
                Arrays.setAll(row, i -> i % 4 == 3 && row[i] >= 0 ? items.levels() - 1 - row[i] : row[i]);
                answers[c] = row;
            }
            return answers;
        }

        private double[] correlated(Random normal) {
            double common = Math.sqrt(correlation) * normal.nextGaussian();
            return DoubleStream.generate(() -> common + Math.sqrt(1 - correlation) * normal.nextGaussian())
                    .limit(traits)
                    .toArray();
        }

        Table table(int[][] answers) {
            Layout layout = SampledCases.items(items.items(), items.levels());
            if (clustered) {
                SampledCases sampled = new SampledCases(layout);
                IntStream.range(0, cases).forEach(c -> sampled.add(answers[c], 0, c % CLUSTERS, 1));
                return sampled.build();
            }
            Table.Builder table = Table.builder(layout);
            Stream.of(answers).forEach(row -> table.add(row, 1));
            return table.build();
        }

        /** Whether two items share a label exactly if they share a trait. */
        boolean isPlanted(List<?> labels) {
            return IntStream.range(0, labels.size()).allMatch(i -> labels.indexOf(labels.get(i)) == i % traits);
        }
    }

    private record Found(boolean isPlanted, Optional<Coefficient> closeness) {}

    private TraitStudy() {}

    /** Takes the results file, the seed, and optionally a pattern for the settings and a limit on their data sets. */
    public static void main(String[] args) throws IOException {
        Results results = new Results(
                args,
                "items,levels,population,traits,correlation,cases,dataSets,right,closenessCoverage,rightByFactorAnalysis");
        Path folder = Files.createTempDirectory("traits");
        for (Setting setting : settings()) {
            int samples =
                    results.limit(setting.cases >= HUGE ? SAMPLES / 10 : setting.traits > 1 ? SAMPLES / 2 : SAMPLES);
            boolean hasPeer = setting.traits > 1;
            results.add(setting.key(), () -> {
                Context context = results.context();
                List<Found> found = context.execution().replicate(setting.key(), samples, (index, random) -> {
                    int[][] answers = setting.answers(random);
                    if (hasPeer) {
                        write(answers, folder.resolve(index + ".txt"));
                    }
                    return found(setting, Scale.of(setting.table(answers), context.forReplicate()));
                });
                List<Coefficient> intervals = found.stream()
                        .filter(each -> each.isPlanted && setting.traits == 2)
                        .flatMap(each -> each.closeness.stream())
                        .toList();
                return List.of(String.join(
                        ",",
                        setting.key(),
                        Integer.toString(samples),
                        MarkdownPage.percent(found, Found::isPlanted),
                        intervals.isEmpty()
                                ? ""
                                : MarkdownPage.percent(
                                        intervals,
                                        each -> each.lower() <= setting.correlation
                                                && setting.correlation <= each.upper()),
                        hasPeer ? MarkdownPage.percent(factors(folder), setting::isPlanted) : ""));
            });
        }
        Files.delete(folder);
    }

    private static Found found(Setting setting, Scale scale) {
        Structure structure = scale.structure().orElseThrow();
        List<List<String>> groups = structure.dimensions().stream()
                .flatMap(wide -> wide.facets().isEmpty() ? Stream.of(wide) : wide.facets().stream())
                .map(Dimension::items)
                .toList();
        return new Found(
                setting.isPlanted(scale.scalability().items().stream()
                        .map(item -> groups.stream()
                                .filter(group -> group.contains(item))
                                .findFirst())
                        .toList()),
                structure.closeness());
    }

    private static void write(int[][] answers, Path file) {
        try {
            Files.write(
                    file,
                    Stream.of(answers)
                            .map(row -> Arrays.stream(row)
                                    .mapToObj(Integer::toString)
                                    .collect(Collectors.joining(" ")))
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** For each sample in the folder, each item's factor. The samples are deleted. */
    private static List<List<String>> factors(Path folder) {
        try {
            Process process = new ProcessBuilder("Rscript", "benchmarks/peers/factors.R", folder.toString())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            List<List<String>> factors = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> List.of(line.split(" ", -1)))
                    .toList();
            if (factors.isEmpty()) {
                throw new IllegalStateException("R gave no factors; it needs the packages psych and GPArotation");
            }
            return factors;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Setting> settings() {
        List<Setting> all = new ArrayList<>();
        for (int levels : new int[] {2, 5}) {
            Questionnaire usual = items("usual", 12, levels, 1.5);
            Questionnaire steep = items("steep", 12, levels, 3.5);
            for (Questionnaire kind : List.of(
                    usual,
                    steep,
                    usual.withFloor(0.4),
                    steep.withFloor(0.4).with(Questionnaire.Blanks.SCATTERED),
                    usual.with(Questionnaire.Blanks.DROPOUT),
                    usual.with(Questionnaire.Blanks.BOOKLETS))) {
                IntStream.of(100, 1000, HUGE).forEach(cases -> all.add(new Setting(kind, 1, 1, cases, false)));
            }
            all.add(new Setting(usual, 1, 1, 1000, true));
            for (int cases : new int[] {100, 300, 2000}) {
                for (double correlation : new double[] {0.3, 0.6}) {
                    all.add(new Setting(usual, 2, correlation, cases, false));
                }
                all.add(new Setting(steep, 2, 0.6, cases, false));
                all.add(new Setting(items("usual", 15, levels, 1.5), 3, 0.4, cases, false));
            }
            all.add(new Setting(usual.with(Questionnaire.Blanks.SCATTERED), 2, 0.6, 1000, false));
            all.add(new Setting(usual, 2, 0.3, 1000, true));
        }
        return all;
    }

    private static Questionnaire items(String name, int items, int levels, double slope) {
        return graded(name, items, levels, i -> slope * (1 + 0.25 * Math.sin(i)), i -> 2.4 * i / (items - 1) - 1.2);
    }
}
