package org.chibar.plugins.compare;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.ChibarException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.report.Document;
import org.chibar.core.report.Result;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Provenance;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.plugins.compare.bayes.LogEstimate;
import org.chibar.plugins.compare.goric.Complement;
import org.chibar.plugins.compare.goric.Penalty;

/**
 * Which of several hypotheses the data support, by GORIC and by Bayes factors. Immutable.
 *
 * <p>The cases are independent, in one multinomial sample or one per stratum, and blanks are missing at random. The
 * unconstrained model is always a rival, in case no candidate is any good.
 *
 * @since 2
 */
public final class Comparison implements Result {
    private static final int DRAWS = 200_000;

    /** The other priors get this share of the draws. */
    private static final int SHARE_OF_DRAWS = 2;

    private static final int MAX_CELLS = 4096;

    final Table whole;
    final Table table;
    final double alpha;

    /** Under half the prior's weight, that weight, and twice it. */
    final List<Weighing> weighings;

    final Map<String, Term> terms = new LinkedHashMap<>();

    /** The test of the best candidate's own fit, if it could be made. */
    final Optional<PValue> testOfBest;

    private final List<Candidate> candidates;
    private final OptionalDouble complementGoric;
    private final Optional<BayesFactor> againstComplement;
    private final Provenance provenance;

    private Comparison(Table whole, List<Hypothesis> given, Context user) {
        user.options()
                .get(CompareKeys.POSTERIOR)
                .orElse(List.of())
                .forEach(text -> terms.put(text, user.plugins().term(text, user.options())));
        this.whole = whole;
        this.table = named(whole, given, terms.values());
        this.alpha = user.options().require(OptionKey.ALPHA);
        double prior = user.options().require(CompareKeys.PRIOR);
        int draws = user.options().get(OptionKey.DRAWS).orElse(DRAWS);
        terms.values().forEach(term -> term.on(table.layout()));
        List<Hypothesis> all =
                Stream.concat(given.stream(), Stream.of(Hypothesis.none())).toList();
        List<Fit> fits = all.stream()
                .map(hypothesis -> Analysis.of(table, user)
                        .model("chibar.multinomial")
                        .hypothesis(hypothesis)
                        .fit())
                .toList();
        // The user's draws are the sampler's, and no bootstrap's.
        Context context = Context.of(user.plugins()).withExecution(user.execution());
        List<Penalty> penalties = all.stream()
                .map(hypothesis -> Penalty.of(table, hypothesis, context))
                .toList();
        this.weighings = DoubleStream.of(prior / 2, prior, 2 * prior)
                .mapToObj(weight ->
                        new Weighing(table, all, weight, weight == prior ? draws : draws / SHARE_OF_DRAWS, context))
                .toList();
        Weighing chosen = weighings.get(1);
        List<LogEstimate> supports = IntStream.range(0, all.size())
                .mapToObj(k -> new LogEstimate(
                        fits.get(k).logLikelihood() - penalties.get(k).value(), 0))
                .toList();
        this.candidates = IntStream.range(0, all.size())
                .mapToObj(k -> new Candidate(
                        k < given.size() ? name(all.get(k)) : "unconstrained",
                        all.get(k),
                        fits.get(k),
                        penalties.get(k),
                        supports.get(k).over(LogEstimate.sum(supports)).value(),
                        chosen.entries.get(k),
                        alpha))
                .toList();
        Candidate first = candidates.get(0);
        boolean single = given.size() == 1;
        boolean hasComplement =
                single && first.hypothesis().alternatives(table.layout()).size() == 1;
        OptionalDouble ofComplement = hasComplement
                ? Complement.deviance(table, first.hypothesis(), first.fit().deviance(), context)
                : OptionalDouble.empty();
        this.complementGoric = ofComplement.stream()
                .map(deviance -> deviance - 2 * unconstrained().fit().logLikelihood() + 2 * first.penalty.complement())
                .findFirst();
        this.againstComplement = first.bayes
                .evidence()
                .filter(evidence -> single)
                .flatMap(evidence -> chosen.sampler.orElseThrow().againstComplement(first.hypothesis(), evidence))
                .map(contrast -> new BayesFactor(contrast.factor(), contrast.isBound()));
        this.testOfBest = test(best(), context);
        this.provenance = first.fit().provenance();
    }

    /**
     * Compares hypotheses with the installed plugins and the default options.
     *
     * @throws InputException if there is no candidate, one does not suit the table, or the table has covariates or looks weighted
     */
    public static Comparison of(Table table, List<Hypothesis> candidates) {
        return of(table, candidates, Context.of(Plugins.shared(Comparison.class)));
    }

