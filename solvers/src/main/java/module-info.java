import org.chibar.core.plugin.ConstraintSolver;
import org.jspecify.annotations.NullMarked;

/** The bundled solvers, reached by id. */
@NullMarked
module org.chibar.solvers {
    requires org.chibar.core;
    requires ejml.core;
    requires ejml.ddense;

    provides ConstraintSolver with
            org.chibar.solvers.ActivatedConstraintsSolver,
            org.chibar.solvers.ClosedFormSolver,
            org.chibar.solvers.FisherScoringSolver,
            org.chibar.solvers.NnlsSolver,
            org.chibar.solvers.UnidimensionalNewtonSolver;
}
