package org.chibar.plugins.latentclass.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.plugins.latentclass.em.Em;
import org.chibar.plugins.latentclass.em.Labelling;
import org.chibar.plugins.latentclass.em.Mixture;
import org.chibar.plugins.latentclass.em.Search;
import org.chibar.plugins.latentclass.regression.Membership;

/**
 * The best point that a search found, with its classes in order.
 *
 * @param counts the expected counts that the probabilities were fitted to
 * @param search the search without groups or covariates, whose maxima start the regression
 */
@SuppressWarnings("ArrayRecordComponent")
record Maximum(
        Mixture model,
        Membership membership,
        double[] probabilities,
        double[] counts,
        double[] coefficients,
        Em run,
        Search search) {
    /** About the records and classes that the regression's short runs may cover between them. */
    private static final double REGRESSION_BUDGET = 4e5;

    private static final int MOST_REGRESSION_STARTS = 30;

    /** The certified maximum, whose classes follow those of {@code like} as far as the constraints allow. */
    static Maximum of(
            Mixture model,
            Membership membership,
            Search search,
            List<double[]> hints,
            Optional<double[]> like,
            double tolerance) {
        boolean regresses = membership.size() > membership.classes - 1 && Double.isFinite(search.best.logLikelihood());
        Mixture whole = regresses ? model.regressing(membership) : model;
        int count = (int) Math.max(
                1,
                Math.min(
                        like.isPresent() ? 2 : MOST_REGRESSION_STARTS,
                        REGRESSION_BUDGET / membership.design.records() / membership.classes));
        Stream<double[]> found =
                search.distinct(count).stream().map(start -> model.shape.permuted(start, Labelling.of(model, start)));
        Em run = regresses
                ? new Search(whole, 0, Stream.concat(hints.stream(), found).toList(), tolerance).best
                : search.best;
        Em.Point point = run.point();
        int[] order = Labelling.of(whole, point.probabilities, like);
        double[] probabilities = model.shape.permuted(point.probabilities, order);
        return new Maximum(
                whole,
                membership,
                probabilities,
                model.shape.permuted(point.counts, order),
                whole.equals(model)
                        ? membership.flat(probabilities)
                        : membership.permuted(whole.coefficients(point.probabilities), order),
                run,
                search);
    }

    /** The maximum of a nested regression. EM starts from the larger model's, and from the best fits with no regression. */
    static Maximum near(Mixture model, Membership membership, Maximum larger, double tolerance) {
        return of(
                model,
                membership,
                larger.search,
                larger.membership.design.records() * membership.classes > REGRESSION_BUDGET
                        ? List.of()
                        : List.of(larger.probabilities),
                Optional.of(larger.probabilities),
                tolerance);
    }

    /** The log-likelihood without the ridge penalty. */
    double logLikelihood() {
        return run.logLikelihood() + model.penalty(run.point().probabilities);
    }
}
