package org.chibar.plugins.compare;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.numerics.Decimals;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Figure;
import org.chibar.core.report.Format;
import org.chibar.plugins.compare.bayes.Encompassing.Evidence;
import org.chibar.plugins.compare.bayes.LogEstimate;

/** A comparison's report: the conclusion, one ranked table, the other priors, and any posterior estimates. */
final class ComparisonDocument {
    private static final int NAME_WIDTH = 30;

    private record Estimated(String term, Candidate candidate, Posterior posterior) {}

    private record UnderPrior(Weighing weighing, int candidate) {
        Weighing.Entry entry() {
            return weighing.entries.get(candidate);
        }
    }

    private final Comparison comparison;
    private final Conclusion conclusion;
    private final List<Candidate> candidates;
    private final List<Estimated> estimates;
    private final Document.Builder document = Document.titled("Comparison of hypotheses");

    ComparisonDocument(Comparison comparison) {
        this.comparison = comparison;
        this.conclusion = new Conclusion(comparison);
        this.candidates = comparison.candidates();
        this.estimates = comparison.terms.entrySet().stream()
                .flatMap(term -> candidates.stream()
                        .filter(candidate -> candidate.bayesFactor().isPresent())
                        .flatMap(candidate -> candidate.posterior(term.getValue()).stream()
                                .map(posterior -> new Estimated(term.getKey(), candidate, posterior))))
                .toList();
    }

    Document.Builder builder() {
        return document.only(Set.of(Format.TEXT, Format.HTML), page -> {
                    ranking();
                    page.details(unused -> priors());
                    posteriors();
                })
                .only(Set.of(Format.JSON, Format.CSV), data -> values())
                .data(comparison.table)
                .only(Set.of(Format.TEXT, Format.HTML), page -> scorings().forEach(page::paragraph))
                .warnings(warnings())
                .warnings(comparison.whole.messages());
    }

    private Stream<String> scorings() {
        return candidates.stream()
                .flatMap(candidate -> candidate.fit().scorings().stream())
                .distinct();
    }

    private void ranking() {
        List<Candidate> ranked = candidates.stream()
                .sorted(Comparator.comparingDouble(Candidate::goric))
                .toList();
        document.conclusion(conclusion.text())
                .heading("Ranking")
                .table(DataTable.of("ranking", ranked)
                        .text("label", "", conclusion::label)
                        .text(
                                "name",
                                "candidate",
                                candidate -> isLong(candidate)
                                        ? candidate.name().substring(0, NAME_WIDTH - 3) + "..."
                                        : candidate.name())
                        .number("deviance", "G2", candidate -> candidate.fit().deviance())
                        .number("penalty", "penalty", Candidate::penalty, candidate -> rounded(2, candidate.penalty()))
                        .number("goric", "GORIC", Candidate::goric, candidate -> rounded(2, candidate.goric()))
                        .number(
                                "weight",
                                "weight",
                                Candidate::goricWeight,
                                candidate -> rounded(3, candidate.goricWeight()))
                        .text("factor", "Bayes factor", candidate -> shown(candidate.bayes))
                        .text(
                                "probability",
                                "probability",
                                candidate -> candidate.bayesFactor().isEmpty()
                                        ? "none"
                                        : rounded(3, candidate.bayes.probability()) + " (SE "
                                                + rounded(4, candidate.bayes.probabilityError()) + ")")
                        .build());
        candidates.stream()
                .filter(ComparisonDocument::isLong)
                .forEach(candidate -> document.text(
                        Document.Role.BULLET, Message.plain(conclusion.label(candidate) + ": " + candidate.name())));
        document.text(
                        Document.Role.NOTE,
                        Message.plain(
                                "A smaller GORIC is better, and its weights sum to 1. A Bayes factor is against the unconstrained model, Hu. The probabilities take the hypotheses as equally likely beforehand. Each SE is a Monte Carlo error."))
                .only(Set.of(Format.HTML), page -> page.figure(support(ranked)));
    }

