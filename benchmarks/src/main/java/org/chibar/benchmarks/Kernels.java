package org.chibar.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The solvers that every p-value spends its time in, on MTP2 problems. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class Kernels {
    /** The number of binary items. */
    @Param({"4", "6", "8"})
    public int items;

    private final Context context = Context.defaults();
    private List<? extends Problem> projections = List.of();
    private List<? extends Problem> likelihoods = List.of();
    private int next;

    /** Makes the problems. */
    @Setup
    public void makeProblems() {
        projections = Peers.projections(items, 64);
        Constraints mtp2 = context.plugins().order("mtp2").on(Simulated.items(items));
        likelihoods =
                List.of(LikelihoodProblem.of(Simulated.exam(items, 1000, 0).cellCounts(), mtp2));
    }

    /** One draw of the chi-bar weights. */
    @Benchmark
    public Solution projection() {
        return solve("nnls", projections);
    }

    /** One fit by sweeps over the minors. */
    @Benchmark
    public Solution unidimensionalNewton() {
        return solve("unidimensional-newton", likelihoods);
    }

    /** One fit by Fisher scoring. */
    @Benchmark
    public Solution fisherScoring() {
        return solve("fisher-scoring", likelihoods);
    }

    private Solution solve(String solver, List<? extends Problem> problems) {
        next = (next + 1) % problems.size();
        return context.plugins().get(ConstraintSolver.class, solver).solve(problems.get(next), context);
    }
}
