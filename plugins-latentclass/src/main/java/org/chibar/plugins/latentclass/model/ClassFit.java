package org.chibar.plugins.latentclass.model;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.chibar.core.ConvergenceException;
import org.chibar.core.Memory;
import org.chibar.core.Message;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.result.Fit;
import org.chibar.core.result.QuantityKey;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.LatentClassKeys;
import org.chibar.plugins.latentclass.constraint.Blocks;
import org.chibar.plugins.latentclass.constraint.ItemOrder;
import org.chibar.plugins.latentclass.em.Em;
import org.chibar.plugins.latentclass.em.Labelling;
import org.chibar.plugins.latentclass.em.Mixture;
import org.chibar.plugins.latentclass.em.Patterns;
import org.chibar.plugins.latentclass.em.Search;
import org.chibar.plugins.latentclass.em.Shape;

/** Fits one number of classes, and describes the result. */
final class ClassFit {

    /** EM goes on to the usual tolerance where it can. A surplus class leaves a ridge too flat for that. */
    private static final double DEFAULT_TOLERANCE = 1e-7;

    /** A deviance below this, per case, is rounding. */
    private static final double ZERO_DEVIANCE = 1e-9;

    private ClassFit() {}

    static Fit of(Model provider, FitRequest request, Patterns patterns, int classCount, Saturated saturated) {
        Table table = request.table();
        Context context = request.context();
        Shape shape = new Shape(table.layout().variables(), classCount);
        boolean replicate = request.replicateOf().isPresent();
        Mixture model = new Mixture(
                patterns,
                shape,
                Blocks.of(shape, request.hypothesis(), () -> ItemOrder.of(table, context.options())),
                context);
        Optional<Double> asked = context.options().get(OptionKey.TOLERANCE);
        double tolerance = asked.orElse(DEFAULT_TOLERANCE);
        int replicateStarts = context.options().require(LatentClassKeys.REPLICATE_STARTS);
        int starts = replicate
                ? replicateStarts
                : context.options().get(OptionKey.STARTS).orElse((int)
                        Math.max(20, Math.min(200, 2e7 / (patterns.cost() * classCount))));
        Memory.require(8.0 * 30 * shape.length() * starts, "A search from " + starts + " starts");
        Search search = new Search(
                model,
                classCount == 1 ? 1 : starts,
                LatentClassModel.earlier(request)
                        .map(classes -> classes.probabilities)
                        .toList(),
                asked.orElse(replicate ? tolerance : LikelihoodProblem.DEFAULT_TOLERANCE));
        Em.Point point = search.best.point();
        if (!(search.best.residual() <= tolerance)) {
            model.refuseContradictions();
            String fix = "Check the hypothesis, or try fewer classes, another `seed` or a larger `tolerance`.";
            throw Double.isInfinite(search.best.residual())
                    ? ConvergenceException.of(
                            "not-converged",
                            "No M step converged for {hypothesis}, whose constraints may contradict each other.",
                            fix,
                            request.hypothesis().name())
                    : ConvergenceException.of(
                            "not-converged",
                            "EM did not converge for {classes} classes (KKT residual {residual:.1e}).",
                            fix,
                            classCount,
                            search.best.residual());
        }
        int[] order = Labelling.of(model, point.probabilities);
        double[] probabilities = shape.permuted(point.probabilities, order);
        double violation = model.violation(probabilities);
        Certificate certificate = new Certificate(
                violation,
                search.best.residual(),
                OptionalDouble.empty(),
                violation <= Math.max(tolerance, 2 * LikelihoodProblem.DEFAULT_TOLERANCE));
        double deviance = 2 * (saturated.logLikelihood - point.logLikelihood);
        Fit.Builder fit = Fit.builder(
                        table, request.hypothesis(), certificate, context.provenance(provider, model.solver()))
                .likelihood(point.logLikelihood, deviance < ZERO_DEVIANCE * patterns.total ? 0 : deviance)
                .iterations(search.best.steps());
        Optional<ClassConstraints> constraints = replicate
                ? Optional.empty()
                : Optional.of(new ClassConstraints(model, shape.permuted(point.counts, order), probabilities));
        Classes classes =
                new Classes(model, probabilities, constraints.map(c -> c.marks).orElseGet(BitSet::new), saturated);
        saturated.counts.ifPresent(counts -> fit.counts(counts, classes.fitted(counts.length, table.total())));
        constraints.ifPresent(c -> describe(fit, table, classes, search, c));
        return fit.latentClasses(classes).build();
    }

    private static void describe(
            Fit.Builder fit, Table table, Classes classes, Search search, ClassConstraints constraints) {
        Shape shape = classes.shape;
        OptionalInt deficiency =
                Identification.deficiency(shape, Saturated.answeredSets(table).keySet(), constraints.equalities());
        int parameters = shape.freeParameters() - constraints.equalityRank();
        double degrees = Saturated.cells(shape.items) - 1 - parameters + deficiency.orElse(0);
        OptionalInt degreesOfFreedom = degrees > Integer.MAX_VALUE
                        || classes.saturated.bySet
                        || (table.incompleteTotal() > 0 && classes.saturated.counts.isEmpty())
                ? OptionalInt.empty()
                : OptionalInt.of((int) Math.max(0, degrees));
        double minusTwoLogLikelihood = -2 * search.best.logLikelihood();
        fit.constraints(constraints.rows)
                .ranks(() -> degreesOfFreedom, constraints::activeRank)
                .quantity(LatentClassKeys.CLASS_COUNT.of("Classes", shape.classes))
                .quantity(QuantityKey.PARAMETERS.of(
                        "Parameters: " + (shape.classes - 1) + " for the sizes and "
                                + (shape.freeParameters() - shape.classes + 1) + " for the profiles"
                                + (constraints.equalityRank() > 0
                                        ? ", less " + constraints.equalityRank() + " for equalities"
                                        : "")
                                + ". Inequalities and zeros take none away",
                        parameters))
                .quantity(QuantityKey.AIC.of(
                        "AIC: -2 log-likelihood + 2 x parameters", minusTwoLogLikelihood + 2.0 * parameters))
                .quantity(QuantityKey.BIC.of(
                        "BIC: -2 log-likelihood + log(cases that answer an item) x parameters",
                        minusTwoLogLikelihood + Math.log(classes.model.patterns.total) * parameters))
                .quantity(LatentClassKeys.ENTROPY.of(
                        "Relative entropy: 1 if every case's class is certain, 0 if all are equally likely",
                        shape.classes == 1 ? 1 : Math.max(0, 1 - classes.meanEntropy(table) / Math.log(shape.classes))))
                .quantity(LatentClassKeys.STARTS_TRIED.of("Starts", search.starts))
                .quantity(LatentClassKeys.STARTS_AT_BEST.of(
                        "Starts that reached the best log-likelihood", search.reached));
        Diagnostics.of(table, classes, search, deficiency).forEach(fit::message);
        classes.model.blocks.stream()
                .filter(block -> !block.isOneItem())
                .forEach(block -> fit.message(Message.of(
                        "item-order",
                        "The items are compared in the order {order}"
                                + (classes.model
                                                .context
                                                .options()
                                                .get(LatentClassKeys.ITEM_ORDER)
                                                .isPresent()
                                        ? "."
                                        : ", by their observed means. Set another with `item-order`."),
                        String.join(" < ", block.stated.layout().strata().get(1).levels()))));
    }
}
