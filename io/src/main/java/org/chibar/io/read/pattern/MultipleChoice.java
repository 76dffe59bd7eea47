package org.chibar.io.read.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.numerics.Numerics;
import org.chibar.io.read.cell.ColumnNames;

/**
 * Recognizes multiple-choice answers that are coded by numbers and not yet scored. On a rating, those who do well
 * elsewhere choose an end of the scale. Here they choose the right option wherever it lies, and the codes' order says little.
 */
final class MultipleChoice {
    private static final int FEWEST_ITEMS = 4;

    /** With fewer cases, a key that is guessed from the data fits ratings too by chance. */
    private static final int FEWEST_CASES = 75;

    /** At least one item in so many, and two in all, must have its best option between the others. */
    private static final int ONE_IN = 5;

    /** The standard errors by which that option must beat those on each side of it. */
    private static final double SIGNIFICANT = 2;

    /** The right answers must go together this much more than the codes do, and than chance allows. */
    private static final double MARGIN = 1.5;

    /** If the wrong options go together more than this share of what the right ones do, there is only a warning. */
    private static final double MOST_AMONG_WRONG = 0.75;

    /** In standard deviations. It is high because the key is chosen to fit. */
    private static final double BEYOND_CHANCE = 5;

    /** The author of a test spreads the right answers, so no option is right in a larger share of the items. */
    private static final double MOST_ALIKE = 0.6;

    private final CodedItems items;
    private final double[] key;

    /** The code for no answer, or NaN. Those who skip every item would make the codes go together. */
    private final double blank;

    /** Whether each pattern has each item's guessed answer, standardized. */
    private final List<double[]> right = new ArrayList<>();

    private MultipleChoice(CodedItems items) {
        this.items = items;
        this.blank = ZeroForBlank.isLikelyAmongOptions(items) ? 0 : Double.NaN;
        this.key = new double[items.size()];
        for (int i = 0; i < key.length; i++) {
            double[] answers = items.answers(i);
            key[i] = best(i, code -> items.cases(p -> answers[p] == code));
            right.add(scored(i, key[i]));
        }
        // The commonest answer to a hard item is wrong, so the other items get a say.
        for (int i = 0; i < key.length; i++) {
            int item = i;
            double[] rest = rest(i);
            key[i] = best(i, code -> items.correlation(scored(item, code), rest));
            right.set(i, scored(i, key[i]));
        }
    }

    /** Refuses items that are plainly of this kind, and warns of those that may be. */
    static Optional<Message> check(CodedItems items) {
        if (items.size() < FEWEST_ITEMS || items.cases(p -> true) < FEWEST_CASES) {
            return Optional.empty();
        }
        MultipleChoice guess = new MultipleChoice(items);
        int[] peaked =
                IntStream.range(0, items.size()).filter(guess::peaksInside).toArray();
        if (peaked.length < Math.max(2, items.size() / ONE_IN) || guess.mayBeFenceSitting(peaked)) {
            return Optional.empty();
        }
        double ofRight = guess.association(guess.right);
        if (ofRight <= MARGIN * Math.max(guess.association(guess.ratings()), guess.chance())) {
            return Optional.empty();
        }
        String problem =
                "The codes of {variables} look like the options of multiple-choice items: one option of each goes with doing well on the others, and it is neither the lowest nor the highest.";
        String fix =
                "Give the right answers with `key`. If the codes are ratings after all, list them lowest first with `levels`.";
        String names = ColumnNames.some(
                Arrays.stream(peaked).mapToObj(i -> items.column(i).variable()).toList());
        if (guess.amongWrongOptions() < MOST_AMONG_WRONG * ofRight) {
            throw InputException.of("unscored-answers", problem, fix, names);
        }
        return Optional.of(Message.of("unscored-answers", problem + " " + fix, names));
    }

