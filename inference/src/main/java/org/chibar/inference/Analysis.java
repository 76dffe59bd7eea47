package org.chibar.inference;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.AnalysisRequest;
import org.chibar.core.plugin.Audit;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.report.Result;
import org.chibar.core.result.Fit;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.Power;
import org.chibar.core.result.Screen;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.power.PowerAnalysis;
import org.chibar.inference.screen.ScreenAnalysis;
import org.chibar.inference.sizes.SampleSize;
import org.chibar.inference.testing.Alternatives;
import org.chibar.inference.testing.Formulas;
import org.chibar.inference.testing.MethodChoice;
import org.chibar.inference.testing.ModelChoice;
import org.jspecify.annotations.Nullable;

/**
 * Fits or tests a hypothesis on a table, choosing whatever methods are not named.
 *
 * <pre>{@code
 * OrderTest result = Analysis.of(table).order("mtp2").seed(1).test();
 * }</pre>
 *
 * <p>An analysis is immutable: each setting returns a new one. Its methods are named after the settings in messages.
 *
 * @since 1
 */
public final class Analysis {

    private final Table table;
    private final Context context;
    private final @Nullable Function<Context, Hypothesis> hypothesis;
    private final @Nullable String model;
    private final List<String> nulls;

    private Analysis(
            Table table,
            Context context,
            @Nullable Function<Context, Hypothesis> hypothesis,
            @Nullable String model,
            List<String> nulls) {
        this.table = table;
        this.context = context;
        this.hypothesis = hypothesis;
        this.model = model;
        this.nulls = nulls;
    }

    /** An analysis with the installed plugins. */
    public static Analysis of(Table table) {
        return of(table, Context.of(Plugins.shared(Analysis.class)));
    }

    /** An analysis with the plugins, options and execution of a context. */
    public static Analysis of(Table table, Context context) {
        return new Analysis(table, context, null, null, List.of());
    }

    /** The analysis that a plugin was asked for, so that it can fit and test with its user's choices. */
    public static Analysis of(AnalysisRequest request) {
        return new Analysis(
                request.table(),
                request.context(),
                unused -> request.hypothesis(),
                request.model().orElse(null),
                request.nulls());
    }

    /** States the hypothesis by the name of an order, such as {@code mtp2}. */
    public Analysis order(String name) {
        return new Analysis(table, context, c -> c.plugins().order(name, c.options()), model, nulls);
    }

    /** States the hypothesis. */
    public Analysis hypothesis(Hypothesis hypothesis) {
        return new Analysis(table, context, given(hypothesis), model, nulls);
    }

    /** States the hypothesis in the hypothesis language, such as {@code lor(income, satisfaction) >= 0}. */
    public Analysis hypothesis(String text) {
        return new Analysis(table, context, c -> c.plugins().hypothesis(text, c.options()), model, nulls);
    }

    /**
     * Adds statements in the hypothesis language to the hypothesis so far, which must all hold at once.
     *
     * @since 2
     */
    public Analysis and(String text) {
        return joined(c -> c.plugins().hypothesis(text, c.options()));
    }

    /**
     * Adds a hypothesis to the one so far.
     *
     * @since 2
     */
    public Analysis and(Hypothesis more) {
        return joined(given(more));
    }

    /** Names the model, which then needs no hypothesis. Nor does one that {@linkplain Model#isSelectedBy its options select}. */
    public Analysis model(String id) {
        context.plugins().get(Model.class, id);
        return new Analysis(table, context, hypothesis, id, nulls);
    }

    /** Names the solver, which is then the only one tried. */
    public Analysis solver(String id) {
        return with(context.withSolver(id));
    }

    /** Names the null distributions or direct tests, the preferred one first. Each is used for the tests that it is valid for. */
    public Analysis nulls(String... ids) {
        List<String> known = Stream.of(ids).distinct().toList();
        known.forEach(id -> MethodChoice.method(context.plugins(), id));
        return new Analysis(table, context, hypothesis, model, known);
    }

    /** Sets an option that some provider declares, such as {@code draws}. */
    public Analysis option(String name, Object value) {
        List<String> known =
                context.plugins().options().stream().map(Option::name).toList();
        if (!known.contains(name)) {
            throw InputException.unknown("option", name, known);
        }
        return with(context.withOptions(context.options().with(name, value)));
    }

    /**
     * Sets an option by its typed key, such as {@link OptionKey#DRAWS}.
     *
     * @since 2
     */
    public <T> Analysis set(OptionKey<T> key, T value) {
        return with(context.with(key, value));
    }