    private Figure support(List<Candidate> ranked) {
        List<String> labels = ranked.stream().map(conclusion::label).toList();
        double[] weights = ranked.stream().mapToDouble(Candidate::goricWeight).toArray();
        double[] probabilities = ranked.stream()
                .mapToDouble(each -> each.posteriorProbability().orElse(Double.NaN))
                .toArray();
        return Figure.of(Figure.Kind.BARS, "support", "Each hypothesis's share of the support.", labels)
                .withSeries("GORIC weight", weights)
                .withSeries("posterior probability", probabilities)
                .including(0, 1);
    }

    private void priors() {
        if (comparison.weighings.stream().allMatch(weighing -> weighing.sampler.isEmpty())) {
            return;
        }
        DataTable.Builder<Integer> table = DataTable.ofRows("priors", candidates.size() - 1)
                .text("label", "", k -> conclusion.label(candidates.get(k)));
        for (Weighing weighing : comparison.weighings) {
            table.text(
                    "prior" + comparison.weighings.indexOf(weighing),
                    "prior " + Decimals.full(weighing.prior),
                    k -> shown(weighing.entries.get(k)));
        }
        document.heading("The Bayes factors under other priors")
                .table(table.build())
                .text(
                        Document.Role.NOTE,
                        Message.of(
                                "prior-weights",
                                "The prior is Dirichlet, with this weight in each cell; `prior` sets the middle one. Factors for equalities depend on it most."));
    }

    private void posteriors() {
        for (String term : comparison.terms.keySet()) {
            document.heading("Posterior of " + term)
                    .table(DataTable.of(
                                    "posterior",
                                    estimates.stream()
                                            .filter(each -> each.term.equals(term))
                                            .toList())
                            .text("label", "", each -> conclusion.label(each.candidate))
                            .number("mean", "mean", each -> each.posterior.mean())
                            .number("error", "its SE", each -> each.posterior.meanError())
                            .number("deviation", "SD", each -> each.posterior.standardDeviation())
                            .number("lower", rounded(1, 50 * comparison.alpha) + "%", each -> each.posterior.lower())
                            .number(
                                    "upper",
                                    rounded(1, 100 - 50 * comparison.alpha) + "%",
                                    each -> each.posterior.upper())
                            .text("parameter", "parameter", each -> each.posterior.label())
                            .build());
        }
    }

