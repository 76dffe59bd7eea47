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

    provides Model with
            org.chibar.inference.model.Multinomial,
            org.chibar.inference.model.RowColumn;
    provides NullDistribution with
            org.chibar.inference.nulls.ChiBar,
            org.chibar.inference.nulls.ChiSquared;
}
