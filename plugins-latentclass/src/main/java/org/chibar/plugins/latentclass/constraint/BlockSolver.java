package org.chibar.plugins.latentclass.constraint;

import java.util.Arrays;
import java.util.Optional;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Solvers;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Solution;
import org.chibar.plugins.latentclass.isotonic.Isotonic;
import org.chibar.plugins.latentclass.shape.Shape;
import org.jspecify.annotations.Nullable;

/** One block's M steps within one run of EM. Each starts where the last ended. Not thread-safe. */
public final class BlockSolver {
    private final Block block;
    private final Solvers solvers;
    private final Context context;
    private final @Nullable Isotonic isotonic;
    private final double[] forces;
    private @Nullable Solution last;

    /** {@code isotonic} is given if the first solver is isotonic regression, which is then called directly for speed. */
    public BlockSolver(Block block, Solvers solvers, @Nullable Isotonic isotonic, Context context) {
        this.block = block;
        this.solvers = solvers;
        this.isotonic = isotonic;
        this.context = context;
        this.forces = new double[block.solved.size()];
    }

    /**
     * Replaces the block's proportions by its constrained maximum, and adds to {@code sizeGradient} what its constraints add to the
     * slope of the likelihood in each log class size.
     *
     * @return false if no solver converged
     */
    public boolean maximize(double[] counts, double[] probabilities, double[] sizeGradient) {
        double[] fitted;
        if (isotonic != null) {
            fitted = isotonic.fit(block.gather(counts), forces, context);
        } else {
            Optional<Solution> solution = solve(counts, probabilities);
            if (solution.isEmpty()) {
                return block.violation(probabilities) == 0;
            }
            fitted = solution.get().point();
            if (block.usesSizes) {
                double[] slopes = block.stated
                        .jacobian(fitted)
                        .transposeTimes(Arrays.copyOf(solution.get().multipliers(), forces.length));
                for (int cell = 0; cell < slopes.length; cell++) {
                    sizeGradient[cell / block.levels()] += slopes[cell];
                }
            }
            for (int cell = 0; cell < fitted.length; cell++) {
                fitted[cell] = Math.exp(Math.max(fitted[cell], -200));
            }
            for (int from = 0; from < fitted.length; from += block.levels()) {
                Shape.normalize(fitted, from, block.levels());
            }
        }
        for (int cell = 0; cell < fitted.length; cell++) {
            probabilities[block.places[cell]] = fitted[cell];
        }
        return true;
    }

    /** The converged solution; empty if there is none, or if the proportions need no change. */
    public Optional<Solution> solve(double[] counts, double[] proportions) {
        if (block.violation(proportions) == 0) {
            return Optional.empty();
        }
        LikelihoodProblem cold =
                LikelihoodProblem.of(block.gather(counts), block.usesSizes ? block.atSizes(proportions) : block.solved);
        Optional<Solution> found = Optional.ofNullable(last)
                .flatMap(near -> solvers.attempt(cold.startingFrom(near), 1))
                .or(() -> solvers.attempt(cold, Integer.MAX_VALUE));
        last = found.orElse(null);
        return found;
    }
}
