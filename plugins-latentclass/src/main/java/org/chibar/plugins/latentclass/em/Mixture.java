package org.chibar.plugins.latentclass.em;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

/** One model to be fitted: the data, the number of classes, the constraints and their solvers. Immutable. */
public final class Mixture {
    public final Patterns patterns;
    public final Shape shape;
    public final List<Block> blocks;
    public final Context context;

    private final List<Solvers> solvers = new ArrayList<>();
    private final List<Optional<Isotonic>> isotonic = new ArrayList<>();

    public Mixture(Patterns patterns, Shape shape, List<Block> blocks, Context context) {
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
