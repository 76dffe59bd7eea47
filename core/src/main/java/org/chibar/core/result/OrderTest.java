package org.chibar.core.result;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.chibar.core.Experimental;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.report.Document;
import org.chibar.core.report.FitDocument;
import org.chibar.core.report.Result;
import org.chibar.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The tests of a hypothesis. Immutable.
 *
 * <p>If it has no inequality, type B is the ordinary test against the saturated model, and there is no type A. Nor is
 * there one if the inequalities cannot all be equalities at once.
 *
 * @since 1
 */
public final class OrderTest implements Result {
    /** The fits, which are at hand or else are made when first asked for. */
    private record Fits(
            boolean atHand, Supplier<Fit> ordered, Supplier<Fit> unordered, Supplier<Optional<Fit>> equality) {}

    private final Table table;
    private final Hypothesis hypothesis;
    private final Provenance provenance;
    private final Fits fits;
    private final @Nullable TestResult typeA;
    private final TestResult typeB;
    private final List<String> warnings;
    private final Map<String, String> plugins;
    private final Supplier<List<ViolationBound>> bounds;

    private OrderTest(
            Table table,
            Hypothesis hypothesis,
            Provenance provenance,
            Fits fits,
            Collection<TestResult> results,
            List<String> warnings,
            Map<String, String> plugins,
            Supplier<List<ViolationBound>> bounds) {
        this.plugins = plugins;
        this.bounds = bounds;
        Function<TestType, Optional<TestResult>> ofType =
                type -> results.stream().filter(result -> result.type() == type).findFirst();
        this.table = table;
        this.hypothesis = hypothesis;
        this.provenance = provenance;
        this.fits = fits;

        this.typeA = ofType.apply(TestType.A).orElse(null);
        this.typeB = ofType.apply(TestType.B).orElseThrow();
        this.warnings = Message.texts(Message.behind(warnings));
    }

    /** Collects the results, which must include type B's. */
    public static OrderTest of(Fit fit, Fit unorderedFit, Collection<TestResult> results, List<String> warnings) {
        return new OrderTest(
                fit.table(),
                fit.hypothesis(),
                fit.provenance(),
                new Fits(true, () -> fit, () -> unorderedFit, Optional::empty),
                results,
                warnings,
                Map.of(),
                List::of);
    }

    /**
     * Collects results that needed no fit, which must include type B's. The warnings should say why there is none.
     *
     * @param fitter fits a hypothesis to the table, should a caller ask for the fit all the same
     * @since 2
     */
    public static OrderTest withoutFit(
            Table table,
            Hypothesis hypothesis,
            Provenance provenance,
            Function<Hypothesis, Fit> fitter,
            Collection<TestResult> results,
            List<String> warnings) {
        Map<Hypothesis, Fit> made = new ConcurrentHashMap<>();
        Hypothesis unordered = hypothesis.withoutInequalities();
        Hypothesis equalities = hypothesis.asEqualities();
        Fits fits = new Fits(
                false,
                () -> made.computeIfAbsent(hypothesis, fitter),
                () -> made.computeIfAbsent(unordered, fitter),
                () -> Optional.of(made.computeIfAbsent(equalities, fitter)));
        return new OrderTest(table, hypothesis, provenance, fits, results, warnings, Map.of(), List::of);
    }

    /**
     * These tests with the fit of their equality model.
     *
     * @since 2
     */
    public OrderTest withEqualityFit(Fit fit) {
        return with(new Fits(fits.atHand, fits.ordered, fits.unordered, () -> Optional.of(fit)), warnings, plugins);
    }

    /**
     * These tests with further warnings, and the versions of the installed plugins.
     *
     * @since 2
     */
    public OrderTest audited(List<Message> more, Map<String, String> versions) {
        return with(
                fits,
                Message.texts(Stream.concat(messages().stream(), more.stream()).toList()),
                Collections.unmodifiableMap(new TreeMap<>(versions)));
    }

    /**
     * The same tests as those of a hypothesis with alternatives, whose fit is that of the best.
     *
     * @since 2
     */
    public OrderTest about(Hypothesis whole) {
        return new OrderTest(table, whole, provenance, fits, results(), warnings, plugins, bounds);
    }

