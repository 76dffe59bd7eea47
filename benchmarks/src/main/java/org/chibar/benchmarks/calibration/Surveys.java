package org.chibar.benchmarks.calibration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleToIntFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** Ways to draw samples with weights and clusters. */
final class Surveys {
    private static final Path DATA = Path.of("..", "shared", "data", "public");

    /** How the answers of a case depend on its cluster's effects, each of which is standard normal. */
    interface Answers {
        int[] draw(double[] effects, Random random);
    }

    /**
     * Groups that are alike, or shifted, in clusters of any sizes and with weights of any spread.
     *
     * @param imbalance the log of the ratio of each group's size to the next one's
     * @param nested whether each cluster lies in one group, and does not cross them all
     * @param perStratum the clusters in a stratum, or 0 for no strata
     * @param sizeSpread the standard deviation of the log of a cluster's size
     * @param weightSpread that of the log weights, half of whose variance is the clusters'
     * @param effect that of a cluster's effect on each group's logits
     * @param informative the log of the weight of a case in the last category, which is drawn so much more seldom
     */
    record Grouped(
            int groups,
            int categories,
            double last,
            double imbalance,
            boolean nested,
            int clusters,
            int perStratum,
            double meanSize,
            double sizeSpread,
            double weightSpread,
            double effect,
            double informative) {
        /** About how many of the second group's cases get the informative weight. */
        double heavyCases() {
            double groupShare = Math.exp(-imbalance)
                    / IntStream.range(0, groups)
                            .mapToDouble(g -> Math.exp(-imbalance * g))
                            .sum();
            return clusters
                    * meanSize
                    * groupShare
                    * (informative > 0 ? last : 1 - last)
                    / Math.exp(Math.abs(informative));
        }

        Table draw(double lastShift, Random random) {
            double[] cuts = SampledCases.cuts(categories, last);
            double[] shares = IntStream.range(0, groups)
                    .mapToDouble(g -> Math.exp(-imbalance * g))
                    .toArray();
            Arrays.parallelPrefix(shares, Double::sum);
            DoubleToIntFunction groupAt = share -> (int) Arrays.stream(shares)
                    .filter(sum -> sum < share * shares[groups - 1])
                    .count();
            SampledCases cases = new SampledCases(SampledCases.groups(groups, categories));
            for (int c = 0; c < clusters; c++) {
                double[] effects = random.doubles(groups)
                        .map(unused -> effect * random.nextGaussian())
                        .toArray();
                double ofCluster = weightSpread * Math.sqrt(0.5) * random.nextGaussian();
                // The first clusters are spread over the groups, so that none has fewer than two.
                int own = c < 2 * groups
                        ? c % groups
                        : groupAt.applyAsInt((c - 2 * groups + 0.5) / (clusters - 2 * groups));
                long size = Math.max(
                        1,
                        Math.round(
                                meanSize * Math.exp(sizeSpread * random.nextGaussian() - sizeSpread * sizeSpread / 2)));
                for (long i = 0; i < size; i++) {
                    int group = nested ? own : groupAt.applyAsInt(random.nextDouble());
                    int y = SampledCases.ordinal(cuts, effects[group] + (group == groups - 1 ? lastShift : 0), random);
                    // Only the odd groups' cases are drawn by their outcome, so the sample's own shares differ.
                    double thinning = group % 2 == 1 && (y == categories - 1) == (informative > 0)
                            ? Math.exp(Math.abs(informative))
                            : 1;
                    if (random.nextDouble() * thinning < 1) {
                        cases.add(
                                new int[] {group, y},
                                perStratum == 0 ? 0 : c % (clusters / perStratum),
                                c,
                                thinning * Math.exp(ofCluster + weightSpread * Math.sqrt(0.5) * random.nextGaussian()));
                    }
                }
            }
            return cases.build();
        }
    }

    private Surveys() {}

