package org.chibar.plugins.latentclass.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.report.Document;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FitDetails;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.table.SamplingDesign;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.ClassDetails;
import org.chibar.plugins.latentclass.ClassEstimate;
import org.chibar.plugins.latentclass.ClassTest;
import org.chibar.plugins.latentclass.SavedModel;
import org.chibar.plugins.latentclass.saved.ModelFile;
import org.jspecify.annotations.Nullable;

/** What a fit has besides its classes. The costly parts wait until they are asked for, since a test makes fits that nobody reads. */
final class Details implements ClassDetails {
    static final double LEVEL = 0.05;

    private static final class Lazy<T> {
        private final Supplier<T> work;
        private @Nullable T value;

        Lazy(Supplier<T> work) {
            this.work = work;
        }

        synchronized T get() {
            if (value == null) {
                value = work.get();
            }
            return value;
        }
    }

    final Classes classes;

    /** The covariates' effects, from the fit or from the third step. */
    final Effects effects;

    /** Why the counts support no standard error or test, if they support none. */
    final Optional<String> doubt;

    final Optional<SamplingDesign> design;

    private final FitDetails usual;
    private final Lazy<StandardErrors> standardErrors;
    private final Optional<ThirdStep> third;
    private final Optional<Outcomes> outcomes;
    private final Lazy<List<ClassEstimate>> estimates;
    private final Lazy<List<ClassTest>> tests;
    private final Lazy<List<ClassTest>> residuals;

    /** The later steps are taken at once, since they can be refused. */
    Details(Classes classes, FitDetails usual, Supplier<StandardErrors> ofFit, Supplier<List<ClassTest>> refitted) {
        this.classes = classes;
        this.usual = usual;
        this.standardErrors = new Lazy<>(ofFit);
        Sample sample = classes.sample;
        this.design = sample.table.design().filter(given -> !given.isSimple());
        this.doubt = SamplingWeights.doubt(sample.table).or(() -> design.flatMap(SamplingDesign::doubt));
        Optional<Assignment> assignment = sample.threeStep && classes.count() > 1
                ? Optional.of(new Assignment(classes, standardErrors.get()))
                : Optional.empty();
        this.third = assignment
                .filter(unused -> !sample.design.columns.isEmpty())
                .map(known -> new ThirdStep(classes, known));
        this.outcomes = assignment.map(known -> new Outcomes(sample, known));
        this.effects = third.map(step -> step.effects).orElseGet(classes::effects);
        this.estimates = new Lazy<>(() -> supported(standardErrors.get().estimates()));
        this.tests = new Lazy<>(() -> Stream.of(
                        design.isPresent() ? WaldTests.of(classes, standardErrors.get(), effects) : refitted.get(),
                        third.map(ThirdStep::tests).orElse(List.of()),
                        outcomes.map(known -> known.tests).orElse(List.of()))
                .flatMap(List::stream)
                .toList());
        this.residuals = new Lazy<>(() -> Residuals.of(classes));
    }

    /** Why there are no standard errors, if there are none. */
    Optional<String> obstacle() {
        return standardErrors.get().covariance.isPresent()
                ? Optional.empty()
                : Optional.of(standardErrors.get().obstacle);
    }

    @Override
    public List<ClassEstimate> estimates() {
        return estimates.get();
    }

    @Override
    public List<ClassEstimate> coefficients() {
        return supported(effects.estimates(gradient -> third.isPresent()
                ? third.get().covariance.stream()
                        .mapToDouble(known -> known.error(gradient))
                        .findFirst()
                : standardErrors.get().ofCoefficients(gradient)));
    }

    @Override
    public List<ClassTest> tests() {
        return doubt.isPresent() ? List.of() : tests.get();
    }

    @Override
    public List<ClassEstimate> outcomes() {
        return outcomes.map(known -> supported(known.estimates)).orElse(List.of());
    }

    @Override
    public List<ClassTest> bivariateResiduals() {
        // A pair's table is selected by a skip rule, and overdispersed by a design, so its χ² would mislead.
        Table table = classes.sample.table;
        return doubt.isPresent()
                        || design.isPresent()
                        || table.skipRules().actsAmong(table.layout().names())
                ? List.of()
                : residuals.get();
    }

    /** The pairs of items that go together within the classes, at the 5% level. */
    List<ClassTest> dependentPairs() {
        return bivariateResiduals().stream()
                .filter(test -> test.pValue().value() <= LEVEL)
                .toList();
    }

    @Override
    public SavedModel model() {
        return SavedModel.of(ModelFile.write(classes.classifier()));
    }

    @Override
    public Document describe(Fit fit) {
        return new DetailsDocument(this).around(usual.describe(fit), fit);
    }

    @Override
    public List<Message> findings(Fit fit) {
        return new ClassFindings(this, fit).all();
    }

    @Override
    public Optional<String> explain(Hypothesis hypothesis) {
        return Optional.of(OrderWording.of(hypothesis));
    }

    @Override
    public Optional<String> typeBHypotheses() {
        return usual.typeBHypotheses();
    }

    @Override
    public Optional<String> scope() {
        return usual.scope();
    }

    /** The estimates, without their errors if the counts support none. */
    private List<ClassEstimate> supported(List<ClassEstimate> all) {
        return all.stream()
                .map(each -> doubt.isEmpty()
                        ? design.map(given -> each.withDegreesOfFreedom((double) given.degreesOfFreedom()))
                                .orElse(each)
                        : ClassEstimate.of(
                                each.classes(), each.name(), each.value(), OptionalDouble.empty(), each.isOnBoundary()))
                .toList();
    }
}
