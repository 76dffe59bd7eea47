package org.chibar.inference.testing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.chibar.core.ChibarException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Provider;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.result.Trait;
import org.chibar.core.table.Table;
import org.chibar.inference.marginal.SummedOut;
import org.chibar.inference.model.Multinomial;
import org.jspecify.annotations.Nullable;

/** One run of the tests: the fits if there can be any, each chosen method's p-values, and the warnings. */
public final class OrderTesting {

    /** Statistics this close are printed alike. */
    private static final double SAME_STATISTIC = 1e-4;

    /** The same for a huge statistic, as a share of it. */
    private static final double SAME_STATISTIC_RELATIVE = 1e-9;

    /** Up to so many cells a fit is quick, so even a brief test has one. */
    private static final int SHOWN_CELLS = 256;

    private final Model model;
    private final FitRequest request;
    private final UnaryOperator<Fit> expand;
    private final TestRequest direct;
    private final boolean byDefault;
    private final Set<Message> warnings = new LinkedHashSet<>();
    private final MethodChoice choice;
    private boolean skipsShuffling;

    public OrderTesting(Model model, FitRequest request, List<String> named) {
        this.model = model;
        // Sparseness, like cost, is a matter of the margin that the hypothesis is about.
        Optional<SummedOut> fewer = model instanceof Multinomial ? SummedOut.of(request) : Optional.empty();
        this.request = fewer.map(SummedOut::request).orElse(request);
        this.expand = fit -> fewer.map(summed -> summed.expand(fit)).orElse(fit);
        this.direct = new TestRequest(model, request);
        this.byDefault = named.isEmpty();
        this.choice = new MethodChoice(direct, named, warnings);
        SkipDoubts.message(direct).ifPresent(warnings::add);
    }

    public OrderTest run() {
        return run(Integer.MAX_VALUE, fits());
    }

    /**
     * One of several alternatives, whose other p-values would not be reported.
     *
     * @param hasJoint whether one type A test takes them all, so that shuffling for each would be wasted
     */
    OrderTest runAsAlternative(boolean hasJoint) {
        skipsShuffling = hasJoint && byDefault;
        return run(1, fits());
    }

    /** The same verdicts and findings, without the other p-values, and without a large fit that no verdict rests on. */
    OrderTest runBriefly() {
        boolean skipsFit = byDefault
                && direct.table().layout().size() > SHOWN_CELLS
                && request.context().options().require(OptionKey.WITH_FIT).equals("auto")
                && model instanceof Multinomial
                && !request.hypothesis().hasEqualities()
                && FitCost.isModest(request.table(), request.hypothesis())
                && choice.isSettledWithoutFit();
        if (skipsFit) {
            warnings.addAll(DataWarnings.ofCounts(direct.table()));
            warnings.add(noFit(Message.of("no-fit", "The verdicts need none; `details` adds it.")));
        }
        return run(1, skipsFit ? Optional.empty() : fits());
    }

    private static Message noFit(Message reason) {
        return Message.of("no-fit", "There is no fit or G2, and the tests need neither. {reason}", reason);
    }

    private OrderTest run(int mostMethods, Optional<NullRequest> fits) {
        NullRequest forNulls = fits.map(this::prepared).orElse(null);
        List<TestResult> results =
                results(fits.orElse(null), forNulls, EnumSet.allOf(TestType.class), mostMethods, true);
        Context context = request.context();
        return fits.map(made -> {
                    WholeHypothesis whole = new WholeHypothesis(
                            Objects.requireNonNull(forNulls),
                            () -> new OrderTesting(
                                            model,
                                            request.withHypothesis(
                                                    request.hypothesis().withoutInequalities()),
                                            List.of())
                                    .run(TestType.B));
                    results.replaceAll(result -> result.type() == TestType.B ? whole.addedTo(result) : result);
                    Fit ordered = Formulas.addedTo(expand.apply(made.orderedFit()), model, context);
                    warnings.addAll(ordered.messages());
                    OrderTest test =
                            OrderTest.of(ordered, expand.apply(made.unorderedFit()), results, Message.texts(warnings));
                    return made.equalityFit()
                            .map(expand)
                            .map(test::withEqualityFit)
                            .orElse(test);
                })
                .orElseGet(() -> OrderTest.withoutFit(
                        direct.table(),
                        request.hypothesis(),
                        context.provenanceWithoutFit(model),
                        hypothesis -> expand.apply(model.fit(request.withHypothesis(hypothesis))),
                        results,
                        Message.texts(warnings)));
    }

