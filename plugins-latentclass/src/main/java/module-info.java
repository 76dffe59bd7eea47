import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Parameterization;
import org.jspecify.annotations.NullMarked;

/** Latent class models with ordered classes, double monotonicity and isotonic regression, reached by id. */
@NullMarked
module org.chibar.plugins.latentclass {
    requires org.chibar.core;

    provides Model with
            org.chibar.plugins.latentclass.LatentClassModel;
    provides ConstraintSolver with
            org.chibar.plugins.latentclass.IsotonicSolver;
    provides Parameterization with
            org.chibar.plugins.latentclass.DoubleMonotonicity;
}
