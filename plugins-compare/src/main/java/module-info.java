import org.chibar.core.plugin.AnalysisProvider;
import org.jspecify.annotations.NullMarked;

/** Which of several orders the data support: GORIC, Bayes factors and posterior estimates. */
@NullMarked
module org.chibar.plugins.compare {
    requires transitive org.chibar.core;
    requires org.chibar.inference;
    requires org.chibar.io;
    requires ejml.core;
    requires ejml.ddense;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.rng.sampling;

    exports org.chibar.plugins.compare;

    provides AnalysisProvider with
            org.chibar.plugins.compare.provider.CompareAnalysis;
}
