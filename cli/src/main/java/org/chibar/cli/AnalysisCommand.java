package org.chibar.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Execution;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands that analyse a file share. */
abstract class AnalysisCommand extends Subcommand {
    static final String NULLS =
            "The methods for the p-values, the one for the verdict first. Default: the best that applies, then the usual others.";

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

    abstract void analyse(Table table, Analysis analysis, Context context, Terminal terminal);

    Table read() {
        return input.read();
    }

    @Override
    void run(Context base, Terminal terminal) {
        Execution execution = base.execution().withSeed(seed);
        execution = threads == null ? execution : execution.withThreads(threads);
        execution = terminal.interactive()
                ? execution.withProgress(new ProgressLine(terminal.err(), System::nanoTime))
                : execution;
        Context context = base.withExecution(execution);
        Hypothesis hypothesis = hypothesis(context);
        Table table = read();
        Analysis analysis = Analysis.of(table, context).hypothesis(hypothesis);
        analysis = model == null ? analysis : analysis.model(model);
        analyse(table, solver == null ? analysis : analysis.solver(solver), context, terminal);
    }

    void write(Supplier<String> text, Supplier<String> json, List<Message> warnings, Terminal terminal) {
        terminal.out().print((format == Format.JSON ? json : text).get());
        terminal.out().flush();
        warnings.stream().map(FlagWording::text).forEach(terminal::warn);
    }

    private Hypothesis hypothesis(Context context) {
        if (order == null && statements.isEmpty() && model == null) {
            throw InputException.of(
                    "no-hypothesis", "No hypothesis is stated.", "Add --order NAME or --hypothesis TEXT.");
        }
        Hypothesis named = order == null ? Hypothesis.none() : context.plugins().order(order, context.options());
        return statements.stream()
                .map(text -> context.plugins().hypothesis(text, context.options()))
                .reduce(named, Hypothesis::and);
    }
}
