package org.chibar.plugins.latentclass.model;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.Memory;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FitDetails;
import org.chibar.core.result.PValue;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.LatentClassKeys;
import org.chibar.plugins.latentclass.constraint.Blocks;
import org.chibar.plugins.latentclass.em.Mixture;
import org.chibar.plugins.latentclass.em.Search;
import org.chibar.plugins.latentclass.regression.DesignMatrix;
import org.chibar.plugins.latentclass.regression.Link;
import org.chibar.plugins.latentclass.regression.Membership;
import org.chibar.plugins.latentclass.shape.Shape;

/** Fits one number of classes. */
final class ClassFit {
    /** EM goes on to the usual tolerance where it can. A surplus class leaves a ridge too flat for that. */
    private static final double DEFAULT_TOLERANCE = 1e-7;

    /** A deviance below this, per case, is rounding. */
    private static final double ZERO_DEVIANCE = 1e-9;

    private final Model provider;
    private final FitRequest request;
    private final Sample sample;
    private final Link link;
    private final Maximum maximum;
    private final double tolerance;

    private ClassFit(Model provider, FitRequest request, Sample sample, int classCount, Optional<Integer> givenStarts) {
        Context context = request.context();
        this.provider = provider;
        this.request = request;
        this.sample = sample;
        this.link = link(request);
        Table items = sample.cases.items;
        Shape shape = new Shape(items.layout().variables(), classCount);
        boolean replicate = request.replicateOf().isPresent();
        Mixture model = new Mixture(
                sample.patterns,
                shape,
                Blocks.of(shape, request.hypothesis(), () -> ItemOrder.of(items, context.options())),
                context);
        if (sample.isRegression() && model.blocks.stream().anyMatch(block -> block.usesSizes)) {
            throw InputException.of(
                    "unsupported-hypothesis",
                    "This order depends on the class sizes, which groups and covariates make differ from case to case.",
                    "Use one that does not, such as `order=stochastic`.");
        }
        Optional<Double> asked = context.options().get(OptionKey.TOLERANCE);
        this.tolerance = asked.orElse(DEFAULT_TOLERANCE);
        int replicateStarts = context.options().require(LatentClassKeys.REPLICATE_STARTS);
        int starts = givenStarts.orElseGet(() -> replicate
                ? replicateStarts
                : context.options().get(OptionKey.STARTS).orElse((int)
                        Math.max(20, Math.min(200, 2e7 / (sample.patterns.cost() * classCount)))));
        Memory.require(8.0 * 30 * shape.length() * starts, "A search from " + starts + " starts");
        List<double[]> hints = LatentClassModel.earlier(request)
                .map(classes -> classes.probabilities)
                .toList();
        double aim =
                asked.orElse(replicate || givenStarts.isPresent() ? tolerance : LikelihoodProblem.DEFAULT_TOLERANCE);
        this.maximum = Maximum.of(
                model,
                new Membership(sample.fitted, link, classCount),
                new Search(model, classCount == 1 ? 1 : starts, hints, aim),
                hints,
                request.replicateOf().flatMap(LatentClassModel::classes).map(classes -> classes.probabilities),
                aim);
        requireConverged(model);
    }

    /** The fit with all that a report shows, unless it is a replicate. */
    static Fit of(Model provider, FitRequest request, Sample sample, int classCount) {
        ClassFit fit = new ClassFit(provider, request, sample, classCount, Optional.empty());
        return request.replicateOf().isPresent() ? fit.brief() : fit.described();
    }

    /** The fit with its likelihood and classes alone. */
    static Fit brief(Model provider, FitRequest request, Sample sample, int classCount, Optional<Integer> starts) {
        return new ClassFit(provider, request, sample, classCount, starts).brief();
    }

    /** The fits that a test compares must share their link, and so follow the ordered one. */
    private static Link link(FitRequest request) {
        Optional<String> asked = request.table().covariates().isEmpty()
                ? Optional.empty()
                : request.context().options().get(LatentClassKeys.LINK);
        return asked.map(name -> Link.valueOf(name.toUpperCase(Locale.ROOT)))
                .or(() -> LatentClassModel.earlier(request)
                        .map(classes -> classes.link)
                        .findFirst())
                .orElse(request.hypothesis().hasInequalities() ? Link.ORDINAL : Link.MULTINOMIAL);
    }

