package org.chibar.plugins.latentclass.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.ConvergenceException;
import org.chibar.core.fit.Squarem;
import org.chibar.core.plugin.Execution;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.ClassTest;
import org.chibar.plugins.latentclass.errors.Covariance;
import org.chibar.plugins.latentclass.errors.Information;
import org.chibar.plugins.latentclass.regression.Cases;
import org.chibar.plugins.latentclass.regression.DesignMatrix;
import org.chibar.plugins.latentclass.regression.Membership;
import org.chibar.plugins.latentclass.regression.NewtonSteps;
import org.chibar.plugins.latentclass.regression.Sweep;

/**
 * The regression of class on the covariates, with the assigned class as its one item, whose errors are known (Vermunt
 * 2010). The standard errors allow for their having been estimated (Bakk, Oberski and Vermunt 2014).
 */
final class ThirdStep {
    private static final int MAX_STEPS = 3000;

    /** The move per case at which it has converged. */
    private static final double TOLERANCE = 1e-8;

    @SuppressWarnings("ArrayRecordComponent")
    private record Step(double[] state, double[] next, double logLikelihood) {
        double moves() {
            return IntStream.range(0, state.length)
                    .mapToDouble(k -> Math.abs(next[k] - state[k]))
                    .max()
                    .orElse(0);
        }
    }

    final Effects effects;
    final Optional<Covariance> covariance;

    private final Cases cases;
    private final Assignment assignment;
    private final Table items;
    private final Membership membership;
    private final NewtonSteps steps;

    ThirdStep(Classes classes, Assignment assignment) {
        this.assignment = assignment;
        this.cases = classes.sample.cases;
        this.items = cases.items;
        this.membership = new Membership(classes.sample.design, classes.link, classes.count());
        this.steps = new NewtonSteps(membership);
        double[] coefficients = steps.coefficients(
                maximized(steps.state(membership.flat(classes.probabilities)), classes.model.context.execution()));
        this.effects = new Effects(classes.sample.cases, membership, coefficients);
        double[] atFit = sweep(coefficients, assignment.errors).gradient();
        Execution execution = classes.model.context.execution();
        this.covariance = Covariance.inverting(
                        Information.ofCoefficients(
                                membership, coefficients, items, p -> likelihoods(assignment.errors, p), execution),
                        List.of())
                .filter(unused -> !assignment.perturbed.isEmpty())
                .map(own -> own.plus(execution.replicate(
                        "third-step errors", assignment.perturbed.size(), (index, unused) -> {
                            double[] moved = sweep(coefficients, assignment.perturbed.get(index))
                                    .gradient();
                            return own.times(IntStream.range(0, moved.length)
                                    .mapToDouble(k -> (moved[k] - atFit[k]) / Assignment.DIFFERENCE_STEP)
                                    .toArray());
                        })));
    }

    /** Wald's test of each covariate, since a likelihood ratio would take the errors as known. */
    List<ClassTest> tests() {
        Set<Integer> separated =
                effects.separated().stream().map(DesignMatrix.Column::covariate).collect(Collectors.toSet());
        return Arrays.stream(effects.places())
                .filter(place -> !separated.contains(place))
                .mapToObj(place -> covariance.flatMap(known -> known.wald(
                        slopeContrasts(place),
                        effects.coefficients(),
                        cases.covariates.get(place).name())))
                .flatMap(Optional::stream)
                .toList();
    }

    /** A unit vector for each of a covariate's slopes. */
    private List<double[]> slopeContrasts(int place) {
        List<DesignMatrix.Column> columns = membership.design.columns;
        return IntStream.range(0, membership.slopeSets() * columns.size())
                .filter(k -> columns.get(k % columns.size()).covariate() == place)
                .mapToObj(k -> Covariance.contrast(membership.size(), membership.intercepts() + k, -1))
                .toList();
    }

    /** By EM, with SQUAREM's extrapolation. */
    private double[] maximized(double[] start, Execution execution) {
        Squarem squarem = new Squarem();
        Step now = step(start);
        for (int count = 0; count < MAX_STEPS; count++) {
            execution.checkCancelled();
            if (now.moves() <= TOLERANCE * items.total()) {
                return now.state;
            }
            Step next = step(now.next);
            while (!(next.logLikelihood >= now.logLikelihood - NewtonSteps.RIDGE * items.total())) {
                double[] from = now.state;
                double[] to = next.state;
                next = step(IntStream.range(0, to.length)
                        .mapToDouble(k -> (from[k] + to[k]) / 2)
                        .toArray());
            }
            Step far = step(step(Arrays.stream(squarem.extrapolate(now.state, next.state, next.next))
                            .map(Math::abs)
                            .toArray())
                    .next);
            squarem.record(far.logLikelihood >= next.logLikelihood);
            now = far.logLikelihood >= next.logLikelihood ? far : next;
        }
        Effects reached = new Effects(cases, membership, steps.coefficients(now.state));
        if (reached.separated().isEmpty()) {
            throw ConvergenceException.of(
                    "not-converged",
                    "The third step did not converge.",
                    "Use fewer `classes`, or fit the covariates in one step.");
        }
        return now.state;
    }

    private Step step(double[] state) {
        Sweep sweep = new Sweep(membership, steps.coefficients(state));
        double logLikelihood = fill(sweep, assignment.errors) - steps.penalty(state);
        return new Step(state, steps.next(state, sweep), logLikelihood);
    }

    private Sweep sweep(double[] coefficients, double[][] errors) {
        Sweep sweep = new Sweep(membership, coefficients);
        fill(sweep, errors);
        return sweep;
    }

    /** Returns the log-likelihood. */
    private double fill(Sweep sweep, double[][] errors) {
        return IntStream.range(0, items.patternCount())
                .mapToDouble(p -> items.count(p) * sweep.add(p, likelihoods(errors, p)))
                .sum();
    }

    private double[] likelihoods(double[][] errors, int pattern) {
        return Stream.of(errors)
                .mapToDouble(row -> row[assignment.assigned[pattern]])
                .toArray();
    }
}
