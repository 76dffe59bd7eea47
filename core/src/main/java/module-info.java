import org.jspecify.annotations.NullMarked;

/** Tables, constraints, hypotheses, results, and the interfaces that plugins implement. */
@NullMarked
module org.chibar.core {
    requires transitive org.apache.commons.rng.api;
    requires transitive org.jspecify;
    requires ejml.core;
    requires ejml.ddense;
    requires ejml.dsparse;
    requires org.apache.commons.numbers.core;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.rng.core;
    requires org.apache.commons.rng.simple;
    requires org.apache.commons.statistics.distribution;

    exports org.chibar.core;
    exports org.chibar.core.constraint;
    exports org.chibar.core.fit;
    exports org.chibar.core.numerics;
    exports org.chibar.core.plugin;
    exports org.chibar.core.problem;
    exports org.chibar.core.report;
    exports org.chibar.core.result;
    exports org.chibar.core.table;

    uses org.chibar.core.plugin.AnalysisProvider;
    uses org.chibar.core.plugin.ConstraintSolver;
    uses org.chibar.core.plugin.DirectTest;
    uses org.chibar.core.plugin.HypothesisLanguage;
    uses org.chibar.core.plugin.Model;
    uses org.chibar.core.plugin.NullDistribution;
    uses org.chibar.core.plugin.Parameterization;
}