    /** The same with a context's plugins, seed and threads, and its options other than {@link CompareKeys#CANDIDATE}. */
    public static Comparison of(Table table, List<Hypothesis> candidates, Context context) {
        if (candidates.isEmpty()) {
            throw InputException.of(
                    "no-hypothesis", "There is nothing to compare.", "Give each rival hypothesis as a `candidate`.");
        }
        if (!table.covariates().isEmpty()) {
            throw InputException.of(
                    "not-applicable",
                    "A comparison takes no covariates or outcomes.",
                    "Make them strata with `by`, or leave them out with `exclude`.");
        }
        SamplingWeights.requireCases(table, "comparison of hypotheses");
        return new Comparison(table, List.copyOf(candidates), context);
    }

    /** The candidates in the order given, and then the unconstrained model. */
    public List<Candidate> candidates() {
        return candidates;
    }

    /** The given candidate with the smallest GORIC. The unconstrained model's may be smaller still. */
    public Candidate best() {
        return Collections.min(given(), Comparator.comparingDouble(Candidate::goric));
    }

    /**
     * How clearly the data pick the {@link #best} candidate.
     *
     * @since 3
     */
    public enum Verdict {
        /** It has three times the support of each rival, by both criteria. */
        SUPPORTED,
        /** Some rival comes closer than that. */
        NOT_SEPARATED,
        /** GORIC and the Bayes factors clearly prefer different ones. */
        DISPUTED,
        /** The unconstrained model clearly beats every candidate. */
        NONE_SUPPORTED
    }

    /**
     * The answer in a word.
     *
     * @since 3
     */
    public Verdict verdict() {
        return new Conclusion(this).verdict();
    }

    /** For a single candidate without alternatives, its GORIC weight beside all the tables that it rules out. */
    public OptionalDouble goricWeightAgainstComplement() {
        return complementGoric.stream()
                .map(goric -> 1 / (1 + Math.exp((candidates.get(0).goric() - goric) / 2)))
                .findFirst();
    }

    /** For a single candidate, its Bayes factor against all the tables that it rules out. */
    public Optional<BayesFactor> bayesFactorAgainstComplement() {
        return againstComplement;
    }

    @Override
    public Document document() {
        return new ComparisonDocument(this).builder().provenance(provenance).build();
    }

    List<Candidate> given() {
        return candidates.subList(0, candidates.size() - 1);
    }

    Candidate unconstrained() {
        return candidates.get(candidates.size() - 1);
    }

    OptionalDouble complementGoric() {
        return complementGoric;
    }

    private static String name(Hypothesis hypothesis) {
        return hypothesis.name().equals(Hypothesis.none().or(hypothesis).name())
                ? hypothesis.description()
                : hypothesis.name();
    }

    private Optional<PValue> test(Candidate candidate, Context context) {
        if (candidate.fit().deviance() < Complement.MET) {
            return Optional.of(PValue.of(1, "the data meet it"));
        }
        try {
            Analysis analysis = Analysis.of(table, context).hypothesis(candidate.hypothesis());
            return (candidate.hypothesis().hasEqualities()
                            ? analysis.test().verdict()
                            : Optional.of(analysis.verdict(TestType.B)))
                    .flatMap(TestResult::preferred);
        } catch (ChibarException noTest) {
            // The ranking stands without it, and the conclusion says that it is missing.
            return Optional.empty();
        }
    }

    /** The margin of the variables that are named, so that an unused column does not change the prior. */
    private static Table named(Table table, List<Hypothesis> hypotheses, Collection<Term> terms) {
        Layout layout = table.layout();
        Set<String> names = Stream.concat(
                        hypotheses.stream()
                                .filter(hypothesis -> !hypothesis.statements().isEmpty())
                                .flatMap(hypothesis -> hypothesis.margins(layout).margins().stream())
                                .map(Layout::names),
                        terms.stream().flatMap(term -> term.margins(layout).stream()))
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        List<Variable> responses = layout.responses().stream()
                .filter(variable -> names.contains(variable.name()))
                .toList();
        boolean all = responses.isEmpty() || responses.equals(layout.responses()) || layout.hasStructuralZeros();
        Layout margin = all ? layout : Layout.stratified(layout.strata(), responses);
        if (margin.size() > MAX_CELLS) {
            throw InputException.of(
                    InputException.TOO_LARGE,
                    "The candidates' variables make a table of {cells:,.0f} cells, and a comparison takes {limit:,d}.",
                    "Choose fewer variables with `vars`, or merge categories.",
                    margin.size(),
                    MAX_CELLS);
        }
        if (all) {
            return table;
        }
        int[] columns = margin.names().stream().mapToInt(layout::indexOf).toArray();
        Table.Builder summed = Table.builder(margin).describedAs(table);
        for (int p = 0; p < table.patternCount(); p++) {
            int pattern = p;
            summed.add(Arrays.stream(columns).map(v -> table.level(pattern, v)).toArray(), table.count(p));
        }
        return summed.build();
    }

    @Override
    public String toString() {
        return candidates.toString();
    }
}
