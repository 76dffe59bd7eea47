package org.chibar.benchmarks.calibration;

import static org.chibar.benchmarks.calibration.Questionnaire.graded;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.plugin.Context;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.plugins.scale.Functioning;
import org.chibar.plugins.scale.Scale;

/** Measures how often items are said to work differently in groups: where none does, and where the first one does. */
public final class FunctioningStudy {
    private static final double LEVEL = 0.05;
    private static final int SAMPLES = 400;
    private static final int CLUSTERS = 40;

    /**
     * @param impact how far the last group's trait is above the first's, in standard deviations
     * @param bias how much higher the first item sees the last group's trait
     */
    private record Setting(Questionnaire items, int groups, boolean clustered, int cases, double impact, double bias) {
        String key() {
            return String.format(
                    Locale.ROOT,
                    "%d,%d,%s,%d,%d,%.1f,%.1f",
                    items.items(),
                    items.levels(),
                    items.name() + (clustered ? " in weighted clusters" : ""),
                    groups,
                    cases,
                    impact,
                    bias);
        }

        Table sample(UniformRandomProvider random) {
            Layout layout = Layout.stratified(
                    List.of(Variable.coded("group", groups)),
                    SampledCases.items(items.items(), items.levels()).variables());
            Table.Builder plain = Table.builder(layout);
            SampledCases designed = new SampledCases(layout);
            Random normal = new Random(random.nextLong());
            // Each cluster has its own view of each item, which independent cases would show as a bias.
            double[] views = normal.doubles((long) CLUSTERS * items.items()).toArray();
            for (int c = 0; c < cases; c++) {
                int cluster = c % CLUSTERS;
                int group = clustered ? cluster % groups : c % groups;
                double trait = normal.nextGaussian() + impact * (group / (groups - 1.0) - 0.5);
                int[] answers = items.answers(
                        c / groups,
                        i -> trait
                                + (i == 0 && group == groups - 1 ? bias : 0)
                                + (clustered ? views[cluster * items.items() + i] - 0.5 : 0),
                        random);
                int[] levels = IntStream.concat(IntStream.of(group), Arrays.stream(answers))
                        .toArray();
                if (clustered) {
                    designed.add(levels, 0, cluster, 1 + 3 * normal.nextDouble());
                } else {
                    plain.add(levels, 1);
                }
            }
            return clustered ? designed.build() : plain.build();
        }
    }

    private FunctioningStudy() {}

    /** Takes the results file, the seed, and optionally a pattern for the settings and a limit on their data sets. */
    public static void main(String[] args) throws IOException {
        Results results = new Results(
                args, "items,levels,population,groups,cases,impact,bias,dataSets,allTested,anyFairItem,biasedItem");
        for (Setting setting : settings()) {
            int samples = results.limit(setting.cases > 5000 || setting.bias > 0 ? SAMPLES / 4 : SAMPLES);
            results.add(setting.key(), () -> {
                Context context = results.context();
                List<List<Functioning>> found = context.execution()
                        .replicate(
                                setting.key(),
                                samples,
                                (index, random) -> Scale.of(setting.sample(random), context.forReplicate())
                                        .functioning());
                Predicate<Functioning> isBiased =
                        item -> setting.bias > 0 && item.name().equals("x1");
                Function<Predicate<Functioning>, String> flagged = kind -> MarkdownPage.percent(
                        found, all -> all.stream().filter(kind).anyMatch(item -> item.adjusted() <= LEVEL));
                return List.of(String.join(
                        ",",
                        setting.key(),
                        Integer.toString(samples),
                        MarkdownPage.percent(found, all -> all.size() == setting.items.items()),
                        flagged.apply(isBiased.negate()),
                        setting.bias > 0 ? flagged.apply(isBiased) : ""));
            });
        }
    }

    private static List<Setting> settings() {
        List<Setting> all = new ArrayList<>();
        for (int levels : new int[] {2, 5}) {
            Questionnaire even = graded("equal slopes", 5, levels, i -> 1.5, i -> 0.5 * i - 1);
            Questionnaire uneven = uneven(5, levels);
            List<Questionnaire> kinds = new ArrayList<>(List.of(
                    even,
                    uneven,
                    uneven(3, levels),
                    uneven(10, levels),
                    uneven.withFloor(0.3),
                    uneven.with(Questionnaire.Blanks.DROPOUT)));
            if (levels == 2) {
                kinds.addAll(
                        List.of(uneven.withGuessing(0.2), uneven(10, levels).withGuessing(0.2)));
            }
            for (Questionnaire kind : kinds) {
                all.add(new Setting(kind, 2, false, 2000, 1, 0));
                all.add(new Setting(kind, 2, false, 20_000, 1, 0));
            }
            all.addAll(List.of(
                    new Setting(uneven, 2, false, 200, 1, 0),
                    new Setting(uneven, 2, false, 2000, 0, 0),
                    new Setting(uneven, 2, false, 2000, 2, 0),
                    new Setting(uneven, 4, false, 2000, 1.5, 0),
                    new Setting(uneven, 2, true, 2000, 1, 0)));
            for (double impact : new double[] {0, 1}) {
                all.add(new Setting(even, 2, false, 1000, impact, 0.5));
                all.add(new Setting(uneven(10, levels), 2, false, 2000, impact, 0.5));
            }
        }
        return all;
    }

    /** Slopes from 0.7 to 2.5, the first in the middle, and in no step with the difficulties. */
    private static Questionnaire uneven(int items, int levels) {
        double[] slopes = {1.5, 2.5, 0.7, 1, 2};
        return graded("unequal slopes", items, levels, i -> slopes[i % slopes.length], i -> 2.0 * i / (items - 1) - 1);
    }
}
