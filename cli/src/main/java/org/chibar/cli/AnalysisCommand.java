package org.chibar.cli;

import java.util.ArrayList;
import java.util.List;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Execution;
import org.chibar.core.plugin.Parameterization;
import org.chibar.inference.Analysis;
import org.chibar.io.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code fit} and {@code test} share. */
abstract class AnalysisCommand extends Subcommand {
    enum Format {
        TEXT,
        JSON
    }

    @Mixin
    InputFlags input = new InputFlags();

    @Option(
            names = "--order",
            paramLabel = "NAME",
            order = 0,
            description = "A named hypothesis, such as mtp2. 'chibar plugins' lists them.")
    @Nullable
    String order;

    @Option(
            names = "--hypothesis",
            paramLabel = "TEXT",
            order = 1,
            description =
                    "A hypothesis in text, such as 'lor(a, b) >= 0'. It may be repeated, and joined with --order.")
    List<String> statements = new ArrayList<>();

    @Option(names = "--model", paramLabel = "ID", order = 20, description = "How the data arose. Default: multinomial.")
    @Nullable
    String model;

    @Option(
            names = "--solver",
            paramLabel = "ID",
            order = 21,
            description = "The solver. Default: the best that applies.")
    @Nullable
    String solver;

    @Option(names = "--seed", paramLabel = "N", order = 23, description = "The seed of all random numbers. Default: 1.")
    long seed = Execution.DEFAULT_SEED;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 24,
            description = "Threads, which never change a result. Default: one per core.")
    @Nullable
    Integer threads;

    @Option(
            names = "--format",
            paramLabel = "text|json",
            order = 30,
            description = "The form of the output. Default: text.")
    Format format = Format.TEXT;

    @Option(
            names = "--parameters",
            split = ",",
            paramLabel = "ID",
            order = 31,
            description = "Also report these parameters, such as interactions.")
    List<String> parameters = new ArrayList<>();

    @Option(
            names = "--top",
            paramLabel = "N",
            order = 32,
            description = "Rows in each list of constraints. Default: 10 in text, 1000 in JSON.")
    @Nullable
    Integer top;

    abstract Report analyse(Analysis analysis);

    @Override
    void run(Context base, Terminal terminal) {
        Execution execution = base.execution().withSeed(seed);
        execution = threads == null ? execution : execution.withThreads(threads);
        execution = terminal.interactive() ? execution.withProgress(new ProgressLine(terminal.err())) : execution;
        Context context = base.withExecution(execution);
        // Names are looked up first, so that a slip is found before any long work.
        Hypothesis hypothesis = hypothesis(context);
        List<Parameterization> extras = parameters.stream()
                .map(id -> context.plugins().get(Parameterization.class, id))
                .toList();

        Analysis analysis = Analysis.of(input.read(), context).hypothesis(hypothesis);
        analysis = model == null ? analysis : analysis.model(model);
        analysis = solver == null ? analysis : analysis.solver(solver);
        Report report = analyse(analysis);
        for (Parameterization extra : extras) {
            report = report.withParameters(extra.id(), extra.term(context.options()));
        }
        report = top == null ? report : report.withTop(top);
        terminal.out().print(format == Format.JSON ? report.json() : report.text());
        terminal.out().flush();
        report.warnings().forEach(terminal::warn);
    }

    private Hypothesis hypothesis(Context context) {
        if (order == null && statements.isEmpty() && model == null) {
            throw new InputException("No hypothesis is stated.", "Add --order NAME or --hypothesis TEXT.");
        }
        Hypothesis named = order == null ? Hypothesis.none() : context.plugins().order(order, context.options());
        return statements.stream()
                .map(text -> context.plugins().hypothesis(text, context.options()))
                .reduce(named, Hypothesis::and);
    }

    @Command(name = "fit", description = "Fit a table under an order by maximum likelihood.")
    static final class FitCommand extends AnalysisCommand {
        @Override
        Report analyse(Analysis analysis) {
            return Report.of(analysis.fit());
        }
    }

    @Command(
            name = "test",
            description = "Test whether an order holds (type B) and whether the data depart in its direction (type A).")
    static final class TestCommand extends AnalysisCommand {
        @Option(
                names = "--null",
                split = ",",
                paramLabel = "ID",
                order = 22,
                description = "The null distributions. Default: the best that applies, and bounds if there are any.")
        List<String> nulls = new ArrayList<>();

        @Override
        Report analyse(Analysis analysis) {
            return Report.of(analysis.nulls(nulls.toArray(String[]::new)).test());
        }
    }
}