    private void requireConverged(Mixture model) {
        double residual = maximum.run().residual();
        if (residual <= tolerance) {
            return;
        }
        model.refuseContradictions();
        String fix = "Check the hypothesis, or try fewer classes, another `seed` or a larger `tolerance`.";
        if (Double.isInfinite(residual)) {
            throw ConvergenceException.of(
                    "not-converged",
                    "No M step converged for {hypothesis}, whose constraints may contradict each other.",
                    fix,
                    request.hypothesis().name());
        }
        List<String> separating = new Effects(sample.cases, maximum.membership(), maximum.coefficients())
                .separated().stream().map(DesignMatrix.Column::name).toList();
        throw separating.isEmpty()
                ? ConvergenceException.of(
                        "not-converged",
                        "EM did not converge for {classes} classes (KKT residual {residual:.1e}).",
                        fix,
                        model.shape.classes,
                        residual)
                : ConvergenceException.of(
                        "not-converged",
                        "EM did not converge, because the classes are separated by {covariates}.",
                        "Leave that out, merge its categories, or use fewer classes.",
                        separating);
    }

    private Fit brief() {
        return built(new Classes(maximum, sample, link, new BitSet()));
    }

    private Fit built(Classes classes) {
        Table table = request.table();
        Mixture model = maximum.model();
        double violation = model.violation(maximum.probabilities());
        Certificate certificate = new Certificate(
                violation,
                maximum.run().residual(),
                OptionalDouble.empty(),
                violation <= Math.max(tolerance, 2 * LikelihoodProblem.DEFAULT_TOLERANCE));
        double deviance = 2 * (sample.saturated.logLikelihood - maximum.logLikelihood());
        Fit.Builder fit = Fit.builder(
                        table,
                        request.hypothesis(),
                        certificate,
                        request.context().provenance(provider, model.solver()))
                .likelihood(maximum.logLikelihood(), deviance < ZERO_DEVIANCE * sample.patterns.total ? 0 : deviance)
                .iterations(maximum.run().steps())
                .latentClasses(classes);
        Layout layout = table.layout();
        Optional<double[]> observed = layout.strata().isEmpty()
                ? sample.saturated.counts.filter(unused -> table.covariates().isEmpty())
                : table.covariates().isEmpty()
                                && table.incompleteTotal() == 0
                                && layout.size() <= Saturated.MAX_SHOWN_CELLS
                        ? Optional.of(table.cellCounts())
                        : Optional.empty();
        observed.ifPresent(counts -> {
            double[] totals = layout.strata().isEmpty() ? new double[] {table.total()} : layout.stratumTotals(counts);
            fit.counts(counts, classes.fitted(totals));
        });
        Fit plain = fit.build();
        return plain.toBuilder(plain.provenance())
                .estimates(term -> plain.hasFitted() && !TermEstimates.namesClass(term, layout)
                        ? plain.estimates(term)
                        : TermEstimates.of(term, classes))
                .build();
    }

    private Fit described() {
        ClassConstraints constraints = new ClassConstraints(maximum.model(), maximum.counts(), maximum.probabilities());
        Classes classes = new Classes(maximum, sample, link, constraints.marks);
        Shape shape = classes.shape;
        Table items = sample.cases.items;
        Fit base = built(classes);
        Fit.Builder fit = base.toBuilder(base.provenance()).constraints(constraints.rows);
        // Groups and covariates can identify what the items alone do not. The information then says whether they do.
        OptionalInt deficiency = sample.isRegression()
                ? OptionalInt.of(0)
                : Identification.deficiency(shape, Saturated.answeredSets(items).keySet(), constraints.equalities());
        int ofProfiles = shape.profileParameters() - constraints.equalityRank();
        Criteria.addTo(fit, classes, maximum, constraints, deficiency);
        Options options = request.context().options();
        boolean testsCount = options.require(LatentClassKeys.CLASS_TEST);
        Optional<Integer> draws =
                testsCount || !sample.cases.layout.strata().isEmpty() ? options.get(OptionKey.DRAWS) : Optional.empty();
        LikelihoodRatioTests tests = new LikelihoodRatioTests(provider, request.hypothesis(), classes);
        if (testsCount && shape.classes > 1 && request.start().isEmpty()) {
            PValue p = tests.ofClassCount(maximum.logLikelihood(), draws);
            fit.quantity(LatentClassKeys.CLASS_TEST_P.of(
                    "Bootstrap p-value against one class fewer (Monte Carlo SE " + Numbers.decimal(p.standardError())
                            + ")",
                    p.value()));
        }
        Details details = new Details(
                classes,
                base.details(FitDetails.class).orElseThrow(),
                () -> new StandardErrors(classes, constraints, deficiency.orElse(0) == 0),
                () -> Stream.concat(tests.ofMembership(maximum).stream(), tests.ofProfiles(ofProfiles, draws).stream())
                        .toList());
        Diagnostics.of(classes, maximum.search(), deficiency, details.effects).forEach(fit::message);
        return fit.details(details).build();
    }
}
