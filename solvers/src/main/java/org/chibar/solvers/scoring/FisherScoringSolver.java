package org.chibar.solvers.scoring;

import java.util.OptionalDouble;
import java.util.ServiceLoader;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Tier;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;
import org.chibar.solvers.BundledSolver;

/** Constrained Fisher scoring (Bartolucci and Forcina 2000, section 3), for constraints of any kind. */
public final class FisherScoringSolver extends BundledSolver {
    /** Up to this size it is faster and more reliable than the sweeps. Its cost is cubic in the cells. */
    private static final int PREFERRED_CELLS = 300;

    private static final int PREFERRED_CELLS_OF_ITEMS = 63;

    private static final int AUTOMATIC_CELLS = 2100;
    private static final int MAX_CELLS = 10_000;
    private static final double CELLS_IN_A_SECOND = 1300;

    /** For {@link ServiceLoader}. */
    public FisherScoringSolver() {
        super(
                "fisher-scoring",
                "Constrained Fisher scoring with a line search, for any constraints (Bartolucci and Forcina)");
    }

    @Override
    public Applicability supports(Problem problem, Context context) {
        if (!(problem instanceof LikelihoodProblem likelihood)) {
            return Applicability.no("it solves likelihood problems only");
        }
        int cells = likelihood.constraints().layout().cellCount();
        if (cells > MAX_CELLS) {
            return Applicability.no("it takes at most " + MAX_CELLS + " cells, and the table has " + cells);
        }
        // With more contrasts than cells, as under MTP2, the sweeps are faster from a much smaller table on.
        int preferred = likelihood.isLogContrast() && likelihood.constraints().size() > cells
                ? PREFERRED_CELLS_OF_ITEMS
                : PREFERRED_CELLS;
        return cells > AUTOMATIC_CELLS
                ? Applicability.onRequest("it is very slow above " + AUTOMATIC_CELLS + " cells")
                : cells <= preferred ? Tier.PREFERRED.yes() : Tier.ORDINARY.plus(-10);
    }

    @Override
    public Solution solve(Problem problem, Context context) {
        requireSupport(problem, context);
        return new FisherScoring((LikelihoodProblem) problem, context).solve();
    }

    @Override
    public OptionalDouble seconds(Problem problem) {
        return OptionalDouble.of(
                Math.pow(((LikelihoodProblem) problem).constraints().layout().size() / CELLS_IN_A_SECOND, 3));
    }
}
