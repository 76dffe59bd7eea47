import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NullDistribution;
import org.jspecify.annotations.NullMarked;

/** The {@code Analysis} facade, with the sampling models and null distributions behind it. */
@NullMarked
module org.chibar.inference {
    requires transitive org.chibar.core;
    requires ejml.core;
    requires ejml.ddense;
    requires org.apache.commons.rng.sampling;

    exports org.chibar.inference;
    exports org.chibar.inference.sizes;
    exports org.chibar.inference.weights;

    provides AnalysisProvider with
            org.chibar.inference.coefficients.CoefficientsAnalysis,
            org.chibar.inference.power.PowerAnalysis,
            org.chibar.inference.screen.ScreenAnalysis;
    provides DirectTest with
            org.chibar.inference.design.ClusterPermutation,
            org.chibar.inference.design.RaoScottTrend,
            org.chibar.inference.exact.DesignSubtables,
            org.chibar.inference.exact.DesignTrend,
            org.chibar.inference.exact.ExactSubtables,
            org.chibar.inference.exact.ExactTrend,
            org.chibar.inference.shifts.ExactComparisons,
            org.chibar.inference.shifts.ExactDeviance,
            org.chibar.inference.shifts.ExactShifts,
            org.chibar.inference.shifts.Jonckheere,
            org.chibar.inference.shifts.LinearTrend,
            org.chibar.inference.wald.Wald;
    provides Model with
            org.chibar.inference.fixedmargins.FixedMargins,
            org.chibar.inference.model.Multinomial,
            org.chibar.inference.rc.RowColumn;
    provides NullDistribution with
            org.chibar.inference.design.DesignConstraints,
            org.chibar.inference.design.RaoScott,
            org.chibar.inference.design.RaoScottCautious,
            org.chibar.inference.fixedmargins.Exact,
            org.chibar.inference.fixedmargins.MonteCarlo,
            org.chibar.inference.nulls.ChiBar,
            org.chibar.inference.nulls.ChiSquared,
            org.chibar.inference.nulls.BinomialWeights,
            org.chibar.inference.nulls.Bootstrap,
            org.chibar.inference.nulls.ChiBarFitted,
            org.chibar.inference.nulls.ChiBarLocal,
            org.chibar.inference.nulls.ConditionalChiSquared,
            org.chibar.inference.nulls.DoubleBootstrap,
            org.chibar.inference.nulls.ShrunkBootstrap,
            org.chibar.inference.nulls.Permutation,
            org.chibar.inference.nulls.Tp2Bounds;
}
