import org.chibar.core.plugin.ConstraintSolver;
import org.jspecify.annotations.NullMarked;

/** The bundled solvers, reached by id. */
@NullMarked
module org.chibar.solvers {
    requires org.chibar.core;
    requires ejml.core;
    requires ejml.ddense;

    provides ConstraintSolver with
            org.chibar.solvers.design.ActivatedConstraintsSolver,
            org.chibar.solvers.interior.BandedNewtonSolver,
            org.chibar.solvers.closedform.ClosedFormSolver,
            org.chibar.solvers.scoring.FisherScoringSolver,
            org.chibar.solvers.interior.InteriorPointSolver,
            org.chibar.solvers.leastsquares.NnlsSolver,
            org.chibar.solvers.sweeps.UnidimensionalNewtonSolver;
}
