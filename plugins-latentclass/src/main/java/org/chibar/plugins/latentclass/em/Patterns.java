package org.chibar.plugins.latentclass.em;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.regression.Sweep;
import org.chibar.plugins.latentclass.shape.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The observed patterns, and the E step on them, in logs.
 *
 * <p>Neighbouring items are taken in runs that have few distinct answers, so that a pattern costs one look-up per run
 * and not one per item.
 */
public final class Patterns {
    private static final int MAX_ANSWERS = 256;
    /** A class this far below the likeliest, in logs, has no share of the case. */
    private static final double NEGLIGIBLE = -60;

    /** The cases that answer something. The others say nothing about the model. */
    public final double total;

    private final Table table;
    private final int[] patterns;
    private final double[] counts;
    /** For each run, its first item; one more ends the last. */
    private final int[] firstItems;
    /** For each run, the number of its first distinct answer; one more ends the last. */
    private final int[] firstAnswers;
    /** For each distinct answer, a pattern that has it. */
    private final int[] examples;
    /** Pattern by pattern, its answer in each run. */
    private final int[] answers;

    public Patterns(Table table) {
        this.table = table;
        int items = table.layout().variables().size();
        this.patterns = IntStream.range(0, table.patternCount())
                .filter(p -> IntStream.range(0, items).anyMatch(item -> table.level(p, item) != Table.MISSING))
                .toArray();
        this.counts = Arrays.stream(patterns).mapToDouble(table::count).toArray();
        this.total = Arrays.stream(counts).sum();
        int most = Math.min(MAX_ANSWERS, patterns.length / 16);
        List<int[]> runs = new ArrayList<>();
        IntStream.Builder starts = IntStream.builder();
        for (int item = 0; item < items; item++) {
            int[] longer = runs.isEmpty() ? null : refined(runs.get(runs.size() - 1), item);
            if (longer != null && distinct(longer) <= most) {
                runs.set(runs.size() - 1, longer);
            } else {
                runs.add(refined(new int[patterns.length], item));
                starts.add(item);
            }
        }
        this.firstItems = starts.add(items).build().toArray();
        this.firstAnswers = new int[firstItems.length];
        for (int run = 0; run < runs.size(); run++) {
            firstAnswers[run + 1] = firstAnswers[run] + distinct(runs.get(run));
        }
        this.examples = new int[firstAnswers[runs.size()]];
        this.answers = new int[Math.multiplyExact(patterns.length, runs.size())];
        for (int run = 0; run < runs.size(); run++) {
            for (int p = 0; p < patterns.length; p++) {
                int answer = firstAnswers[run] + runs.get(run)[p];
                answers[p * runs.size() + run] = answer;
                examples[answer] = patterns[p];
            }
        }
    }

    double casesPerPattern() {
        return total / counts.length;
    }

    /** The look-ups that one E step makes for each class. */
    public double cost() {
        return answers.length;
    }

    /** The E step: fills in the expected counts, and returns the log-likelihood. A sweep, if given, supplies each case's class shares. */
    double expect(Shape shape, double[] probabilities, double[] expected, @Nullable Sweep sweep) {
        int classes = shape.classes;
        double[] logs = new double[probabilities.length];
        for (int i = 0; i < logs.length; i++) {
            logs[i] = sweep != null && i < classes ? 0 : Math.log(probabilities[i]);
        }
        double[] ofAnswers = new double[examples.length * classes];
        exchange(shape, logs, ofAnswers, true);
        double[] cases = new double[ofAnswers.length];
        double[] shares = new double[classes];
        Arrays.fill(expected, 0);
        double sum = 0;
        double compensation = 0;
        for (int p = 0; p < counts.length; p++) {
            // Kahan's sum, since the ascent test compares log-likelihoods that differ in their last digits.
            double term = counts[p] * share(p, logs, ofAnswers, shares, cases, sweep) - compensation;
            double next = sum + term;
            compensation = (next - sum) - term;
            sum = next;
            for (int w = 0; w < classes; w++) {
                expected[w] += shares[w];
            }
        }
        exchange(shape, expected, cases, false);
        return sum;
    }

    /** Shares one pattern's cases among the classes, and returns the log of its probability. */
    private double share(
            int p, double[] logs, double[] ofAnswers, double[] shares, double[] cases, @Nullable Sweep sweep) {
        int classes = shares.length;
        int runs = firstItems.length - 1;
        double largest = Double.NEGATIVE_INFINITY;
        for (int w = 0; w < classes; w++) {
            double log = logs[w];
            for (int a = p * runs; a < (p + 1) * runs; a++) {
                log += ofAnswers[answers[a] * classes + w];
            }
            shares[w] = log;
            largest = log > largest ? log : largest;
        }
        double sum = 0;
        for (int w = 0; w < classes; w++) {
            double log = shares[w] - largest;
            shares[w] = log == 0 ? 1 : log < NEGLIGIBLE ? 0 : Math.exp(log);
            sum += shares[w];
        }
        double logSum = sweep == null ? Math.log(sum) : sweep.add(patterns[p], shares);
        double scale = sweep == null ? counts[p] / sum : 1;
        for (int w = 0; w < classes; w++) {
            double share = shares[w] * scale;
            shares[w] = share;
            for (int a = p * runs; a < (p + 1) * runs; a++) {
                cases[answers[a] * classes + w] += share;
            }
        }
        return largest + logSum;
    }

    /** Sums the cells' log probabilities into each run's distinct answers, or those answers' expected counts into the cells. */
    private void exchange(Shape shape, double[] ofCells, double[] ofAnswers, boolean toAnswers) {
        int classes = shape.classes;
        for (int run = 0; run + 1 < firstItems.length; run++) {
            for (int answer = firstAnswers[run]; answer < firstAnswers[run + 1]; answer++) {
                for (int item = firstItems[run]; item < firstItems[run + 1]; item++) {
                    int level = table.level(examples[answer], item);
                    for (int w = 0; w < classes && level != Table.MISSING; w++) {
                        if (toAnswers) {
                            ofAnswers[answer * classes + w] += ofCells[shape.at(item, w, level)];
                        } else {
                            ofCells[shape.at(item, w, level)] += ofAnswers[answer * classes + w];
                        }
                    }
                }
            }
        }
    }

    /** Numbers the distinct pairs of an earlier code and this item's level. */
    private int[] refined(int[] codes, int item) {
        int levels = table.layout().variables().get(item).size() + 1;
        int[] numbers = new int[distinct(codes) * levels];
        int[] refined = new int[codes.length];
        int count = 0;
        for (int p = 0; p < codes.length; p++) {
            int pair = codes[p] * levels + table.level(patterns[p], item) + 1;
            if (numbers[pair] == 0) {
                numbers[pair] = ++count;
            }
            refined[p] = numbers[pair] - 1;
        }
        return refined;
    }

    private static int distinct(int[] codes) {
        int largest = 0;
        for (int code : codes) {
            largest = Math.max(largest, code);
        }
        return largest + 1;
    }
}
