package org.chibar.inference.testing;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.Names;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.result.TestType;
import org.jspecify.annotations.Nullable;

/** Decides which methods give a test its p-values, by name or by the {@link DefaultRule}. */
public final class MethodChoice {
    private final TestRequest request;
    private final List<String> named;
    private final List<Provider> methods;
    private final Set<Message> warnings;

    /** Adds to {@code warnings} whatever a reader should know of its choices. */
    MethodChoice(TestRequest request, List<String> named, Set<Message> warnings) {
        this.request = request;
        this.named = named;
        this.warnings = warnings;
        this.methods = methods(request.context().plugins());
    }

    /** The null distribution or direct test with this id. */
    public static Provider method(Plugins plugins, String id) {
        List<Provider> all = methods(plugins);
        return Names.find("null distribution", id, all)
                .orElseThrow(() -> plugins.unknown(
                        "null distribution",
                        id,
                        all.stream().map(Provider::id).sorted().toList()));
    }

    /** The key of a method's p-value. */
    String name(Provider method) {
        return Names.of(method, methods);
    }

    /** Whether the request can be answered with no fit. */
    boolean needsNoFit() {
        return named.isEmpty()
                ? methods.stream()
                        .anyMatch(method -> ask(method, TestType.B, null).isAutomatic())
                : named.stream().allMatch(id -> method(request.context().plugins(), id) instanceof DirectTest);
    }

    /** Whether the exact tests give both verdicts, fit or no fit. They do in a table of many cells, unless a plugin's null distribution might win. */
    boolean isSettledWithoutFit() {
        return methods.stream()
                        .filter(NullDistribution.class::isInstance)
                        .allMatch(method -> method.getClass().getName().startsWith("org.chibar."))
                && methods.stream()
                        .anyMatch(method ->
                                ask(method, TestType.A, null).equals(DefaultRule.EXACT_TREND_FOR_MANY_CELLS.answer()))
                && methods.stream()
                        .anyMatch(method -> ask(method, TestType.B, null).equals(DefaultRule.EXACT_SUBTABLES.answer()));
    }

    /** The methods for one test, the preferred one first. */
    List<Provider> of(TestType type, @Nullable NullRequest fits) {
        Map<Provider, Applicability> answers = new HashMap<>();
        Function<Provider, Applicability> ask =
                method -> answers.computeIfAbsent(method, unused -> ask(method, type, fits));
        return named.isEmpty() ? byDefault(type, fits, ask) : byName(type, fits, ask);
    }

    /**
     * The verdict goes to the best method that gives one p-value. If that is in doubt, the best direct test takes its
     * place, or else the best null distribution that is not in doubt. Then come the best null distribution, those that
     * are always reported, and the best bounds.
     */
    private List<Provider> byDefault(TestType type, @Nullable NullRequest fits, Function<Provider, Applicability> ask) {
        List<Provider> ranked = DefaultRule.ranked(methods, ask);
        List<Provider> single =
                ranked.stream().filter(method -> !givesBounds(method)).toList();
        List<Provider> tests =
                ranked.stream().filter(DirectTest.class::isInstance).toList();
        List<Provider> nulls =
                ranked.stream().filter(NullDistribution.class::isInstance).toList();
        Set<Provider> chosen = new LinkedHashSet<>();
        Optional<Provider> released = verdict(
                single.stream()
                        .filter(method -> !DefaultRule.displaces(ask.apply(method)))
                        .toList(),
                type,
                fits);
        // A plugin's method that won its place keeps it.
        released.filter(method -> !DefaultRule.isRow(ask.apply(method))).ifPresent(chosen::add);
        if (chosen.isEmpty()) {
            verdict(single, type, fits).ifPresent(chosen::add);
        }
        single.stream()
                .filter(method -> DefaultRule.EXACT_SHIFTS.answer().equals(ask.apply(method)))
                .forEach(chosen::add);
        released.ifPresent(chosen::add);
        single.stream().filter(nulls::contains).findFirst().ifPresent(chosen::add);
        if (chosen.isEmpty() && type == TestType.B && request.table().hasComplexDesign()) {
            throw InputException.of(
                    "design-not-supported",
                    "No installed test allows for a sampling design with model {model} and this hypothesis.",
                    "Ask for the fit, whose standard errors allow for it.",
                    request.model().id());
        }
        if (chosen.isEmpty()
                && fits != null
                && SamplingWeights.doubt(request.table()).isEmpty()) {
            warnings.add(advice(ask).after("No single type {type} p-value applies by default.", type));
        }
        Stream.concat(nulls.stream(), tests.stream())
                .filter(method -> ask.apply(method).isAlwaysReported())
                .forEach(chosen::add);
        ranked.stream().filter(MethodChoice::givesBounds).findFirst().ifPresent(chosen::add);
        return List.copyOf(chosen);
    }

