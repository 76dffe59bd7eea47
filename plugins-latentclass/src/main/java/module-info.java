import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Parameterization;
import org.jspecify.annotations.NullMarked;

/** Latent class models with ordered classes, double monotonicity and isotonic regression, reached by id. */
@NullMarked
module org.chibar.plugins.latentclass {
    requires transitive org.chibar.core;
    requires com.fasterxml.jackson.core;
    requires ejml.core;
    requires ejml.ddense;

    exports org.chibar.plugins.latentclass;

    provides AnalysisProvider with
            org.chibar.plugins.latentclass.classify.ClassifyAnalysis;
    provides Model with
            org.chibar.plugins.latentclass.model.LatentClassModel;
    provides ConstraintSolver with
            org.chibar.plugins.latentclass.isotonic.IsotonicSolver;
    provides Parameterization with
            org.chibar.plugins.latentclass.constraint.DoubleMonotonicity;
}
