package org.chibar.core.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;

/**
 * The solvers for one kind of problem, to be tried in turn. No solver's word is taken: the problem itself certifies
 * every answer. Immutable.
 *
 * @since 2
 */
public final class Solvers {
    /** A solution that the problem has certified, perhaps as unconverged, and how it was come by. */
    public static final class Answer {
        private final ConstraintSolver solver;
        private final Solution solution;
        private final List<Message> messages;

        private Answer(ConstraintSolver solver, Solution solution, List<Message> messages) {
            this.solver = solver;
            this.solution = solution;
            this.messages = messages;
        }

        /** The solver that found it. */
        public ConstraintSolver solver() {
            return solver;
        }

        /** The solution. */
        public Solution solution() {
            return solution;
        }

        /** A warning for each solver that was passed over for a false claim. */
        public List<Message> messages() {
            return messages;
        }
    }

    private final List<ConstraintSolver> solvers;
    private final Context context;

    private Solvers(List<ConstraintSolver> solvers, Context context) {
        this.solvers = solvers;
        this.context = context;
    }

    /**
     * For a model's own problems, of which this is one: the solver that the user named, or else all that apply.
     *
     * @throws InputException if there is none, with the reason
     */
    public static Solvers toFit(Problem example, Context context) {
        return new Solvers(context.solversToFit(example), context);
    }

    /**
     * For problems met along the way, such as projections: all that apply, whichever solver the user named.
     *
     * @throws InputException if there is none, with the reasons
     */
    public static Solvers best(Problem example, Context context) {
        return new Solvers(context.solversFor(example), context);
    }

    /** The solver that is tried first. */
    public ConstraintSolver first() {
        return solvers.get(0);
    }

    /**
     * The first answer that has converged, or else the first that has not.
     *
     * @throws InputException if the problem is {@linkplain InputException#isInfeasible infeasible}, or a solver refuses it
     * @throws ConvergenceException if every solver made a false claim
     */
    public Answer solve(Problem problem) {
        return solve(problem, () -> {});
    }

    /** The same, with a check to run once a solver has failed to converge, which may throw to spare the others' time. */
    public Answer solve(Problem problem, Runnable onFirstFailure) {
        Answer unconverged = null;
        ConvergenceException falseClaim = null;
        List<Message> messages = new ArrayList<>();
        for (ConstraintSolver solver : solvers) {
            Solution claimed = claim(solver, problem);
            Solution solution = claimed.certifiedBy(problem);
            if (solution.certificate().converged()) {
                return new Answer(solver, solution, List.copyOf(messages));
            }
            if (claimed.certificate().converged()) {
                falseClaim = ConvergenceException.of(
                        "false-certificate",
                        "Solver {solver} claimed to have converged, but its answer fails the check ({certificate}).",
                        "Name another with `solver`, or remove its plugin.",
                        solver.id(),
                        solution.certificate());
                messages.add(falseClaim.message().withoutFix());
            } else if (unconverged == null) {
                unconverged = new Answer(solver, solution, List.copyOf(messages));
                onFirstFailure.run();
            }
        }
        if (unconverged == null) {
            throw Objects.requireNonNull(falseClaim);
        }
        return unconverged;
    }

    /** A converged solution from one of the first so many solvers. One that finds no feasible point is only passed over. */
    public Optional<Solution> attempt(Problem problem, int mostSolvers) {
        return solvers.stream()
                .limit(mostSolvers)
                .flatMap(solver ->
                        InputException.ifFeasible(() -> claim(solver, problem).certifiedBy(problem)).stream())
                .filter(solution -> solution.certificate().converged())
                .findFirst();
    }

    private Solution claim(ConstraintSolver solver, Problem problem) {
        LongWork.beforeSolving(solver, problem, context.execution());
        try {
            return solver.solve(problem, context);
        } catch (InputException e) {
            // An error with no code does not say whether the problem is infeasible. Another solver may.
            int next = solvers.indexOf(solver) + 1;
            if (e.code().equals(Message.OTHER) && next < solvers.size()) {
                claim(solvers.get(next), problem);
            }
            throw e;
        }
    }
}
