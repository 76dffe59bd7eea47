package org.chibar.plugins.compare;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.chibar.core.ChibarException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.table.Table;
import org.chibar.plugins.compare.bayes.Encompassing;
import org.chibar.plugins.compare.bayes.LogEstimate;

/** The candidates' Bayes factors and posterior probabilities under one prior. */
final class Weighing {
    /** A candidate's evidence or the reason that it has none, and its posterior probability. */
    record Entry(
            Optional<Encompassing.Evidence> evidence,
            Optional<Message> refusal,
            double probability,
            double probabilityError) {
        Optional<BayesFactor> factor() {
            return evidence.map(known -> new BayesFactor(known.factor(), false));
        }
    }

    final double prior;
    final List<Entry> entries;
    final Optional<Encompassing> sampler;

    /** The unconstrained model comes last. */
    Weighing(Table table, List<Hypothesis> hypotheses, double prior, int draws, Context context) {
        this.prior = prior;
        List<Message> failure = new ArrayList<>();
        this.sampler = attempt(() -> new Encompassing(table, prior, draws, context), failure);
        List<Entry> unweighed = hypotheses.stream()
                .map(hypothesis -> {
                    List<Message> reasons = new ArrayList<>(failure);
                    return new Entry(
                            sampler.flatMap(known -> attempt(() -> known.of(hypothesis), reasons)),
                            reasons.stream().findFirst(),
                            0,
                            0);
                })
                .toList();
        double shared = sampler.map(Encompassing::sharedError).orElse(0.0);
        // The error that all factors share cancels among them, and so belongs to the unconstrained model.
        List<LogEstimate> factors = unweighed.stream()
                .flatMap(entry -> entry.evidence.stream())
                .map(Encompassing.Evidence::factor)
                .map(factor -> new LogEstimate(
                        factor.log(), Math.sqrt(Math.abs(factor.error() * factor.error() - shared * shared))))
                .toList();
        Iterator<LogEstimate> own = factors.iterator();
        this.entries = unweighed.stream()
                .map(entry -> entry.evidence.isEmpty() ? entry : weighed(entry, own.next(), factors))
                .toList();
    }

    /** By the delta method, in which a log factor moves probability i by pᵢ(δᵢⱼ − pⱼ). */
    private static Entry weighed(Entry entry, LogEstimate own, List<LogEstimate> all) {
        LogEstimate total = LogEstimate.sum(all);
        double probability = own.over(total).value();
        double variance = total.error() * total.error() + own.error() * own.error() * (1 - 2 * probability);
        return new Entry(entry.evidence, entry.refusal, probability, probability * Math.sqrt(Math.max(0, variance)));
    }

    private static <T> Optional<T> attempt(Supplier<T> work, List<Message> reasons) {
        try {
            return Optional.of(work.get());
        } catch (ChibarException e) {
            reasons.add(e.message());
            return Optional.empty();
        }
    }
}