    private static List<double[]> rows(String file, String... columns) {
        try {
            List<String> lines = Files.readAllLines(DATA.resolve(file));
            List<String> header = List.of(lines.get(0).split(",", -1));
            return lines.stream()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .map(cells -> Stream.of(columns)
                            .mapToDouble(name -> Double.parseDouble(cells[header.indexOf(name)]))
                            .toArray())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** NHANES's own strata, clusters, weights and groups, with new outcomes. With {@code jackknife} it has replicate weights instead. */
    static Function<Random, Table> nhanes(
            String group, int categories, double last, double effect, double lastShift, boolean jackknife) {
        List<double[]> rows = rows("nhanes-chol.csv", "stratum", "psu", "weight", group);
        List<Integer> units = rows.stream()
                .map(row -> (int) (10 * row[0] + row[1]))
                .distinct()
                .sorted()
                .toList();
        Map<Integer, Long> sizes =
                units.stream().collect(Collectors.groupingBy(unit -> unit / 10, Collectors.counting()));
        double[] cuts = SampledCases.cuts(categories, last);
        return random -> {
            double[] effects = random.doubles(4L * units.size())
                    .map(unused -> effect * random.nextGaussian())
                    .toArray();
            SampledCases cases = new SampledCases(SampledCases.groups(4, categories));
            for (double[] row : rows) {
                int g = (int) row[3] - 1;
                int unit = (int) (10 * row[0] + row[1]);
                int[] levels = {
                    g,
                    SampledCases.ordinal(cuts, effects[4 * units.indexOf(unit) + g] + (g == 3 ? lastShift : 0), random)
                };
                if (jackknife) {
                    double size = (double) sizes.getOrDefault(unit / 10, 0L);
                    cases.add(
                            levels,
                            0,
                            -1,
                            row[2],
                            units.stream()
                                    .mapToDouble(dropped -> dropped == unit
                                            ? 0
                                            : dropped / 10 == unit / 10 ? row[2] * size / (size - 1) : row[2])
                                    .toArray());
                } else {
                    cases.add(levels, unit / 10, unit, row[2]);
                }
            }
            return cases.build();
        };
    }

    /** Litters of shelltox's sizes with beta-binomial outcomes. Each group's litters are smaller than the last one's by a factor. */
    static Function<Random, Table> litters(int each, double correlation, double shrinking, double... risks) {
        List<double[]> sizes = rows("shelltox.csv", "size");
        return random -> {
            SampledCases cases = new SampledCases(SampledCases.groups(risks.length, 2));
            for (int litter = 0; litter < each * risks.length; litter++) {
                int g = litter % risks.length;
                long size =
                        Math.max(1, Math.round(sizes.get(random.nextInt(sizes.size()))[0] * Math.pow(shrinking, g)));
                // Pólya's urn gives the beta-binomial law.
                double balls = 1 / correlation - 1;
                for (int pup = 0, affected = 0; pup < size; pup++) {
                    int y = random.nextDouble() * (balls + pup) < balls * risks[g] + affected ? 1 : 0;
                    affected += y;
                    cases.add(new int[] {g, y}, 0, litter, 1);
                }
            }
            return cases.build();
        };
    }

    /** Cases in clusters whose sizes and weights are lognormal. */
    static Function<Random, Table> clustered(
            Layout layout, int clusters, double meanSize, double sizeSpread, double weightSpread, Answers answers) {
        return random -> {
            SampledCases cases = new SampledCases(layout);
            for (int c = 0; c < clusters; c++) {
                double[] effects = random.doubles(layout.variables().size() + 1L)
                        .map(unused -> random.nextGaussian())
                        .toArray();
                long size = Math.max(
                        1,
                        Math.round(
                                meanSize * Math.exp(sizeSpread * random.nextGaussian() - sizeSpread * sizeSpread / 2)));
                for (long i = 0; i < size; i++) {
                    cases.add(answers.draw(effects, random), 0, c, Math.exp(weightSpread * random.nextGaussian()));
                }
            }
            return cases.build();
        };
    }

    /** Independent cases, of which those whose first two answers agree are kept so much more seldom, and weighted up. */
    static Function<Random, Table> drawnByAnswers(Layout layout, int size, double thinning, Answers answers) {
        return random -> {
            SampledCases cases = new SampledCases(layout);
            for (int kept = 0; kept < size; ) {
                int[] levels = answers.draw(new double[layout.variables().size() + 1], random);
                double weight = levels[0] == levels[1] ? thinning : 1;
                if (random.nextDouble() * weight < 1) {
                    cases.add(levels, 0, -1, weight);
                    kept++;
                }
            }
            return cases.build();
        };
    }

    /**
     * Two stages without replacement from one fixed population of 4 strata with 30 clusters each. Its four groups have
     * exactly the same shares, because each has the same clusters' outcomes in another order.
     */
    static Function<Random, Table> twoStages(int categories, int drawn, int within) {
        Random fixed = new Random(1);
        double[] cuts = SampledCases.cuts(categories, 0.25);
        List<int[]> outcomes = Stream.generate(() -> {
                    double effect = 0.6 * fixed.nextGaussian();
                    return IntStream.range(0, 5 + (int) (20 * Math.exp(0.7 * fixed.nextGaussian())))
                            .map(i -> SampledCases.ordinal(cuts, effect, fixed))
                            .toArray();
                })
                .limit(120)
                .collect(Collectors.toCollection(ArrayList::new));
        List<List<int[]>> population =
                Stream.<List<int[]>>generate(ArrayList::new).limit(120).toList();
        for (int g = 0; g < 4; g++) {
            Collections.shuffle(outcomes, fixed);
            for (int c = 0; c < outcomes.size(); c++) {
                for (int y : outcomes.get(c)) {
                    population.get(c).add(new int[] {g, y});
                }
            }
        }
        return random -> {
            SampledCases cases = new SampledCases(SampledCases.groups(4, categories));
            for (int h = 0; h < 4; h++) {
                int stratum = h;
                cases.population(h, 30);
                random.ints(30 * h, 30 * h + 30)
                        .distinct()
                        .limit(drawn)
                        .boxed()
                        .toList()
                        .forEach(c -> {
                            List<int[]> members = population.get(c);
                            int size = Math.min(within, members.size());
                            random.ints(0, members.size())
                                    .distinct()
                                    .limit(size)
                                    .forEach(i -> cases.add(
                                            members.get(i), stratum, c, 30.0 / drawn * members.size() / size));
                        });
            }
            return cases.build();
        };
    }
}
