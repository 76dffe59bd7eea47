package org.chibar.plugins.latentclass.em;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Solvers;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.plugins.latentclass.constraint.Block;
import org.chibar.plugins.latentclass.constraint.BlockSolver;
import org.chibar.plugins.latentclass.constraint.StochasticOrder;
import org.chibar.plugins.latentclass.isotonic.Isotonic;
import org.chibar.plugins.latentclass.isotonic.IsotonicSolver;
import org.chibar.plugins.latentclass.regression.Membership;
import org.chibar.plugins.latentclass.regression.NewtonSteps;
import org.chibar.plugins.latentclass.regression.Sweep;
import org.chibar.plugins.latentclass.shape.Shape;
import org.jspecify.annotations.Nullable;

/** One model to be fitted: the data, the number of classes, the constraints and their solvers. Immutable. */
public final class Mixture {
    public final Patterns patterns;
    public final Shape shape;
    public final List<Block> blocks;
    public final Context context;

    private final List<Solvers> solvers = new ArrayList<>();
    private final List<Optional<Isotonic>> isotonic = new ArrayList<>();

    /** With a regression of the class, its coefficients follow the shape's places in every array of counts or probabilities. */
    private final @Nullable Membership membership;

    public Mixture(Patterns patterns, Shape shape, List<Block> blocks, Context context) {
        this(patterns, shape, blocks, context, null);
    }

    private Mixture(
            Patterns patterns, Shape shape, List<Block> blocks, Context context, @Nullable Membership membership) {
        this.membership = membership;
        this.patterns = patterns;
        this.shape = shape;
        this.blocks = blocks;
        this.context = context;
        Map<Constraints, Solvers> known = new HashMap<>();
        for (Block block : blocks) {
            Solvers usable =
                    known.computeIfAbsent(block.solved, constraints -> Solvers.toFit(probe(constraints), context));
            solvers.add(usable);
            isotonic.add(usable.first() instanceof IsotonicSolver ? Isotonic.of(block.solved) : Optional.empty());
        }
    }

    /** The same with class shares that differ from case to case. */
    public Mixture regressing(Membership regression) {
        return new Mixture(patterns, shape, blocks, context, regression);
    }

    /** The state that some probabilities lead to, with the same shares for every case. */
    double[] start(double[] probabilities) {
        double[] counts = new double[shape.length()];
        patterns.expect(shape, probabilities, counts, null);
        return membership == null
                ? counts
                : DoubleStream.concat(
                                Arrays.stream(counts),
                                Arrays.stream(new NewtonSteps(membership).state(membership.flat(probabilities))))
                        .toArray();
    }

    /** Fills in the next state, and returns the log-likelihood less any penalty. */
    double expect(double[] probabilities, double[] next) {
        if (membership == null) {
            return patterns.expect(shape, probabilities, next, null);
        }
        NewtonSteps steps = new NewtonSteps(membership);
        double[] state = state(probabilities);
        Sweep sweep = new Sweep(membership, steps.coefficients(state));
        double logLikelihood = patterns.expect(shape, probabilities, next, sweep);
        System.arraycopy(steps.next(state, sweep), 0, next, shape.length(), state.length);
        return logLikelihood - steps.penalty(state);
    }

    /** The regression's coefficients at a point. */
    public double[] coefficients(double[] probabilities) {
        return new NewtonSteps(Objects.requireNonNull(membership)).coefficients(state(probabilities));
    }

    /** What the ridge on them takes off the log-likelihood. */
    public double penalty(double[] probabilities) {
        return membership == null ? 0 : new NewtonSteps(membership).penalty(state(probabilities));
    }

    boolean allows(int[] order) {
        return membership == null || membership.allows(order);
    }

    private double[] state(double[] probabilities) {
        return Arrays.copyOfRange(probabilities, shape.length(), probabilities.length);
    }

    Mixture unconstrained() {
        return new Mixture(patterns, shape, List.of(), context);
    }

    /** Fresh solvers, one per block. */
    public List<BlockSolver> newSolvers() {
        List<BlockSolver> fresh = new ArrayList<>();
        for (int b = 0; b < blocks.size(); b++) {
            fresh.add(new BlockSolver(
                    blocks.get(b), solvers.get(b), isotonic.get(b).orElse(null), context));
        }
        return fresh;
    }

    /** The solver to name in the provenance. Proportions are the isotonic regression under no order. */
    public ConstraintSolver solver() {
        return solvers.stream()
                .map(Solvers::first)
                .min(Comparator.comparing(solver -> solver instanceof IsotonicSolver))
                .orElseGet(IsotonicSolver::new);
    }

    public double violation(double[] probabilities) {
        return blocks.stream()
                .mapToDouble(block -> block.violation(probabilities))
                .max()
                .orElse(0);
    }

    /** A solver throws if it finds that no table satisfies a block. EM passes over that, since extreme counts can mislead it. */
    public void refuseContradictions() {
        for (int b = 0; b < blocks.size(); b++) {
            solvers.get(b).solve(probe(blocks.get(b).solved));
        }
    }

    private static LikelihoodProblem probe(Constraints constraints) {
        return LikelihoodProblem.of(StochasticOrder.probe(constraints.layout().cellCount(), 1), constraints);
    }
}
