package org.chibar.plugins.scale;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** One item's answers. A step is a move up by one score, and an answer is the number of steps that it passes. */
final class Item {
    /** The most steps that an item may have, as on a scale from 0 to 100. */
    static final int MAX_STEPS = 100;

    final Variable variable;

    /** The item's place in the input. */
    final int column;

    /** The score of each level. */
    final int[] scores;

    /** The lowest score that anybody has. */
    final int lowest;

    /** The steps that each pattern passes, or −1 for a blank. */
    final byte[] answers;

    /** The cases that pass exactly so many steps. */
    final double[] margin;

    final double cases;

    /** Of the steps passed. */
    final double mean;

    final double variance;

    private final Table table;
    private final boolean turned;

    /** Takes a variable that has answers in two categories or more. */
    Item(Table table, int column, int[] scores) {
        this(table, column, scores, false);
    }

    private Item(Table table, int column, int[] scores, boolean turned) {
        this.table = table;
        this.column = column;
        this.scores = scores;
        this.turned = turned;
        Variable read = table.layout().variables().get(column);
        this.variable = new Variable(
                read.name(),
                IntStream.range(0, read.size())
                        .mapToObj(k -> read.levels().get(turn(k)))
                        .toList());
        double[] byLevel = table.margin(column);
        IntSummaryStatistics used = IntStream.range(0, scores.length)
                .filter(level -> byLevel[turn(level)] > 0)
                .map(level -> scores[level])
                .summaryStatistics();
        if (used.getMax() - used.getMin() > MAX_STEPS) {
            throw InputException.of(
                    "limit-exceeded",
                    "'{variable}' has scores from {lowest} to {highest}, too many for an item.",
                    "Leave it out with `exclude={variable}`, or group its values.",
                    read.name(),
                    used.getMin(),
                    used.getMax());
        }
        this.lowest = used.getMin();
        this.margin = new double[used.getMax() - lowest + 1];
        this.answers = new byte[table.patternCount()];
        for (int p = 0; p < answers.length; p++) {
            int level = level(p);
            answers[p] = (byte) (level == Table.MISSING ? -1 : scores[level] - lowest);
            if (level != Table.MISSING) {
                margin[answers[p]] += table.count(p);
            }
        }
        this.cases = Arrays.stream(margin).sum();
        this.mean = Margins.mean(margin);
        this.variance = Margins.variance(margin);
    }

    String name() {
        return variable.name();
    }

    int steps() {
        return margin.length - 1;
    }

    double meanScore() {
        return lowest + mean;
    }

    /** A pattern's level of {@link #variable}. */
    int level(int pattern) {
        int level = table.level(pattern, column);
        return level == Table.MISSING ? level : turn(level);
    }

    /** The score of a level of the input. */
    int score(int level) {
        return scores[turn(level)];
    }

    /** The share of the answers that pass each step, from the first. */
    double[] popularities() {
        return Margins.popularities(margin);
    }

    /** The item scored the other way round. */
    Item reversed() {
        int last = scores.length - 1;
        return new Item(
                table,
                column,
                IntStream.rangeClosed(0, last)
                        .map(k -> scores[0] + scores[last] - scores[last - k])
                        .toArray(),
                !turned);
    }

    private int turn(int level) {
        return turned ? scores.length - 1 - level : level;
    }
}
