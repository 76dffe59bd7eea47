import org.chibar.core.plugin.HypothesisLanguage;
import org.chibar.core.plugin.Parameterization;
import org.jspecify.annotations.NullMarked;

/** Probabilities, means, logits and log odds ratios; the named orders; and hypotheses in text and in Java. */
@NullMarked
module org.chibar.parameterizations {
    requires transitive org.chibar.core;

    exports org.chibar.parameterizations;

    provides Parameterization with
            org.chibar.parameterizations.orders.MarginOrders,
            org.chibar.parameterizations.orders.AssociationOrders,
            org.chibar.parameterizations.orders.SymmetryOrder,
            org.chibar.parameterizations.functions.Logits,
            org.chibar.parameterizations.orders.MeanOrders,
            org.chibar.parameterizations.functions.Probabilities,
            org.chibar.parameterizations.orders.Shifts,
            org.chibar.parameterizations.measures.Kappa,
            org.chibar.parameterizations.measures.Gamma,
            org.chibar.parameterizations.measures.TauB,
            org.chibar.parameterizations.measures.SomersD,
            org.chibar.parameterizations.measures.Superiority,
            org.chibar.parameterizations.measures.CronbachAlpha,
            org.chibar.parameterizations.measures.Loevinger;
    provides HypothesisLanguage with
            org.chibar.parameterizations.language.Language;
}
