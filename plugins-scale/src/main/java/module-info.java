import org.chibar.core.plugin.AnalysisProvider;
import org.jspecify.annotations.NullMarked;

/** Whether items form one ordinal scale: Mokken scale analysis, with tests that hold their level. */
@NullMarked
module org.chibar.plugins.scale {
    requires transitive org.chibar.core;
    requires org.apache.commons.statistics.distribution;

    exports org.chibar.plugins.scale;

    provides AnalysisProvider with
            org.chibar.plugins.scale.provider.ScaleAnalysis;
}