    private double best(int item, DoubleUnaryOperator merit) {
        double[] codes =
                Arrays.stream(CodedItems.codes(items.column(item))).sorted().toArray();
        double[] merits = Arrays.stream(codes).map(merit).toArray();
        return codes[
                IntStream.range(0, codes.length)
                        .reduce((a, b) -> merits[b] > merits[a] ? b : a)
                        .orElseThrow()];
    }

    private double[] scored(int item, double answer) {
        return items.standardized(items.recoded(item, code -> code == answer ? 1 : 0));
    }

    private double[] rest(int item) {
        double[] sum = new double[items.patterns()];
        for (int j = 0; j < key.length; j++) {
            if (j != item) {
                Numerics.addScaled(sum, 1, right.get(j));
            }
        }
        return items.standardized(sum);
    }

    private boolean peaksInside(int item) {
        double[] answers = items.answers(item);
        double[] rest = rest(item);
        IntPredicate isRight = p -> answers[p] == key[item];
        return items.excess(rest, isRight, p -> answers[p] < key[item]) > SIGNIFICANT
                && items.excess(rest, isRight, p -> answers[p] > key[item]) > SIGNIFICANT;
    }

    /** Some people give the middle of every rating, and then the middle goes with the middle elsewhere. */
    private boolean mayBeFenceSitting(int[] peaked) {
        List<DoubleSummaryStatistics> ranges = IntStream.range(0, key.length)
                .mapToObj(i -> Arrays.stream(CodedItems.codes(items.column(i))).summaryStatistics())
                .toList();
        IntPredicate isMiddle = i ->
                Math.abs(2 * key[i] - ranges.get(i).getMin() - ranges.get(i).getMax()) <= 1;
        boolean oneFormat =
                ranges.stream().map(DoubleSummaryStatistics::getMax).distinct().count() == 1;
        long elsewhere = IntStream.range(0, key.length)
                .filter(isMiddle.negate())
                .filter(i ->
                        items.excess(rest(i), p -> items.answers(i)[p] == key[i], p -> items.answers(i)[p] != key[i])
                                > 2 * SIGNIFICANT)
                .count();
        long alike = Arrays.stream(key)
                .mapToLong(answer ->
                        Arrays.stream(key).filter(other -> other == answer).count())
                .max()
                .orElseThrow();
        return elsewhere == 0
                || alike > MOST_ALIKE * key.length
                || (!oneFormat && Arrays.stream(peaked).allMatch(isMiddle));
    }

    /**
     * Pearson's χ² less its expectation, over the cases, summed over the pairs' tables of wrong options. Which wrong option
     * one picks says little about another item, whereas every category of a nominal variable may.
     */
    private double amongWrongOptions() {
        List<double[]> wrong = IntStream.range(0, key.length)
                .mapToObj(i -> items.recoded(i, code -> code == key[i] || code == blank ? Double.NaN : code))
                .toList();
        double sum = 0;
        for (int i = 0; i < key.length; i++) {
            for (int j = 0; j < i; j++) {
                sum += items.excessChiSquared(wrong.get(i), wrong.get(j));
            }
        }
        return sum / items.cases(p -> true);
    }

    private List<double[]> ratings() {
        return IntStream.range(0, key.length)
                .mapToObj(i -> items.standardized(items.recoded(i, code -> code == blank ? Double.NaN : code)))
                .toList();
    }

    /** The association that unrelated items seldom reach. It is χ² over the cases, with a degree of freedom for each pair. */
    private double chance() {
        double pairs = key.length * (key.length - 1) / 2.0;
        return (pairs + BEYOND_CHANCE * Math.sqrt(2 * pairs)) / items.cases(p -> true);
    }

    /** The sum of the squared correlations, so that reversed items count too. */
    private double association(List<double[]> scores) {
        double sum = 0;
        for (int i = 0; i < key.length; i++) {
            for (int j = 0; j < i; j++) {
                sum += Math.pow(items.correlation(scores.get(i), scores.get(j)), 2);
            }
        }
        return sum;
    }
}
