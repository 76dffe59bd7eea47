import org.chibar.core.plugin.ConstraintSolver;
import org.jspecify.annotations.NullMarked;

/** The solvers {@code unidimensional-newton}, {@code fisher-scoring} and {@code nnls}, reached by id. */
@NullMarked
module org.chibar.solvers {
    requires org.chibar.core;

    provides ConstraintSolver with
            org.chibar.solvers.FisherScoringSolver,
            org.chibar.solvers.NnlsSolver,
            org.chibar.solvers.UnidimensionalNewtonSolver;
}