    /**
     * These tests with bounds on the violations, which are worked out when they are first asked for.
     *
     * @since 3
     */
    @Experimental
    public OrderTest withViolationBounds(Supplier<List<ViolationBound>> source) {
        Map<Boolean, List<ViolationBound>> made = new ConcurrentHashMap<>();
        return new OrderTest(
                table,
                hypothesis,
                provenance,
                fits,
                results(),
                warnings,
                plugins,
                () -> made.computeIfAbsent(true, unused -> List.copyOf(source.get())));
    }

    /**
     * How far each statement could be broken, given the data. Empty with equalities, other models than the multinomial,
     * many blanks, or over 400 cells.
     *
     * @since 3
     */
    public List<ViolationBound> violationBounds() {
        return bounds.get();
    }

    private OrderTest with(Fits fits, List<String> warnings, Map<String, String> plugins) {
        return new OrderTest(table, hypothesis, provenance, fits, results(), warnings, plugins, bounds);
    }

    private List<TestResult> results() {
        return typeA == null ? List.of(typeB) : List.of(typeA, typeB);
    }

    /**
     * The data.
     *
     * @since 2
     */
    public Table table() {
        return table;
    }

    /**
     * The hypothesis that was tested.
     *
     * @since 2
     */
    public Hypothesis hypothesis() {
        return hypothesis;
    }

    /**
     * The methods, options and seed. With no fit, the solver is {@code none}.
     *
     * @since 2
     */
    public Provenance provenance() {
        return provenance;
    }

    /**
     * The rest of the provenance: the versions of the plugins that were installed.
     *
     * @since 2
     */
    public Map<String, String> plugins() {
        return plugins;
    }

    /**
     * Whether the tests came with a fit. A table that is too large for one can still be tested.
     *
     * @since 2
     */
    public boolean hasFit() {
        return fits.atHand;
    }

    /** The fit under the hypothesis. If the tests came without, it is made now, which can be slow or refused. */
    public Fit fit() {
        return fits.ordered.get();
    }

    /** The fit without the inequalities, which both tests take for granted. It too is made now if need be. */
    public Fit unorderedFit() {
        return fits.unordered.get();
    }

    /**
     * The fit with every inequality made an equality, which is type A's null; empty if they cannot all be. It too is made now if need be.
     *
     * @since 2
     */
    public Optional<Fit> equalityFit() {
        return fits.equality.get();
    }

    /** Whether there is a type A test. */
    public boolean hasTypeA() {
        return typeA != null;
    }

    /** The equality model against the order. */
    public TestResult typeA() {
        if (typeA == null) {
            throw InputException.of("no-such-result", "This hypothesis has no type A test.", "Read its type B test.");
        }
        return typeA;
    }

    /** The order against the model without the inequalities. */
    public TestResult typeB() {
        return typeB;
    }

    /**
     * The ordered fit against the saturated model. It is there if it differs from the type B test, as with latent classes
     * or with equalities beside the inequalities, and a method gave it.
     */
    public Optional<TestResult> goodnessOfFit() {
        Map<String, PValue> pValues = new LinkedHashMap<>();
        typeB.pValues().forEach((id, p) -> p.goodnessOfFit().ifPresent(ofFit -> pValues.put(id, ofFit)));
        return pValues.isEmpty()
                ? Optional.empty()
                : Optional.of(new TestResult(TestType.B, fit().discrepancy(), fit().discrepancyError(), pValues));
    }

    /**
     * The test of the hypothesis as it was stated. That is type B, unless there are equalities beside the inequalities, which
     * type B takes for granted. Then it is {@link #goodnessOfFit()}, and empty if there is none.
     *
     * @since 2
     */
    public Optional<TestResult> verdict() {
        return hypothesis.hasEqualities() && hypothesis.hasInequalities() ? goodnessOfFit() : Optional.of(typeB);
    }

    /** All that the reader should know, including the fit's own warnings. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * The {@link #warnings()} with their codes and parts.
     *
     * @since 2
     */
    public List<Message> messages() {
        return Message.behind(warnings);
    }

    /**
     * The report, which another result can {@linkplain Document.Builder#nest nest} in its own.
     *
     * @since 3
     */
    @Override
    public Document document() {
        return FitDocument.of(this).document();
    }

    @Override
    public String toString() {
        return (hasFit() ? fit() : "Test of " + hypothesis.name() + " on " + table)
                + (typeA == null ? "" : "; " + typeA) + "; " + typeB;
    }
}