    /** Sets the seed of all random numbers. */
    public Analysis seed(long seed) {
        return with(context.withExecution(context.execution().withSeed(seed)));
    }

    /** Sets the number of threads, which never changes a result. */
    public Analysis threads(int threads) {
        return with(context.withExecution(context.execution().withThreads(threads)));
    }

    /**
     * The maximum likelihood fit under the hypothesis.
     *
     * @throws InputException if the data, hypothesis and methods do not go together
     * @throws ConvergenceException if no solver could prove an answer
     */
    public Fit fit() {
        return audited(
                (chosen, request) ->
                        Formulas.addedTo(new Alternatives(chosen, request).fit(), chosen, request.context()),
                (fit, messages) -> {
                    Fit.Builder finished = fit.toBuilder(fit.provenance())
                            .plugins(context.plugins().versions());
                    messages.forEach(finished::message);
                    return finished.build();
                });
    }

    /**
     * The type A and type B tests of the hypothesis; with no inequality, the ordinary chi-squared test.
     *
     * @throws InputException if the data, hypothesis and methods do not go together
     * @throws ConvergenceException if no solver could prove an answer
     */
    public OrderTest test() {
        return test(Alternatives::test);
    }

    /**
     * The same verdicts and findings, often far sooner. The other p-values are left out, and a large fit that no verdict
     * rests on is made only if it is asked for.
     *
     * @since 3
     */
    public OrderTest testBriefly() {
        return test(Alternatives::testBriefly);
    }

    private OrderTest test(BiFunction<Alternatives, List<String>, OrderTest> run) {
        return audited(
                (chosen, request) -> run.apply(new Alternatives(chosen, request), nulls)
                        .withViolationBounds(() -> ViolationBounds.of(chosen, request)),
                (test, messages) -> test.audited(messages, context.plugins().versions()));
    }

    /**
     * One of the tests, with its preferred p-value alone. That is much quicker, as for a simulation.
     *
     * @throws InputException if the data, hypothesis and methods do not go together
     * @throws ConvergenceException if no solver could prove an answer
     * @since 2
     */
    public TestResult verdict(TestType type) {
        return audited(
                (chosen, request) -> new Alternatives(chosen, request).verdict(nulls, type),
                (result, unused) -> result);
    }

    /**
     * Checks, without a fit, that the model has estimates of a term.
     *
     * @throws InputException if not
     * @since 2
     */
    public void requireDefined(Term term) {
        FitRequest request = new FitRequest(table, hypothesis == null ? Hypothesis.none() : stated(context), context);
        ModelChoice.of(request, Optional.ofNullable(model)).requireDefined(term, request);
    }

    /**
     * Bootstrap standard errors and percentile intervals for a term's values under the hypothesis. If the table has a
     * sampling design they are design-based, and make no use of the inequalities.
     *
     * @param confidence the nominal coverage, such as 0.95
     */
    public Intervals intervals(Term term, double confidence) {
        return (hypothesis == null ? hypothesis(Hypothesis.none()) : this)
                .audited(
                        (chosen, request) -> TermBootstrap.run(chosen, request, term, confidence),
                        (intervals, unused) -> intervals);
    }

    /**
     * Runs an installed analysis, such as {@code screen} or a plugin's, with the options that are set.
     *
     * @param type the type of its result; {@code Result.class} suits any
     * @throws InputException if the data, the options and the analysis do not go together
     * @since 2
     */
    public <R extends Result> Outcome<R> run(String id, Class<R> type) {
        return run(context.plugins().get(AnalysisProvider.class, id), type);
    }

    /**
     * The same for an analysis that need not be installed.
     *
     * @since 2
     */
    public <R extends Result> Outcome<R> run(AnalysisProvider provider, Class<R> type) {
        Audit audit = new Audit(context);
        Result result = provider.run(request(provider, audit.context()));
        if (!type.isInstance(result)) {
            throw InputException.of(
                    "invalid-argument",
                    "The result of {analysis} is a {actual}, not a {type}.",
                    "Ask for that type.",
                    provider.id(),
                    result.getClass().getName(),
                    type.getName());
        }
        List<Message> messages = Stream.concat(table.messages().stream(), audit.messages().stream())
                .toList();
        return new Outcome<>(
                type.cast(result),
                result.document().audited(messages, context.plugins().versions(), context.provenanceWithoutModel()));
    }

