package org.chibar.plugins.latentclass.model;

import java.util.OptionalInt;
import org.chibar.core.result.Fit;
import org.chibar.core.result.QuantityKey;
import org.chibar.core.table.SamplingDesign;
import org.chibar.plugins.latentclass.LatentClassKeys;
import org.chibar.plugins.latentclass.regression.Membership;
import org.chibar.plugins.latentclass.shape.Shape;

/** A fit's counts of parameters, and the criteria for choosing the number of classes. */
final class Criteria {
    private Criteria() {}

    static void addTo(
            Fit.Builder fit, Classes classes, Maximum maximum, ClassConstraints constraints, OptionalInt deficiency) {
        Sample sample = classes.sample;
        Shape shape = classes.shape;
        Membership membership = classes.membership;
        int groups = membership.design.occupiedGroups();
        int ofSizes = membership.size() - (membership.design.groups - groups) * (shape.classes - 1);
        int ofProfiles = shape.profileParameters();
        int parameters = ofSizes + ofProfiles - constraints.equalityRank();
        double degrees = groups * (Saturated.cells(shape.items) - 1) - parameters + deficiency.orElse(0);
        OptionalInt degreesOfFreedom = degrees > Integer.MAX_VALUE
                        || sample.saturated.bySet
                        || !membership.design.columns.isEmpty()
                        || (sample.cases.items.incompleteTotal() > 0 && sample.saturated.counts.isEmpty())
                ? OptionalInt.empty()
                : OptionalInt.of((int) Math.max(0, degrees));
        // Unequal weights are worth fewer cases, and inflate every gain in the log-likelihood by as much.
        double effect =
                sample.table.design().map(SamplingDesign::weightingEffect).orElse(1.0);
        String scaled = effect > 1 ? ", with the weights scaled to Kish's effective cases" : "";
        double minusTwoLogLikelihood = -2 * maximum.logLikelihood() / effect;
        double cases = sample.patterns.total / effect;
        fit.ranks(() -> degreesOfFreedom, constraints::activeRank)
                .quantity(LatentClassKeys.CLASS_COUNT.of("Classes", shape.classes))
                .quantity(QuantityKey.PARAMETERS.of(
                        "Parameters: " + ofSizes + " for the sizes and " + ofProfiles + " for the profiles"
                                + (constraints.equalityRank() > 0
                                        ? ", less " + constraints.equalityRank() + " for equalities"
                                        : "")
                                + ". Inequalities and zeros take none away",
                        parameters))
                .quantity(QuantityKey.AIC.of(
                        "AIC: -2 log-likelihood + 2 x parameters" + scaled, minusTwoLogLikelihood + 2.0 * parameters))
                .quantity(QuantityKey.BIC.of(
                        "BIC: -2 log-likelihood + log(cases that answer an item) x parameters" + scaled,
                        minusTwoLogLikelihood + Math.log(cases) * parameters))
                .quantity(LatentClassKeys.ADJUSTED_BIC.of(
                        "Sample-size adjusted BIC: the same with (cases + 2)/24",
                        minusTwoLogLikelihood + Math.log((cases + 2) / 24) * parameters))
                .quantity(LatentClassKeys.ENTROPY.of(
                        "Relative entropy: 1 if every case's class is certain, 0 if all are equally likely",
                        shape.classes == 1 ? 1 : Math.max(0, 1 - classes.meanEntropy() / Math.log(shape.classes))))
                .quantity(LatentClassKeys.STARTS_TRIED.of("Starts", maximum.search().starts))
                .quantity(LatentClassKeys.STARTS_AT_BEST.of(
                        "Starts that reached the best log-likelihood"
                                + (sample.isRegression() ? " without groups and covariates" : ""),
                        maximum.search().reached));
    }
}
