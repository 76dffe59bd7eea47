package org.chibar.core.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for the rule behind one item's blanks. A rule makes their share jump at a cut, where omissions that follow a
 * trait make it rise smoothly. Sums of neighbouring items are tried, and sums that are built up one item at a time.
 */
final class SkipSearch {
    /** Candidates are compared on at most so many patterns with a blank, and as many without. */
    private static final int SAMPLED = 400;

    private static final int FARTHEST = 300;
    private static final int LONGEST_RUN = 12;
    private static final int VERIFIED = 4;

    /** The cases that each side of a cut needs. */
    private static final double FEWEST = 8;

    /** Chance gives a G² this large to about one candidate in ten million. */
    private static final double LEAST_EVIDENCE = 28;

    /** No search is made unless some single item has this G², or 2 more for each further category. */
    private static final double WORTH_A_SEARCH = 12;

    /** Just inside the cut this share must be blank, and just outside it a share that is smaller by the jump. */
    private static final double NEARLY_ALL = 0.8;

    private static final double JUMP = 0.5;

    /** @param purity the share of the blanks' deviance that the cut explains */
    private record Candidate(SkipRule rule, double evidence, double purity) {}

    private final Table table;
    private final double[] cases;
    private final int item;
    private final int[] sample;
    private final int[] others;
    private final List<Candidate> found = new ArrayList<>();

    private SkipSearch(Table table, double[] cases, int item) {
        this.table = table;
        this.cases = cases;
        this.item = item;
        this.sample = IntStream.concat(sampled(true), sampled(false)).toArray();
        this.others = IntStream.range(
                        Math.max(table.layout().strata().size(), item - FARTHEST),
                        Math.min(table.layout().variables().size(), item + FARTHEST))
                .filter(v -> v != item && size(v) > 1)
                .toArray();
    }

    /** {@code cases} has the number in each pattern. */
    static Optional<SkipRule> of(Table table, double[] cases, int item) {
        double blanks = IntStream.range(0, cases.length)
                .filter(p -> table.level(p, item) == Table.MISSING)
                .mapToDouble(p -> cases[p])
                .sum();
        return blanks < FEWEST ? Optional.empty() : new SkipSearch(table, cases, item).best();
    }

    private IntStream sampled(boolean blank) {
        int[] all = IntStream.range(0, cases.length)
                .filter(p -> isBlank(p) == blank)
                .toArray();
        int size = Math.min(SAMPLED, all.length);
        return IntStream.range(0, size).map(k -> all[(int) ((long) k * all.length / size)]);
    }

    private boolean isBlank(int pattern) {
        return table.level(pattern, item) == Table.MISSING;
    }

    private int size(int variable) {
        return table.layout().variables().get(variable).size();
    }

    private Optional<SkipRule> best() {
        List<Candidate> singles = Arrays.stream(others).mapToObj(this::single).toList();
        if (singles.stream()
                .noneMatch(one ->
                        one.evidence > WORTH_A_SEARCH + 2 * (size(one.rule.deciders()[0]) - 2))) {
            return Optional.empty();
        }
        found.addAll(singles);
        runs();
        stepwise();
        Comparator<Candidate> byEvidence = Comparator.comparingDouble((Candidate each) -> -(float) each.evidence)
                .thenComparingInt(each -> each.rule.deciders().length);
        List<Candidate> strong =
                found.stream().filter(each -> each.evidence >= LEAST_EVIDENCE).toList();
        return Stream.concat(
                        strong.stream()
                                .sorted(Comparator.comparingDouble((Candidate each) -> -(float) each.purity)
                                        .thenComparing(byEvidence))
                                .limit(VERIFIED),
                        strong.stream().sorted(byEvidence).limit(VERIFIED))
                .map(Candidate::rule)
                .filter(this::jumps)
                .findFirst();
    }

    /** One item, with its categories ranked by their shares of blanks, since any of them may close a gate. */
    private Candidate single(int variable) {
        double[][] tally = tally(new SkipRule(new int[] {variable}, new int[][] {rising(variable, true)}, 0), sample);
        int[] ranked = IntStream.range(0, size(variable))
                .boxed()
                .sorted(Comparator.comparingDouble(
                        level -> tally[level][0] == 0 ? 0 : -tally[level][0] / (tally[level][0] + tally[level][1])))
                .mapToInt(level -> level)
                .toArray();
        int[] points = new int[ranked.length];
        IntStream.range(0, ranked.length).forEach(rank -> points[ranked[rank]] = rank);
        return cut(
                new int[] {variable},
                new int[][] {points},
                Arrays.stream(ranked).mapToObj(level -> tally[level]).toArray(double[][]::new));
    }

    private int[] rising(int variable, boolean upward) {
        return IntStream.range(0, size(variable))
                .map(level -> upward ? level : size(variable) - 1 - level)
                .toArray();
    }

