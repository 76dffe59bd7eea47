package org.chibar.core.plugin;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chibar.core.InputException;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.Provenance;
import org.jspecify.annotations.Nullable;

/**
 * What providers work with: each other, the user's options, and threads and random numbers. Immutable.
 *
 * @since 1
 */
public final class Context {
    private final Plugins plugins;
    private final Options options;
    private final Execution execution;
    private final @Nullable ConstraintSolver solver;

    private Context(Plugins plugins, Options options, Execution execution, @Nullable ConstraintSolver solver) {
        this.plugins = plugins;
        this.options = options;
        this.execution = execution;
        this.solver = solver;
    }

    /** The installed plugins, which are looked for only once, no options, and the default execution. */
    public static Context defaults() {
        return of(Plugins.shared(Context.class));
    }

    /** These plugins, no options, and the default execution. */
    public static Context of(Plugins plugins) {
        return new Context(plugins, Options.none(), Execution.defaults(), null);
    }

    /** This context with other option values. */
    public Context withOptions(Options options) {
        return new Context(plugins, options, execution, solver);
    }

    /** This context with another seed, threads or listener. */
    public Context withExecution(Execution execution) {
        return new Context(plugins, options, execution, solver);
    }

    /** This context with the solver that {@link #solversToFit} must use. */
    public Context withSolver(String id) {
        return new Context(plugins, options, execution, plugins.get(ConstraintSolver.class, id));
    }

    /**
     * This context with one more option set.
     *
     * @since 2
     */
    public <T> Context with(OptionKey<T> key, T value) {
        return withOptions(options.set(key, value));
    }

    /**
     * This context for the work inside a replicate: one thread, and no progress of its own.
     *
     * @since 2
     */
    public Context forReplicate() {
        return withExecution(
                execution.withThreads(1).withProgress((task, done, total) -> {}).withNotices(notice -> {}));
    }

    /** The providers. */
    public Plugins plugins() {
        return plugins;
    }

    /** The values of the provider options. */
    public Options options() {
        return options;
    }

    /**
     * The id of the solver that the user asked for, if any.
     *
     * @since 2
     */
    public Optional<String> namedSolver() {
        return Optional.ofNullable(solver).map(ConstraintSolver::id);
    }

    /** The seed, threads, progress and cancellation. */
    public Execution execution() {
        return execution;
    }

    /**
     * A problem met along the way, such as a projection, solved and certified by {@link Solvers#best}. It may be unconverged.
     *
     * @since 2
     */
    public Solution solve(Problem problem) {
        return Solvers.best(problem, this).solve(problem).solution();
    }

    /** The record of a fit made in this context by the given model and solver. */
    public Provenance provenance(Model model, ConstraintSolver solver) {
        return provenanceOf(
                Names.of(model, plugins.all(Model.class)), Names.of(solver, plugins.all(ConstraintSolver.class)));
    }

    /**
     * The record of a result that needed no model.
     *
     * @since 2
     */
    public Provenance provenanceWithoutModel() {
        return provenanceOf("none", "none");
    }

    /**
     * The record of a result that needed no solver.
     *
     * @since 2
     */
    public Provenance provenanceWithoutFit(Model model) {
        return provenanceOf(Names.of(model, plugins.all(Model.class)), "none");
    }

    private Provenance provenanceOf(String modelName, String solverName) {
        return new Provenance(Provenance.currentVersion(), execution.seed(), modelName, solverName, options.recorded());
    }

    /**
     * The solvers to try in turn on a model's own problem: the one that the user named, or else all that apply, best first. {@link Solvers#toFit} tries them and checks their answers.
     *
     * @throws InputException if there is none, with the reason
     */
    public List<ConstraintSolver> solversToFit(Problem problem) {
        if (solver == null) {
            return solversFor(problem);
        }
        return List.of(
                Applicability.require(solver, plugins.all(ConstraintSolver.class), s -> s.supports(problem, this)));
    }

    /**
     * The best solver for a problem met along the way, such as a projection, whichever solver the user named.
     * {@link #solve} also checks its answer.
     *
     * @throws InputException if there is none, with the reasons
     */
    public ConstraintSolver bestSolver(Problem problem) {
        return solversFor(problem).get(0);
    }

    List<ConstraintSolver> solversFor(Problem problem) {
        List<ConstraintSolver> all = plugins.installed(ConstraintSolver.class);
        List<ConstraintSolver> ranked = Applicability.ranked(all, s -> s.supports(problem, this));
        if (ranked.isEmpty()) {
            for (ConstraintSolver slow : all) {
                Applicability answer = slow.supports(problem, this);
                if (answer.isSupported()) {
                    throw InputException.of(
                            InputException.TOO_LARGE,
                            "Only {solver} can solve {problem}, and it must be asked for, because {reason}.",
                            "Merge categories, choose fewer variables with `vars`, or name it with `solver`.",
                            slow.id(),
                            problem,
                            answer.reason());
                }
            }
            String reasons = all.stream()
                    .map(s -> s.id() + ": " + s.supports(problem, this).reason())
                    .collect(Collectors.joining("; "));
            throw plugins.withProblems(InputException.of(
                    InputException.TOO_LARGE,
                    "No solver suits {problem} ({reasons}).",
                    "Choose fewer variables with `vars`, or name a solver with `solver`.",
                    problem,
                    reasons));
        }
        return ranked;
    }
}