    /** One test, by its preferred method alone. */
    public TestResult run(TestType type) {
        Optional<NullRequest> fits = fits();
        return results(fits.orElse(null), fits.map(this::prepared).orElse(null), EnumSet.of(type), 1, false).stream()
                .findFirst()
                .orElseThrow(() -> InputException.of(
                        "no-such-result", "This hypothesis has no type A test.", "Ask for its type B test."));
    }

    private Optional<NullRequest> fits() {
        String wanted = request.context().options().require(OptionKey.WITH_FIT);
        if (wanted.equals("always") || !choice.needsNoFit()) {
            return Optional.of(NullRequest.fit(model, request));
        }
        warnings.addAll(DataWarnings.ofCounts(direct.table()));
        if (wanted.equals("never")) {
            return Optional.empty();
        }
        Consumer<Message> explain = reason -> warnings.add(noFit(reason));
        if (direct.table().hasComplexDesign()
                && direct.table().incompleteTotal() > 0
                && direct.table().layout().variables().size() > 2) {
            explain.accept(Message.of(
                    "no-fit", "Under a sampling design it would leave out the incomplete cases, which the tests use."));
            return Optional.empty();
        }
        if (FitCost.isModest(request.table(), request.hypothesis())
                || (model instanceof Multinomial && FitCost.hasModestMargins(request.table(), request.hypothesis()))) {
            return OptionalFit.attempt(model, request, TestType.A, explain);
        }
        explain.accept(Message.of(
                "no-fit",
                FitCost.isConceivable(request.table().layout())
                        ? "The fit would be slow; `with-fit=always` tries it all the same."
                        : "The table has too many cells to fit."));
        return Optional.empty();
    }

    private List<TestResult> results(
            @Nullable NullRequest fits,
            @Nullable NullRequest forNulls,
            Set<TestType> wanted,
            int mostMethods,
            boolean withFindings) {

        if (fits == null) {
            warnings.addAll(DataWarnings.ofCategories(request.table()));
        }
        Map<TestType, List<Provider>> chosen = new EnumMap<>(TestType.class);
        wanted.stream()
                .filter(type -> fits == null || fits.tests().contains(type))
                .forEach(type -> {
                    List<Provider> offered = choice.of(type, forNulls);
                    List<Provider> all = skipsShuffling
                                    && type == TestType.A
                                    && offered.size() > 1
                                    && offered.get(0) instanceof DirectTest first
                                    && first.takesAlternatives()
                            ? offered.subList(1, offered.size())
                            : offered;
                    // The findings come from a direct type B test, whichever method gives the verdict.
                    chosen.put(
                            type,
                            all.stream()
                                    .filter(method -> all.indexOf(method) < mostMethods
                                            || (withFindings && type == TestType.B && method instanceof DirectTest)
                                            || (withFindings && direct.table().hasComplexDesign()))
                                    .toList());
                });
        Map<Provider, Map<TestType, PValue>> computed = new HashMap<>();
        List<TestResult> results = new ArrayList<>();
        Optional<String> ofCounts = SamplingWeights.doubt(direct.table());
        chosen.forEach((type, methods) -> {
            Map<String, PValue> pValues = new LinkedHashMap<>();
            for (Provider method : methods) {
                Set<TestType> types = chosen.keySet().stream()
                        .filter(each -> chosen.getOrDefault(each, List.of()).contains(method))
                        .collect(Collectors.toCollection(() -> EnumSet.noneOf(TestType.class)));
                PValue pValue = Objects.requireNonNull(
                        computed.computeIfAbsent(method, unused -> pValues(method, forNulls, types))
                                .get(type),
                        method.id());
                pValues.put(
                        choice.name(method),
                        ofCounts.or(() -> SkipDoubts.of(direct, method))
                                .map(doubt -> doubted(pValue, doubt))
                                .orElse(pValue));
            }
            // A doubt about the counts has its own warning, and no advice on a method would mend it.
            if (ofCounts.isEmpty()) {
                warnOfMethods(type, methods, pValues.values());
            }
            Optional<PValue> preferred = pValues.values().stream().findFirst();
            double own =
                    preferred.flatMap(PValue::statistic).map(Quantity::value).orElse(0.0);
            results.add(
                    fits == null
                            ? new TestResult(type, own, 0, pValues)
                            : new TestResult(type, fits.statistic(type), fits.statisticError(type), pValues));
        });
        if (forNulls != null && ofCounts.isEmpty() && !direct.table().hasComplexDesign()) {
            warnIfSparse(forNulls.equalityFit().orElse(forNulls.orderedFit()), results);
        }
        return results;
    }

    private static PValue doubted(PValue pValue, String doubt) {
        PValue marked = pValue.withDoubt(doubt);
        return pValue.goodnessOfFit()
                .map(ofFit -> marked.withGoodnessOfFit(ofFit.withDoubt(doubt)))
                .orElse(marked);
    }