    private void values() {
        document.value(
                        "comparison.verdict",
                        conclusion.verdict().name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .value("comparison.conclusion", conclusion.text())
                .value("comparison.best", candidates.indexOf(comparison.best()))
                .value("comparison.prior", comparison.weighings.get(1).prior);
        comparison
                .testOfBest
                .filter(p -> p.doubt().isEmpty())
                .ifPresent(p -> document.value("comparison.pValueOfBest", p.value()));
        DataTable.Builder<Candidate> table = DataTable.of("candidates", candidates)
                .text("name", "", Candidate::name)
                .number("logLikelihood", "", candidate -> candidate.fit().logLikelihood())
                .number("deviance", "", candidate -> candidate.fit().deviance())
                .number("penalty", "", Candidate::penalty)
                .number("penaltyError", "", candidate -> candidate.penalty.error())
                .number("goric", "", Candidate::goric)
                .number("goricWeight", "", Candidate::goricWeight);
        bayes(table, candidate -> candidate.bayes);
        table.number("equalityFactor", "", each -> part(each, Evidence::ofEqualities))
                .number("priorMass", "", each -> Math.min(1, part(each, Evidence::priorMass)))
                .number("posteriorMass", "", each -> Math.min(1, part(each, Evidence::posteriorMass)));
        document.table(table.build());
        comparison.complementGoric().ifPresent(goric -> document.value("complement.goric", goric));
        comparison
                .goricWeightAgainstComplement()
                .ifPresent(weight -> document.value("complement.candidateWeight", weight));
        comparison
                .bayesFactorAgainstComplement()
                .ifPresent(factor -> document.value("complement.bayesFactor", factor.value())
                        .value("complement.bayesFactorError", factor.standardError())
                        .value("complement.isLowerBound", factor.isLowerBound()));
        DataTable.Builder<UnderPrior> priors = DataTable.of(
                        "sensitivity",
                        comparison.weighings.stream()
                                .flatMap(weighing -> IntStream.range(0, candidates.size())
                                        .mapToObj(k -> new UnderPrior(weighing, k)))
                                .toList())
                .number("prior", "", each -> each.weighing.prior)
                .text("name", "", each -> candidates.get(each.candidate).name());
        bayes(priors, UnderPrior::entry);
        document.table(priors.build())
                .table(DataTable.of("posterior", estimates)
                        .text("term", "", Estimated::term)
                        .text("name", "", each -> each.candidate.name())
                        .text("parameter", "", each -> each.posterior.label())
                        .number("mean", "", each -> each.posterior.mean())
                        .number("meanError", "", each -> each.posterior.meanError())
                        .number("standardDeviation", "", each -> each.posterior.standardDeviation())
                        .number("lower", "", each -> each.posterior.lower())
                        .number("upper", "", each -> each.posterior.upper())
                        .build());
    }

    private static <T> void bayes(DataTable.Builder<T> table, Function<T, Weighing.Entry> entry) {
        // A row with no Bayes factor has none of these figures.
        BiConsumer<String, ToDoubleFunction<Weighing.Entry>> column = (key, figure) -> table.number(
                key,
                "",
                row -> entry.apply(row).evidence().isEmpty() ? Double.NaN : figure.applyAsDouble(entry.apply(row)));
        column.accept("bayesFactor", each -> each.factor().orElseThrow().value());
        column.accept("bayesFactorError", each -> each.factor().orElseThrow().standardError());
        column.accept("logBayesFactor", each -> each.factor().orElseThrow().log());
        column.accept("posteriorProbability", Weighing.Entry::probability);
        column.accept("posteriorProbabilityError", Weighing.Entry::probabilityError);
    }

    /** One of the terms of a candidate's Bayes factor; NaN if it has no factor. */
    private static double part(Candidate candidate, Function<Evidence, LogEstimate> term) {
        return candidate.bayes.evidence().map(term).map(LogEstimate::value).orElse(Double.NaN);
    }

    private List<Message> warnings() {
        List<Message> warnings = new ArrayList<>();
        boolean none = comparison.weighings.get(1).sampler.isEmpty();
        for (Candidate candidate : none ? candidates.subList(0, 1) : candidates) {
            candidate
                    .bayes
                    .refusal()
                    .ifPresent(reason -> warnings.add(Message.of(
                            "no-bayes-factor",
                            "{candidate} has {article} Bayes factor. {reason}",
                            none ? "No candidate" : conclusion.label(candidate),
                            none ? "a" : "no",
                            reason)));
        }
        for (Candidate candidate : candidates) {
            candidate.fit().messages().stream()
                    .filter(message ->
                            Set.of("best-alternative", "missing-at-random").contains(message.code()))
                    .forEach(message -> warnings.add(
                            message.code().equals("best-alternative")
                                    ? message.after("{candidate}:", conclusion.label(candidate))
                                    : message));
        }
        candidates.stream()
                .filter(candidate -> candidate.penalty.hasRanges())
                .forEach(candidate -> warnings.add(Message.of(
                        "range-penalty",
                        "The inequalities of {candidate} cannot all hold as equalities. GORIC then counts a range as a point, which flatters a wide one, so prefer the Bayes factor.",
                        conclusion.label(candidate))));
        int summed = comparison.whole.layout().variables().size()
                - comparison.table.layout().variables().size();
        if (summed > 0) {
            warnings.add(Message.of(
                    "variables-summed-out",
                    "The {count} variables that no candidate names are summed out, and the prior is on the table of the others.",
                    summed));
        }
        if (comparison.table.total() < 5 * comparison.table.layout().size()) {
            warnings.add(
                    Message.of(
                            "sparse-table",
                            "The table has under 5 cases per cell. GORIC's penalty is a large-sample one, and the prior weighs much."));
        }
        return warnings;
    }

    private static String shown(Weighing.Entry entry) {
        return entry.factor().map(BayesFactor::toString).orElse("none");
    }

    private static boolean isLong(Candidate candidate) {
        return candidate.name().length() > NAME_WIDTH;
    }

    private static String rounded(int decimals, double value) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }
}
