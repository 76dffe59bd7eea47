package org.chibar.plugins.compare;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.report.Numbers;

/** Says which candidate the data support, how clearly, and whether it fits at all. */
final class Conclusion {
    /** The least ratio of support that separates two hypotheses, by Kass and Raftery's convention. */
    private static final double CLEAR = Math.log(3);

    private final Comparison comparison;
    private final Candidate best;

    Conclusion(Comparison comparison) {
        this.comparison = comparison;
        this.best = comparison.best();
    }

    /** Such as H2. */
    String label(Candidate candidate) {
        return candidate.equals(comparison.unconstrained())
                ? "Hu"
                : "H" + (comparison.candidates().indexOf(candidate) + 1);
    }

    String text() {
        return Stream.of(ranking(), complement(), prior(), fit())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    Comparison.Verdict verdict() {
        Candidate free = comparison.unconstrained();
        if (comparison.given().stream().allMatch(candidate -> beats(free, candidate))) {
            return Comparison.Verdict.NONE_SUPPORTED;
        }
        if (rivals().stream().anyMatch(rival -> byBayes(rival, best).orElse(0) >= CLEAR)
                || byGoric(free, best) >= CLEAR) {
            return Comparison.Verdict.DISPUTED;
        }
        return close().isEmpty() ? Comparison.Verdict.SUPPORTED : Comparison.Verdict.NOT_SEPARATED;
    }

    private String ranking() {
        String first = label(best) + " has the GORIC weight " + Numbers.decimal(best.goricWeight())
                + best.bayesFactor()
                        .map(factor -> " and the Bayes factor " + factor + " against the unconstrained model")
                        .orElse("")
                + ".";
        return switch (verdict()) {
            case NONE_SUPPORTED ->
                "The data support no candidate: the unconstrained model does clearly better. " + first;
            case DISPUTED ->
                "GORIC and the Bayes factors disagree, so no candidate is clearly best. GORIC prefers "
                        + label(Collections.min(comparison.candidates(), Comparator.comparingDouble(Candidate::goric)))
                        + ", and the Bayes factors prefer "
                        + favourite(comparison.weighings.get(1)).orElse("none") + ". " + first;
            case NOT_SEPARATED ->
                "The data cannot separate " + label(best) + " from "
                        + close().stream()
                                .map(rival -> rival.equals(comparison.unconstrained())
                                        ? "the unconstrained model"
                                        : label(rival))
                                .collect(Collectors.joining(" or "))
                        + ": one criterion at least gives it under three times their support. " + first;
            case SUPPORTED ->
                "The data support " + label(best)
                        + (comparison.given().size() > 1 ? " over the other candidates. " : ". ") + first;
        };
    }

    private List<Candidate> rivals() {
        return comparison.candidates().stream()
                .filter(candidate -> !candidate.equals(best))
                .toList();
    }

    /**
     * The rivals that the best candidate does not clearly beat. One with few inequalities can never beat the
     * unconstrained model threefold, so it need only lead that model and, if it stands alone, beat its complement.
     */
    private List<Candidate> close() {
        Candidate free = comparison.unconstrained();
        boolean ahead = byGoric(best, free) > 0 && byBayes(best, free).orElse(1) > 0;
        boolean safe = comparison.given().size() > 1 ? ahead : ahead && beatsComplement();
        return rivals().stream()
                .filter(rival -> !beats(best, rival) && !(rival.equals(free) && safe))
                .toList();
    }

    private boolean beatsComplement() {
        DoubleSummaryStatistics logs = DoubleStream.concat(
                        comparison.complementGoric().stream().map(goric -> (goric - best.goric()) / 2),
                        comparison.bayesFactorAgainstComplement().stream().mapToDouble(BayesFactor::log))
                .summaryStatistics();
        return logs.getCount() > 0 && logs.getMin() >= CLEAR;
    }

    private static boolean beats(Candidate one, Candidate other) {
        return byGoric(one, other) >= CLEAR && byBayes(one, other).orElse(CLEAR) >= CLEAR;
    }

    private static double byGoric(Candidate one, Candidate other) {
        return (other.goric() - one.goric()) / 2;
    }

    private static OptionalDouble byBayes(Candidate one, Candidate other) {
        return one.bayesFactor().stream()
                .flatMapToDouble(own -> other.bayesFactor().stream().mapToDouble(theirs -> own.log() - theirs.log()))
                .findFirst();
    }

    private String complement() {
        String figures = Stream.concat(
                        comparison.goricWeightAgainstComplement().stream()
                                .mapToObj(weight -> "the GORIC weight is " + Numbers.decimal(weight)),
                        comparison
                                .bayesFactorAgainstComplement()
                                .map(factor -> "the Bayes factor is " + factor)
                                .stream())
                .collect(Collectors.joining(" and "));
        return figures.isEmpty() ? "" : "Against its complement, " + figures + ".";
    }

    private String prior() {
        Weighing chosen = comparison.weighings.get(1);
        // A candidate that has no factor under another prior has not lost there.
        return comparison.weighings.stream()
                        .filter(other -> known(other).equals(known(chosen)))
                        .allMatch(other -> favourite(other).equals(favourite(chosen)))
                ? ""
                : "The largest Bayes factor depends on the prior.";
    }

    private static List<Integer> known(Weighing weighing) {
        return IntStream.range(0, weighing.entries.size())
                .filter(k -> weighing.entries.get(k).evidence().isPresent())
                .boxed()
                .toList();
    }

    private Optional<String> favourite(Weighing weighing) {
        return known(weighing).stream()
                .max(Comparator.comparingDouble(k -> weighing.entries.get(k).probability()))
                .map(k -> label(comparison.candidates().get(k)));
    }

    private String fit() {
        return "The best of a set may still fit badly"
                + comparison
                        .testOfBest
                        .map(p -> p.doubt().isPresent()
                                ? ", and " + label(best) + " has no reliable test here (G2 = "
                                        + Numbers.decimal(best.fit().deviance()) + ")."
                                : p.value() <= comparison.alpha
                                        ? ", and " + label(best) + " does: its own test rejects it ("
                                                + Numbers.pValue(p) + ")."
                                        : ", but the test of " + label(best) + " does not reject it ("
                                                + Numbers.pValue(p) + ").")
                        .orElse(", and " + label(best) + " could not be tested.");
    }
}
