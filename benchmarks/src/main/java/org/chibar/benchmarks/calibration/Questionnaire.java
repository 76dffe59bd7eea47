package org.chibar.benchmarks.calibration;

import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.benchmarks.Simulated;
import org.chibar.core.table.Table;

/**
 * A population of items that are independent given a normal trait.
 *
 * @param floor the share of cases who score 0 on every item
 */
record Questionnaire(String name, int items, int levels, Curves curves, double floor, Blanks blanks) {
    private static final int NODES = 801;
    private static final double REACH = 6;

    /** The chance of passing an item's step at a value of the trait. */
    interface Curves {
        double passes(int item, int step, double trait);
    }

    enum Blanks {
        NONE,
        /** A tenth of the answers. */
        SCATTERED,
        /** Half of the cases stop at a random item. */
        DROPOUT,
        /** Each case is not given one third of the items, which are neighbours in difficulty. */
        BOOKLETS
    }

    static Questionnaire graded(
            String name, int items, int levels, IntToDoubleFunction slope, IntToDoubleFunction place) {
        return logistic(name, items, levels, (i, trait) -> slope.applyAsDouble(i) * (trait - place.applyAsDouble(i)));
    }

    static Questionnaire logistic(String name, int items, int levels, ToDoubleBiFunction<Integer, Double> logit) {
        return new Questionnaire(
                name,
                items,
                levels,
                (item, step, trait) ->
                        1 / (1 + Math.exp(1.2 * (step - (levels - 2) / 2.0) - logit.applyAsDouble(item, trait))),
                0,
                Questionnaire.Blanks.NONE);
    }

    /** Binary items that a case passes by luck with this chance. */
    Questionnaire withGuessing(double luck) {
        Curves lucky = (item, step, trait) -> luck + (1 - luck) * curves.passes(item, step, trait);
        return new Questionnaire(name + " with guessing", items, levels, lucky, floor, blanks);
    }

    Questionnaire withFloor(double share) {
        return new Questionnaire(
                name + " with a floor of " + Math.round(100 * share) + "%", items, levels, curves, share, blanks);
    }

    Questionnaire with(Blanks kind) {
        return new Questionnaire(
                name + " with blanks: " + kind.name().toLowerCase(Locale.ROOT), items, levels, curves, floor, kind);
    }

    Table sample(int cases, UniformRandomProvider random) {
        Table.Builder table = Table.builder(Simulated.items(items, levels));
        Random normal = new Random(random.nextLong());
        for (int c = 0; c < cases; c++) {
            double trait = normal.nextGaussian();
            table.add(answers(c, item -> trait, random), 1);
        }
        return table.build();
    }

    /** One case's answers, where each item may see another trait. The case's number settles its booklet. */
    int[] answers(int number, IntToDoubleFunction traitOfItem, UniformRandomProvider random) {
        boolean atFloor = random.nextDouble() < floor;
        int stop = random.nextBoolean() ? items : 1 + random.nextInt(items);
        int[] answers = new int[items];
        for (int i = 0; i < items; i++) {
            double draw = random.nextDouble();
            double trait = traitOfItem.applyAsDouble(i);
            while (!atFloor && answers[i] < levels - 1 && draw < curves.passes(i, answers[i], trait)) {
                answers[i]++;
            }
            boolean blank = switch (blanks) {
                case NONE -> false;
                case SCATTERED -> random.nextDouble() < 0.1;
                case DROPOUT -> i >= stop;
                case BOOKLETS -> 3 * i / items == number % 3;
            };
            answers[i] = blank ? Table.MISSING : answers[i];
        }
        return answers;
    }

    /** Two items' covariance and the largest that their margins allow, by quadrature. */
    double[] covariances(int i, int j) {
        double[] sums = new double[2];
        for (int s = 0; s < levels - 1; s++) {
            for (int t = 0; t < levels - 1; t++) {
                int first = s;
                int second = t;
                double p = mean(trait -> curves.passes(i, first, trait));
                double q = mean(trait -> curves.passes(j, second, trait));
                sums[0] += mean(trait -> curves.passes(i, first, trait) * curves.passes(j, second, trait)) - p * q;
                sums[1] += Math.min(p, q) - p * q;
            }
        }
        return sums;
    }

    private double mean(DoubleUnaryOperator chance) {
        double sum = 0;
        double weights = 0;
        for (int node = 0; node < NODES; node++) {
            double trait = REACH * (2.0 * node / (NODES - 1) - 1);
            double weight = Math.exp(-trait * trait / 2);
            sum += weight * chance.applyAsDouble(trait);
            weights += weight;
        }
        return (1 - floor) * sum / weights;
    }
}
