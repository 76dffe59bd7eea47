package org.chibar.plugins.latentclass.em;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.plugin.Execution;
import org.chibar.plugins.latentclass.shape.Shape;

/** Runs EM from many starts: all briefly, the promising ones further, and the best to the end. */
public final class Search {
    private static final int SHORT_STEPS = 60;
    private static final int LONG_STEPS = 1500;
    private static final int LAST_STEPS = 8000;
    private static final int IMPLICIT_ROUNDS = 300;
    /** Log-likelihoods this close count as the same maximum. */
    private static final double SAME = 2e-3;
    /** A short run this near the best may yet overtake it. */
    private static final double PROMISING = 0.3;

    /** With more cases than this for each pattern, what a short run has yet to gain grows with the cases. */
    private static final double FEW_CASES = 10;

    /** Some maxima are reached only if the order is imposed early, and others only if late. */
    private static final List<Integer> FREE_STEPS = List.of(4, 1, 4, 12, 4);

    /** The residual at which a short run stops early. */
    private static final double SHORT_TOLERANCE = 1e-6;

    /** The same for a promising run. */
    private static final double LONG_TOLERANCE = 1e-7;

    /** The residual at which the floor is lowered. */
    private static final double SEARCH_TOLERANCE = 1e-8;

    /** Keeps a random weight finite. */
    private static final double LEAST_UNIFORM = 1e-6;

    /** The residual at which the steps without constraints stop early. */
    private static final double FREE_TOLERANCE = 1e-5;

    public final Em best;
    public final int starts;
    public final int reached;

    private final List<Em> runs;

    /** {@code hints} are probabilities to start from besides the random starts. */
    public Search(Mixture model, int randomStarts, List<double[]> hints, double tolerance) {
        Execution execution = model.context.execution();
        String task = model.shape.classes + " classes, ";
        this.starts = randomStarts + hints.size();
        this.runs = ranked(execution.replicate(
                task + "starts",
                starts,
                (index, random) -> (index < randomStarts
                                ? randomStart(model, index, random)
                                : from(model, hints.get(index - randomStarts)))
                        .run(SHORT_TOLERANCE, SHORT_STEPS)));
        double lead = runs.get(0).logLikelihood();
        double promising = PROMISING * Math.max(1, model.patterns.casesPerPattern() / FEW_CASES);
        int kept = Math.max(Math.min(starts, 2 + starts / 8), (int) runs.stream()
                .filter(run -> run.logLikelihood() > lead - promising)
                .count());
        List<Em> finalists = ranked(execution.replicate(
                task + "best starts",
                kept,
                (index, random) -> runs.get(index).run(Math.max(tolerance, LONG_TOLERANCE), LONG_STEPS)));
        double top = finalists.get(0).logLikelihood();
        this.reached = (int) finalists.stream()
                .filter(run -> run.logLikelihood() > top - SAME)
                .count();
        Em finished = finalists.get(0);
        // If the best run cannot be certified, another at the same maximum may be.
        for (int k = 0; k < Math.min(reached, 3); k++) {
            Em run = finish(
                    finish(finalists.get(k), Math.max(tolerance, SEARCH_TOLERANCE))
                            .lowerFloor(),
                    tolerance);
            finished = k == 0 || run.residual() < finished.residual() ? run : finished;
            if (finished.residual() <= tolerance) {
                break;
            }
        }
        this.best = finished;
    }

    /** The probabilities of the best runs that ended apart, the best first. */
    public List<double[]> distinct(int most) {
        List<Em> kept = new ArrayList<>(List.of(best));
        for (Em run : ranked(runs)) {
            if (kept.size() < most
                    && Double.isFinite(run.logLikelihood())
                    && run.logLikelihood() < kept.get(kept.size() - 1).logLikelihood() - SAME) {
                kept.add(run);
            }
        }
        return kept.stream().map(run -> run.point().probabilities).toList();
    }

    private static Em finish(Em run, double tolerance) {
        return run.run(tolerance, run.steps() + LONG_STEPS)
                .runImplicitly(tolerance, IMPLICIT_ROUNDS)
                .run(tolerance, run.steps() + LAST_STEPS);
    }

    private static List<Em> ranked(List<Em> runs) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(run -> -run.logLikelihood()))
                .toList();
    }

    private static Em from(Mixture model, double[] probabilities) {
        return new Em(model, model.start(probabilities), Em.SEARCH_FLOOR);
    }

    /** Random profiles, which EM first moves for a while without constraints, so that there are classes to put in order. */
    private static Em randomStart(Mixture model, int index, UniformRandomProvider random) {
        Shape shape = model.shape;
        double[] weights = new double[shape.length()];
        // With many items, profiles that differ much would give some class no case at all.
        double spread = Math.min(1 + index % 2, 4 / Math.sqrt(shape.items.size()));
        for (int i = 0; i < weights.length; i++) {
            weights[i] = i < shape.classes
                    ? Math.pow(random.nextDouble(0.1, 1), 2)
                    : Math.pow(-Math.log(random.nextDouble(LEAST_UNIFORM, 1)), spread);
        }
        Em free = from(model.unconstrained(), shape.proportions(weights));
        if (model.blocks.isEmpty()) {
            return free;
        }
        Em.Point point = free.run(FREE_TOLERANCE, FREE_STEPS.get(index % FREE_STEPS.size()))
                .point();
        int[] rising = Labelling.byMean(shape, point.probabilities);
        int[] other = Labelling.byItem(shape, point.probabilities, random.nextInt(shape.items.size()));
        return ranked(Stream.of(rising, Labelling.reversed(rising), other)
                        .map(order -> new Em(model, shape.permuted(point.next, order), Em.SEARCH_FLOOR))
                        .toList())
                .get(0);
    }
}