    /**
     * How often the tests reject in samples drawn from the table, whose counts are taken as probabilities.
     *
     * @param alpha the significance level, such as 0.05
     */
    public Power power(long sampleSize, int simulations, double alpha) {
        Outcome<Power> outcome = set(InferenceKeys.SAMPLE_SIZE, sampleSize)
                .set(InferenceKeys.SIMULATIONS, simulations)
                .set(OptionKey.ALPHA, alpha)
                .run(new PowerAnalysis(), Power.class);
        Power power = outcome.result();
        return new Power(
                power.hypothesis(),
                sampleSize,
                simulations,
                alpha,
                power.rates(),
                Message.texts(outcome.messages()),
                power.provenance());
    }

    /**
     * Finds the number of cases at which the verdict has a target power, with the table as the truth.
     *
     * @param target the power, such as 0.8
     * @param simulations the samples to spend on the search, and again on a check
     * @since 3
     */
    public SampleSize sampleSize(double target, int simulations, double alpha) {
        return set(InferenceKeys.TARGET, target)
                .set(InferenceKeys.SIMULATIONS, simulations)
                .set(OptionKey.ALPHA, alpha)
                .run(new PowerAnalysis(), SampleSize.class)
                .result();
    }

    /**
     * Tests the hypothesis on subsets of the variables. It must hold in every margin, as MTP2 and conditional association do.
     *
     * @param size the variables in each subset
     * @param subsets the most subsets to test; if there are more, so many are drawn at random
     * @param alpha the familywise significance level, such as 0.05
     */
    public Screen screen(int size, int subsets, double alpha) {
        Outcome<Screen> outcome = set(InferenceKeys.SUBSET_SIZE, size)
                .set(InferenceKeys.SUBSETS, subsets)
                .set(OptionKey.ALPHA, alpha)
                .nulls()
                .run(new ScreenAnalysis(), Screen.class);
        Screen screen = outcome.result();
        return new Screen(
                table,
                size,
                screen.possible(),
                alpha,
                screen.subsets(),
                screen.pairs(),
                screen.items(),
                Message.texts(outcome.messages()),
                screen.provenance());
    }

    /** Does the work under an audit, and gives that to {@code finish}. */
    private <T> T audited(BiFunction<Model, FitRequest, T> work, BiFunction<T, List<Message>, T> finish) {
        Audit audit = new Audit(context);
        FitRequest request = new FitRequest(table, stated(audit.context()), audit.context());
        T result = work.apply(ModelChoice.of(request, Optional.ofNullable(model)), request);
        return finish.apply(result, audit.messages());
    }

    private Hypothesis stated(Context within) {
        if (hypothesis != null) {
            return hypothesis.apply(within);
        }
        if (model == null && ModelChoice.selected(within).isEmpty()) {
            throw InputException.of("no-hypothesis", "No hypothesis is stated.", "Name an order, such as mtp2.");
        }
        return Hypothesis.none();
    }

    private Analysis joined(Function<Context, Hypothesis> more) {
        Function<Context, Hypothesis> before = hypothesis;
        return new Analysis(
                table, context, before == null ? more : c -> before.apply(c).and(more.apply(c)), model, nulls);
    }

    /** It may have been made with any parameterization's options, so none of those counts as unused. */
    private static Function<Context, Hypothesis> given(Hypothesis hypothesis) {
        return c -> {
            c.plugins()
                    .all(Parameterization.class)
                    .forEach(provider -> provider.options().forEach(c.options()::text));
            return hypothesis;
        };
    }

    private Analysis with(Context changed) {
        return new Analysis(table, changed, hypothesis, model, nulls);
    }

    private AnalysisRequest request(AnalysisProvider provider, Context within) {
        Map<AnalysisProvider.Input, Boolean> given = Map.of(
                AnalysisProvider.Input.HYPOTHESIS,
                hypothesis != null,
                AnalysisProvider.Input.MODEL,
                model != null,
                AnalysisProvider.Input.NULLS,
                !nulls.isEmpty());
        for (AnalysisProvider.Input input : AnalysisProvider.Input.values()) {
            if (given.getOrDefault(input, false) && !provider.inputs().contains(input)) {
                throw InputException.of(
                        "not-applicable",
                        "The analysis {analysis} takes no {input}.",
                        "Leave that out.",
                        provider.id(),
                        input.name().toLowerCase(Locale.ROOT));
            }
        }
        ModelChoice.requireUse(provider, table);
        AnalysisRequest request = new AnalysisRequest(table, within).withNulls(nulls);
        if (provider.inputs().contains(AnalysisProvider.Input.HYPOTHESIS)) {
            Analysis stating = hypothesis == null
                    ? provider.defaultOrder().map(this::order).orElse(this)
                    : this;
            request = request.withHypothesis(stating.stated(within));
        }
        return model == null ? request : request.withModel(model);
    }
}
