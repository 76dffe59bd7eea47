package org.chibar.plugins.compare;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Term;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.Fit;
import org.chibar.plugins.compare.bayes.Draws;
import org.chibar.plugins.compare.bayes.Encompassing;
import org.chibar.plugins.compare.goric.Penalty;

/**
 * One hypothesis's standing among its rivals. Immutable.
 *
 * @since 2
 */
public final class Candidate {
    final Penalty penalty;
    final Weighing.Entry bayes;

    private final String name;
    private final Hypothesis hypothesis;
    private final Fit fit;
    private final double goricWeight;
    private final double alpha;

    Candidate(
            String name,
            Hypothesis hypothesis,
            Fit fit,
            Penalty penalty,
            double goricWeight,
            Weighing.Entry bayes,
            double alpha) {
        this.name = name;
        this.hypothesis = hypothesis;
        this.fit = fit;
        this.penalty = penalty;
        this.goricWeight = goricWeight;
        this.bayes = bayes;
        this.alpha = alpha;
    }

    /** The order's name, the hypothesis's text, or {@code unconstrained}. */
    public String name() {
        return name;
    }

    /** The hypothesis. */
    public Hypothesis hypothesis() {
        return hypothesis;
    }

    /** Its maximum likelihood fit, to the table of the variables that the candidates name. */
    public Fit fit() {
        return fit;
    }

    /** GORIC's penalty: the free parameters that a fit keeps on average. */
    public double penalty() {
        return penalty.value();
    }

    /** Twice the penalty less twice the log-likelihood. Smaller is better. */
    public double goric() {
        return 2 * (penalty.value() - fit.logLikelihood());
    }

    /** Its share of exp(−GORIC/2) among the candidates and the unconstrained model. */
    public double goricWeight() {
        return goricWeight;
    }

    /** The Bayes factor against the unconstrained model; empty if there is none, and the comparison's warnings then say why. */
    public Optional<BayesFactor> bayesFactor() {
        return bayes.factor();
    }

    /** Its posterior probability among those with a Bayes factor, which are equally likely beforehand. */
    public OptionalDouble posteriorProbability() {
        return bayes.evidence().isPresent() ? OptionalDouble.of(bayes.probability()) : OptionalDouble.empty();
    }

    /** That probability's Monte Carlo standard error. */
    public OptionalDouble posteriorProbabilityError() {
        return bayes.evidence().isPresent() ? OptionalDouble.of(bayes.probabilityError()) : OptionalDouble.empty();
    }

    /**
     * The posterior of each of a term's parameters under this hypothesis.
     *
     * @throws InputException if there is no Bayes factor, or the term has a variable that was summed out
     */
    public List<Posterior> posterior(Term term) {
        Encompassing.Evidence evidence = bayes.evidence()
                .orElseThrow(() -> InputException.of(
                        "no-such-result",
                        "There is no posterior under '{hypothesis}'.",
                        "The comparison's warnings say why.",
                        name));
        Parameters parameters = term.on(fit.table().layout());
        List<Draws.Summary> summaries = evidence.draws().of(parameters, alpha);
        return IntStream.range(0, parameters.size())
                .mapToObj(k -> new Posterior(parameters.label(k), summaries.get(k)))
                .toList();
    }

    @Override
    public String toString() {
        return name + ": GORIC weight " + Numbers.decimal(goricWeight)
                + bayesFactor().map(factor -> ", Bayes factor " + factor).orElse("");
    }
}
