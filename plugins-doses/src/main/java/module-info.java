import org.chibar.core.plugin.AnalysisProvider;
import org.jspecify.annotations.NullMarked;

/** How a response changes with the dose, with no scores or curve assumed. */
@NullMarked
module org.chibar.plugins.doses {
    requires transitive org.chibar.core;
    requires org.apache.commons.statistics.distribution;

    exports org.chibar.plugins.doses;

    provides AnalysisProvider with
            org.chibar.plugins.doses.provider.DosesAnalysis;
}
