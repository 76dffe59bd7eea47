package org.chibar.inference;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chibar.core.ConvergenceException;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Fit;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.Power;
import org.chibar.core.result.Screen;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Fits or tests a hypothesis on a table, choosing whatever methods are not named.
 *
 * <pre>{@code
 * OrderTest result = Analysis.of(table).order("mtp2").seed(1).test();
 * }</pre>
 *
 * <p>An analysis is immutable: each setting returns a new one. Its methods are named after the command's flags.
 */
public final class Analysis {
    private static final String USUAL_MODEL = "multinomial";

    private final Table table;
    private final Context context;
    private final Function<Context, Hypothesis> hypothesis;
    private final @Nullable String model;
    private final List<String> nulls;

    private Analysis(
            Table table,
            Context context,
            Function<Context, Hypothesis> hypothesis,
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
        return of(table, Context.defaults());
    }

    /** An analysis with the plugins, options and execution of a context. */
    public static Analysis of(Table table, Context context) {
        return new Analysis(
                table,
                context,
                unused -> {
                    throw InputException.of(
                            "no-hypothesis", "No hypothesis is stated.", "Name an order, such as mtp2.");
                },
                null,
                List.of());
    }

    /** States the hypothesis by the name of an order, such as {@code mtp2}. */
    public Analysis order(String name) {
        return new Analysis(table, context, c -> c.plugins().order(name, c.options()), model, nulls);
    }

    /** States the hypothesis. */
    public Analysis hypothesis(Hypothesis hypothesis) {
        return new Analysis(table, context, unused -> hypothesis, model, nulls);
    }

    /** States the hypothesis in the hypothesis language, such as {@code lor(income, satisfaction) >= 0}. */
    public Analysis hypothesis(String text) {
        return new Analysis(table, context, c -> c.plugins().hypothesis(text, c.options()), model, nulls);
    }

    /** Names the model. */
    public Analysis model(String id) {
        return new Analysis(
                table,
                context,
                hypothesis,
                context.plugins().get(Model.class, id).id(),
                nulls);
    }

    /** Names the solver, which is then the only one tried. */
    public Analysis solver(String id) {
        return with(context.withSolver(id));
    }

    /** Names the null distributions or direct tests, the preferred one first. Each is used for the tests that it is valid for. */
    public Analysis nulls(String... ids) {
        List<String> known = Stream.of(ids)
                .distinct()
                .map(id -> Choice.method(context.plugins(), id).id())
                .toList();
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

    /** Sets an option by its typed key, such as {@link OptionKey#DRAWS}. */
    public <T> Analysis set(OptionKey<T> key, T value) {
        return option(key.option().name(), value).with(context.with(key, value));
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
        FitRequest request = request();
        return modelFor(request).fit(request);
    }

    /**
     * The type A and type B tests of the hypothesis; with no inequality, the ordinary chi-squared test.
     *
     * @throws InputException if the data, hypothesis and methods do not go together
     * @throws ConvergenceException if no solver could prove an answer
     */
    public OrderTest test() {
        FitRequest request = request();
        return new OrderTesting(modelFor(request), request, nulls).run();
    }

    /**
     * One of the tests, with its preferred p-value alone. That is much quicker, as for a simulation.
     *
     * @throws InputException if the data, hypothesis and methods do not go together
     * @throws ConvergenceException if no solver could prove an answer
     */
    public TestResult verdict(TestType type) {
        FitRequest request = request();
        return new OrderTesting(modelFor(request), request, nulls).run(type);
    }

    /**
     * Bootstrap standard errors and percentile intervals for a term's values under the hypothesis.
     *
     * @param confidence the nominal coverage, such as 0.95
     */
    public Intervals intervals(Term term, double confidence) {
        FitRequest request = request();
        return TermBootstrap.run(modelFor(request), request, term, confidence);
    }

    /**
     * How often the tests reject in samples drawn from the table, whose counts are taken as probabilities.
     *
     * @param alpha the significance level, such as 0.05
     */
    public Power power(long sampleSize, int simulations, double alpha) {
        FitRequest request = request();
        return PowerSimulation.run(modelFor(request), request, nulls, sampleSize, simulations, alpha);
    }

    /**
     * Tests the hypothesis on subsets of the variables. It must hold in every margin, as MTP2 and conditional association do.
     *
     * @param size the variables in each subset
     * @param subsets the most subsets to test; if there are more, so many are drawn at random
     * @param alpha the familywise significance level, such as 0.05
     */
    public Screen screen(int size, int subsets, double alpha) {
        if (model != null && !model.equals(USUAL_MODEL)) {
            throw InputException.of("not-applicable", "A screen cannot use the model {model}.", "Drop `model`.", model);
        }
        return new Screening(context.plugins().get(Model.class, USUAL_MODEL), request()).run(size, subsets, alpha);
    }

    private FitRequest request() {
        return new FitRequest(table, hypothesis.apply(context), context);
    }

    private Model modelFor(FitRequest request) {
        List<Model> all = context.plugins().all(Model.class);
        Function<Model, Applicability> ask = candidate -> candidate.supports(request);
        List<Model> ranked = model == null ? Applicability.ranked(all, ask) : List.of();
        // With none that suits, the usual model explains why.
        return ranked.isEmpty()
                ? Applicability.require(
                        context.plugins().get(Model.class, model == null ? USUAL_MODEL : model), all, ask)
                : ranked.get(0);
    }

    private Analysis with(Context changed) {
        return new Analysis(table, changed, hypothesis, model, nulls);
    }
}