    private Optional<Provider> verdict(List<Provider> ranked, TestType type, @Nullable NullRequest fits) {
        return Stream.of(
                        ranked.stream().limit(1),
                        ranked.stream().filter(DirectTest.class::isInstance),
                        ranked.stream().skip(1))
                .flatMap(candidates -> candidates)
                .filter(method -> !(method instanceof NullDistribution distribution)
                        || (fits != null
                                && distribution.doubt(fits, type).isEmpty()
                                && SkipDoubts.of(request, method).isEmpty()))
                .findFirst();
    }

    /** The direct test that gives a type A p-value for all of the request's alternatives at once, if one does. */
    Optional<DirectTest> forAlternatives() {
        List<DirectTest> able = (named.isEmpty()
                        ? methods.stream()
                        : Stream.of(method(request.context().plugins(), named.get(0))))
                .flatMap(method -> method instanceof DirectTest test && test.takesAlternatives()
                        ? Stream.of(test)
                        : Stream.empty())
                .toList();
        Function<Provider, Applicability> ask = method -> ask(method, TestType.A, null);
        return named.isEmpty()
                ? DefaultRule.ranked(List.copyOf(able), ask).stream()
                        .findFirst()
                        .map(DirectTest.class::cast)
                : able.stream().filter(test -> ask.apply(test).isSupported()).findFirst();
    }

    private static boolean givesBounds(Provider method) {
        return method instanceof NullDistribution distribution && distribution.givesBounds();
    }

    private Message advice(Function<Provider, Applicability> ask) {
        return methods.stream()
                .filter(method -> !givesBounds(method) && ask.apply(method).isSupported())
                .map(Provider::id)
                .reduce((a, b) -> a + ", " + b)
                .map(ids -> Message.of("no-default-method", "Ask with `null` for one of: {methods}.", ids))
                .orElseGet(() -> Message.of(
                        "no-default-method",
                        "{reasons}.",
                        methods.stream()
                                .filter(method ->
                                        !method.usesDesign() || request.table().hasComplexDesign())
                                .map(method ->
                                        method.id() + ": " + ask.apply(method).reason())
                                .collect(Collectors.joining("; "))));
    }

    private List<Provider> byName(TestType type, @Nullable NullRequest fits, Function<Provider, Applicability> ask) {
        Set<TestType> types = fits == null ? EnumSet.allOf(TestType.class) : fits.tests();
        List<Provider> chosen = new ArrayList<>();
        for (String id : named) {
            Provider method = method(request.context().plugins(), id);
            if (ask.apply(method).isSupported()) {
                chosen.add(method);
            } else if (types.stream()
                    .noneMatch(other -> ask(method, other, fits).isSupported())) {
                // With weights, the other methods that the refusal would offer give no verdict either.
                if (request.table().isWeighted()) {
                    SamplingWeights.requireCases(request.table(), "p-value by " + id);
                }
                // A direct test is often for one type alone, and its other answer would say only that.
                TestType asked = method instanceof DirectTest ? TestType.B : type;
                Applicability.require(method, methods, each -> ask(each, asked, fits));
            } else {
                warnings.add(Message.of(
                        "not-applicable",
                        "{provider} gives no type {type} p-value: {reason}.",
                        id,
                        type,
                        ask.apply(method).reason()));
            }
        }

        return chosen;
    }

    private Applicability ask(Provider method, TestType type, @Nullable NullRequest fits) {
        if (request.table().hasComplexDesign() && !method.usesDesign()) {
            return Applicability.no(
                    "it takes the cases as independent and of equal weight, and these have a sampling design");
        }
        if (method instanceof NullDistribution distribution) {
            return fits == null ? Applicability.no("it needs a fit") : distribution.supports(fits, type);
        }
        return ((DirectTest) method).supports(request, type);
    }

    /** Null distributions come first, so one wins a tie with a direct test. */
    private static List<Provider> methods(Plugins plugins) {
        return Stream.<Provider>concat(
                        plugins.all(NullDistribution.class).stream(), plugins.all(DirectTest.class).stream())
                .toList();
    }
}
