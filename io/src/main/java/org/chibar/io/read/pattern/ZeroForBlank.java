package org.chibar.io.read.pattern;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Numerics;
import org.chibar.io.read.category.Categories;

/** Recognizes a rare 0 that stands for no answer below codes that start at 1. No gap gives it away, so the other items must. */
final class ZeroForBlank {
    private static final int FEWEST_ITEMS = 3;

    /** A 0 with more than this share of the answers is taken for an answer. */
    private static final double RARE = 0.1;

    /** Where 1 is this many times as common as 0, the scale seems to end at 1. */
    private static final double CLIFF = 5;

    /** In standard errors. It is high because one case may count on several items. */
    private static final double SIGNIFICANT = 4;

    private final CodedItems items;
    private final int[] withZeros;

    private ZeroForBlank(CodedItems items) {
        this.items = items;
        this.withZeros = IntStream.range(0, items.size())
                .filter(i -> startsAtZero(items.column(i)))
                .toArray();
    }

    static boolean isLikely(CodedItems items) {
        return items.size() >= FEWEST_ITEMS && new ZeroForBlank(items).judge();
    }

    /** The options of multiple-choice items have no order to go by, but nobody chooses the same one throughout. */
    static boolean isLikelyAmongOptions(CodedItems items) {
        ZeroForBlank zeros = new ZeroForBlank(items);
        return items.size() >= FEWEST_ITEMS && zeros.areRare() && zeros.cases(share -> share == 1) > 1;
    }

    /** Whether the lowest codes are 0 and 1, with more above them. */
    static boolean startsAtZero(Categories column) {
        double[] codes = Arrays.stream(CodedItems.codes(column)).sorted().toArray();
        return codes.length > 2 && codes[0] == 0 && codes[1] == 1;
    }

    private boolean judge() {
        return areRare()
                && ((CLIFF * answers(code -> code == 0) <= answers(code -> code == 1) && hasBlankCases())
                        || zerosAreNotLowest());
    }

    private boolean areRare() {
        return withZeros.length > 1 && answers(code -> code == 0) < RARE * answers(code -> code >= 0);
    }

    private double answers(DoublePredicate isCounted) {
        return Arrays.stream(withZeros)
                .mapToObj(items::answers)
                .mapToDouble(answers -> items.cases(p -> isCounted.test(answers[p])))
                .sum();
    }

    /** Cases that are 0 throughout, and that outnumber those who come close, as the foot of a real scale would not. */
    private boolean hasBlankCases() {
        return cases(share -> share == 1) > Math.max(1, cases(share -> share >= 0.5 && share < 1));
    }

    /** The cases whose share of zeros among their answers passes a test. */
    private double cases(DoublePredicate isCounted) {
        return items.cases(p -> isCounted.test(IntStream.range(0, items.size())
                .mapToDouble(i -> items.answers(i)[p])
                .filter(code -> !Double.isNaN(code))
                .map(code -> code == 0 ? 1 : 0)
                .average()
                .orElse(0)));
    }

    /** Those who give a real 0 stand lower on the related items than those who give a 1. Those who skip are average. */
    private boolean zerosAreNotLowest() {
        List<double[]> scores = IntStream.range(0, items.size())
                .mapToObj(i -> items.standardized(items.recoded(i, code -> code == 0 ? Double.NaN : code)))
                .toList();
        double sum = 0;
        for (int i : withZeros) {
            double[] predicted = new double[items.patterns()];
            for (int j = 0; j < scores.size(); j++) {
                double weight = j == i ? 0 : items.correlation(scores.get(i), scores.get(j));
                Numerics.addScaled(predicted, weight, scores.get(j));
            }
            double[] answers = items.answers(i);
            sum += items.excess(items.standardized(predicted), p -> answers[p] == 0, p -> answers[p] == 1);
        }
        return sum > SIGNIFICANT * Math.sqrt(withZeros.length);
    }
}