    /** Every short run of columns, and the long ones that start at the first. */
    private void runs() {
        for (int from = 0; from < others.length; from++) {
            int[] scores = new int[sample.length];
            int highest = 0;
            for (int to = from; to < others.length && (from == 0 || to - from < LONGEST_RUN); to++) {
                scores = plus(scores, others[to], true);
                highest += size(others[to]) - 1;
                double[][] tally = tally(scores, highest);
                int[] run = Arrays.copyOfRange(others, from, to + 1);
                for (boolean upward : new boolean[] {true, false}) {
                    Candidate candidate = cut(run, new int[0][], upward ? tally : reversed(tally));
                    if (to > from && candidate.evidence >= LEAST_EVIDENCE) {
                        int[][] points = Arrays.stream(run)
                                .mapToObj(v -> rising(v, upward))
                                .toArray(int[][]::new);
                        found.add(new Candidate(
                                new SkipRule(run, points, candidate.rule.cut()), candidate.evidence, candidate.purity));
                    }
                }
            }
        }
    }

    private static double[][] reversed(double[][] tally) {
        return IntStream.range(0, tally.length)
                .mapToObj(k -> tally[tally.length - 1 - k])
                .toArray(double[][]::new);
    }

    /** Adds the item, either way round, that explains the most, for as long as one helps. */
    private void stepwise() {
        Candidate reached = new Candidate(new SkipRule(new int[0], new int[0][], 0), 0, 0);
        int[] scores = new int[sample.length];
        for (int step = 0; step < LONGEST_RUN && reached.purity < 1; step++) {
            SkipRule before = reached.rule;
            int[] kept = scores;
            int[] base = scores;
            for (int other : others) {
                for (boolean upward : Arrays.stream(before.deciders()).anyMatch(d -> d == other)
                        ? new boolean[0]
                        : new boolean[] {true, false}) {
                    int[] deciders = IntStream.concat(Arrays.stream(before.deciders()), IntStream.of(other))
                            .toArray();
                    int[][] points = Stream.concat(Stream.of(before.points()), Stream.of(rising(other, upward)))
                            .toArray(int[][]::new);
                    int[] sums = plus(base, other, upward);
                    Candidate next = cut(deciders, points, tally(sums, before.highest() + size(other) - 1));
                    if (next.evidence > reached.evidence) {
                        reached = next;
                        kept = sums;
                    }
                }
            }
            if (reached.rule.deciders().length == step) {
                return;
            }
            scores = kept;
            found.add(reached);
        }
    }

    private int[] plus(int[] scores, int variable, boolean upward) {
        int[] sums = new int[scores.length];
        int last = size(variable) - 1;
        for (int k = 0; k < sums.length; k++) {
            int level = table.level(sample[k], variable);
            sums[k] = scores[k] < 0 || level == Table.MISSING ? -1 : scores[k] + (upward ? level : last - level);
        }
        return sums;
    }

    /** For each score, the cases with a blank and those without. */
    private double[][] tally(int[] scores, int highest) {
        double[][] tally = new double[highest + 1][2];
        for (int k = 0; k < scores.length; k++) {
            if (scores[k] >= 0) {
                tally[scores[k]][isBlank(sample[k]) ? 0 : 1] += cases[sample[k]];
            }
        }
        return tally;
    }

    private double[][] tally(SkipRule rule, int[] patterns) {
        double[][] tally = new double[rule.highest() + 1][2];
        for (int p : patterns) {
            int score = rule.score(table, p);
            if (score >= 0) {
                tally[score][isBlank(p) ? 0 : 1] += cases[p];
            }
        }
        return tally;
    }

    /** The cut with the most blanks below it, by G². */
    private static Candidate cut(int[] deciders, int[][] points, double[][] tally) {
        double blank = 0;
        double answered = 0;
        for (double[] own : tally) {
            blank += own[0];
            answered += own[1];
        }
        double whole = deviance(blank, answered);
        double best = 0;
        int place = 0;
        double blankBelow = 0;
        double answeredBelow = 0;
        for (int cut = 0; cut + 1 < tally.length; cut++) {
            blankBelow += tally[cut][0];
            answeredBelow += tally[cut][1];
            if (blankBelow * answered > answeredBelow * blank) {
                double gain = whole
                        - deviance(blankBelow, answeredBelow)
                        - deviance(blank - blankBelow, answered - answeredBelow);
                place = gain > best ? cut : place;
                best = Math.max(best, gain);
            }
        }
        return new Candidate(new SkipRule(deciders, points, place), best, best > 0 ? best / whole : 0);
    }

    /** Of some blanks and answers that share one chance. */
    static double deviance(double blank, double answered) {
        double all = blank + answered;
        return blank > 0 && answered > 0
                ? -2 * (blank * Math.log(blank / all) + answered * Math.log(answered / all))
                : 0;
    }

    /** Whether the share of blanks among all the cases jumps at the cut, from nearly all. */
    private boolean jumps(SkipRule rule) {
        double[][] tally = tally(rule, IntStream.range(0, cases.length).toArray());
        double inside = share(tally, rule.cut(), -1, FEWEST);
        return inside >= NEARLY_ALL
                && share(tally, rule.cut(), -1, Double.POSITIVE_INFINITY) >= NEARLY_ALL
                && share(tally, rule.cut() + 1, 1, FEWEST) <= inside - JUMP;
    }

    /** The share of blanks from one score on, over about so many cases; NaN if there are too few. */
    private static double share(double[][] tally, int from, int step, double enough) {
        double blank = 0;
        double all = 0;
        for (int score = from; score >= 0 && score < tally.length && all < enough; score += step) {
            blank += tally[score][0];
            all += tally[score][0] + tally[score][1];
        }
        return all >= FEWEST ? blank / all : Double.NaN;
    }
}