    private void warnOfMethods(TestType type, List<Provider> methods, Collection<PValue> pValues) {
        Optional<String> doubt = pValues.stream().findFirst().flatMap(PValue::doubt);
        // The first p-value's doubt says more than that its method is liberal.
        pValues.stream()
                .limit(1)
                .flatMap(p -> p.messages().stream())
                .filter(message -> doubt.isEmpty() || !message.code().equals("liberal-method"))
                .forEach(warnings::add);
        pValues.stream().skip(1).forEach(p -> warnings.addAll(p.messages()));
        doubt.ifPresent(reason -> warnings.add(Message.of(
                "unreliable-p-value",
                (byDefault ? "No reliable type {type} p-value is known for this hypothesis and table. " : "")
                        + "The type {type} p-value by {method} is unreliable: {reason}.",
                type,
                methods.get(0).id(),
                reason)));
    }

    private Map<TestType, PValue> pValues(Provider method, @Nullable NullRequest fits, Set<TestType> types) {
        Map<TestType, PValue> pValues = new EnumMap<>(TestType.class);
        if (method instanceof NullDistribution distribution && fits != null) {
            // Data that meet the null hypothesis as they are have the p-value 1 by any method.
            distribution
                    .pValues(fits, types)
                    .forEach((type, p) -> pValues.put(
                            type,
                            distribution
                                    .doubt(fits, type)
                                    .filter(doubt -> fits.statistic(type) > 0)
                                    .map(p::withDoubt)
                                    .orElse(p)));
        } else {
            types.forEach(type -> pValues.put(type, ((DirectTest) method).test(direct, type)));
        }
        return pValues;
    }

    /** The fits as the null distributions get them, once they are known to leave something to test. */
    private NullRequest prepared(NullRequest fits) {
        NullRequest forNulls = withoutEmptyCategories(fits);
        Fit fit = forNulls.orderedFit();
        // A model need not report its constraints, so its statistics are asked too.
        if (fit.constraints().isEmpty()
                && fit.degreesOfFreedom().orElse(1) == 0
                && (forNulls.has(Trait.LATENT)
                        || forNulls.tests().stream().allMatch(type -> forNulls.statistic(type) == 0))) {
            throw InputException.of(
                    "nothing-to-test",
                    "There is nothing to test, because the hypothesis puts no constraint on this table.",
                    forNulls.has(Trait.LATENT)
                            ? "Use a smaller model, or more variables."
                            : "Check the hypothesis, and that the variables take more than one value.");
        }
        warnings.addAll(fits.orderedFit().messages());
        warnings.addAll(fits.messages());
        return forNulls;
    }

    /** An empty category adds dimensions that no data can reach. It is left out if that changes neither statistic. */
    private NullRequest withoutEmptyCategories(NullRequest fits) {
        Table reduced = fits.orderedFit().table().withoutEmptyCategories();
        if (reduced.layout().equals(fits.orderedFit().table().layout())) {
            return fits;
        }
        NullRequest smaller;
        try {
            smaller = NullRequest.fit(model, new FitRequest(reduced, request.hypothesis(), request.context()));
        } catch (ChibarException anyFailure) {
            // The full table has its fits, and serves whatever went wrong here. Raw matrices fit no other layout, say.
            return fits;
        }
        for (TestType type : fits.tests()) {
            if (!smaller.tests().contains(type)
                    || Math.abs(smaller.statistic(type) - fits.statistic(type))
                            > SAME_STATISTIC + SAME_STATISTIC_RELATIVE * fits.statistic(type)) {
                return fits;
            }
        }
        warnings.add(
                Message.of("empty-categories-left-out", "The p-values leave out the categories that have no cases."));
        return smaller;
    }

    /** Simulated tables have the data's own size, so only other methods need the warning. */
    private void warnIfSparse(Fit equality, List<TestResult> results) {
        List<String> methods = results.stream()
                .flatMap(result -> result.pValues().entrySet().stream())
                .filter(p -> p.getValue().doubt().isPresent())
                .filter(p -> p.getValue().distribution().isPresent()
                        || p.getValue().lower().isPresent())
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        if (!methods.isEmpty() && Sparseness.isSparse(equality)) {
            warnings.add(Message.of(
                    "sparse-table",
                    "The table is sparse: {small} of {cells} cells expect fewer than 5 cases under the null hypothesis. Large-sample p-values ({methods}) may be far off.",
                    Sparseness.smallCells(equality),
                    Sparseness.expectedCounts(equality).count(),
                    methods));
        }
    }
}
