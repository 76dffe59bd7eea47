import org.chibar.core.plugin.HypothesisLanguage;
import org.chibar.core.plugin.Parameterization;
import org.jspecify.annotations.NullMarked;

/** Probabilities, means, logits and log odds ratios; the named orders; and hypotheses in text and in Java. */
@NullMarked
module org.chibar.parameterizations {
    requires transitive org.chibar.core;

    exports org.chibar.parameterizations;

    provides Parameterization with
            org.chibar.parameterizations.functions.DistributionFunctions,
            org.chibar.parameterizations.functions.LogOddsRatios,
            org.chibar.parameterizations.functions.LogProbabilities,
            org.chibar.parameterizations.functions.Logits,
            org.chibar.parameterizations.functions.Means,
            org.chibar.parameterizations.functions.Probabilities,
            org.chibar.parameterizations.functions.Shifts;
    provides HypothesisLanguage with
            org.chibar.parameterizations.language.Language;
}
