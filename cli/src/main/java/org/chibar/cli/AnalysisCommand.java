package org.chibar.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.Audit;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Execution;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
import org.chibar.core.report.Result;
import org.chibar.core.table.ExpectedColumns;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.chibar.io.ResultReport;
import org.chibar.io.Rows;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the commands that analyse a file share. */
abstract class AnalysisCommand extends Subcommand {
    enum Format {
        TEXT,
        JSON
    }

    /** The flags that say how to fit. */
    static final class ModelFlags {
        @Option(
                names = "--model",
                paramLabel = "ID",
                order = 20,
                description = "How the data arose. Default: the best that applies.")
        @Nullable
        String model;

        @Option(
                names = "--solver",
                paramLabel = "ID",
                order = 21,
                description = "The solver. Default: the best that applies.")
        @Nullable
        String solver;
    }

    /** The flag that names methods. */
    static final class NullFlags {
        @Option(
                names = "--null",
                split = ",",
                paramLabel = "ID",
                order = 22,
                description =
                        "The methods for the p-values, the one for the verdict first. Default: the best that applies, then the usual others.")
        List<String> names = new ArrayList<>();
    }

    /** A result, and how to write the tables that flags ask for. */
    record Output(Result result, TableWriter tables) {}

    interface TableWriter {
        void write(String table, @Nullable Rows rows, Writer out) throws IOException;
    }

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
            names = "--details",
            order = 30,
            description = "Print the whole report, and not only the conclusion and what it rests on.")
    boolean details;

    @Option(
            names = "--top",
            paramLabel = "N",
            order = 34,
            description = "Rows in each ranked list. Default: 10 in text, 1000 in JSON.")
    @Nullable
    Integer top;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            order = 35,
            description = "Write the report as one HTML page, with figures.")
    @Nullable
    Path html;

    final InputFlags input = new InputFlags();
    private final HypothesisFlags hypothesis = new HypothesisFlags();
    private final ModelFlags methods = new ModelFlags();
    private final NullFlags nulls = new NullFlags();
    private final Set<AnalysisProvider.Input> inputs;
    private boolean keepsEverything;

    AnalysisCommand(Set<AnalysisProvider.Input> inputs) {
        this.inputs = inputs;
    }

    abstract Output analyse(Analysis analysis, Context context);

    /** The order if none is stated. A model that is named, or that its own options select, can be fitted with none. */
    Optional<String> defaultOrder(Context context) {
        boolean hasModel = methods.model != null
                || context.plugins().all(Model.class).stream().anyMatch(model -> model.isSelectedBy(context.options()));
        return hasModel ? Optional.of(Hypothesis.none().name()) : Optional.empty();
    }

    /** Whether nothing but the hypothesis could depend on the order of the categories. */
    boolean showsOnlyTheHypothesis() {
        return false;
    }

    /** The files that the command's own flags ask for, by the name of their table. */
    Map<String, Path> files() {
        return Map.of();
    }

    /** Whoever asks for a list's length, or for several p-values, wants to see them. */
    private boolean showsWhole() {
        return details || top != null || nulls.names.size() > 1;
    }

    /** Whether the summary is all that will be seen of the result. */
    boolean showsOnlySummary() {
        return !keepsEverything
                && format == Format.TEXT
                && !showsWhole()
                && html == null
                && files().isEmpty()
                && showsOnlyTheHypothesis();
    }

    boolean readsData() {
        return true;
    }

    Optional<ExpectedColumns> columns(Options options) {
        return Optional.empty();
    }

    @Override
    Map<String, Object> mixins() {
        Map<String, Object> mixins = new TreeMap<>();
        if (readsData()) {
            mixins.put("DATA", input);
        }
        Map.of(
                        AnalysisProvider.Input.HYPOTHESIS,
                        hypothesis,
                        AnalysisProvider.Input.MODEL,
                        methods,
                        AnalysisProvider.Input.NULLS,
                        nulls)
                .forEach((input, flags) -> {
                    if (inputs.contains(input)) {
                        mixins.put(input.name(), flags);
                    }
                });
        return mixins;
    }

    @Override
    List<? extends Provider> providers(Plugins plugins) {
        return inputs.isEmpty()
                ? List.of()
                : plugins.all(Provider.class).stream()
                        .filter(provider -> !(provider instanceof AnalysisProvider))
                        .toList();
    }

    @Override
    boolean wantsCodes() {
        return format == Format.JSON;
    }

    @Override
    void run(Context base, Map<String, Path> ofProviders, Terminal terminal) {
        keepsEverything = terminal.keepsEverything();
        Execution execution = base.execution().withSeed(seed);
        execution = threads == null ? execution : execution.withThreads(threads);
        execution = terminal.interactive()
                ? execution.withProgress(new ProgressLine(terminal.err(), System::nanoTime))
                : execution;
        Set<Message> told = ConcurrentHashMap.newKeySet();
        execution = execution.withNotices(notice -> {
            if (told.add(notice)) {
                terminal.note(notice);
            }
        });
        Audit audit = new Audit(base.withExecution(execution));

        // Mistakes in the flags are found before the data are read, and so before any long work.
        UnaryOperator<Analysis> stating = inputs.contains(AnalysisProvider.Input.HYPOTHESIS)
                ? hypothesis.read(audit.context(), defaultOrder(base))
                : UnaryOperator.identity();
        Map<String, Path> tables = new LinkedHashMap<>(files());
        tables.putAll(ofProviders);
        OutputFiles.check(
                Stream.concat(Stream.ofNullable(html), tables.values().stream()).toList(), input.file());
        input.expected = columns(audit.context().options());
        input.nominal = hypothesis.statesNone(defaultOrder(base)) && showsOnlyTheHypothesis();
        input.standard = terminal.in();
        Rows rows = ofProviders.isEmpty() || !readsData() ? null : input.readRows();
        Table table = !readsData()
                ? Table.of(Layout.of(Variable.coded("none", 1)), 1)
                : rows == null ? input.read() : input.prepared(rows.table());

        Analysis analysis = Analysis.of(table, audit.context()).nulls(nulls.names.toArray(String[]::new));
        analysis = stating.apply(analysis);
        analysis = methods.model == null ? analysis : analysis.model(methods.model);
        Output output = analyse(methods.solver == null ? analysis : analysis.solver(methods.solver), audit.context());
        // The audit knows which options went unused only once all the work is done.
        ResultReport unlimited =
                ResultReport.of(output.result).withMessages(audit.messages()).withSpelling(terminal::spell);
        ResultReport report = top == null ? unlimited : unlimited.withTop(top);

        Map<Path, OutputFiles.Content> files = new LinkedHashMap<>();
        if (html != null) {
            files.put(html, out -> out.write(report.html(terminal.command())));
        }
        tables.forEach((name, path) -> files.put(path, out -> output.tables.write(name, rows, out)));
        OutputFiles.write(files);
        boolean whole = showsWhole();
        terminal.show(whole ? report::text : report::summary, report::text, report::json, format);
        List<Message> warnings = format == Format.JSON
                ? report.messages()
                : whole ? report.messagesBesideText() : report.messagesBesideSummary();
        // Warnings about broken plugins were printed when the plugins were loaded.
        warnings.stream()
                .filter(warning -> !base.plugins().messages().contains(warning))
                .forEach(terminal::warn);
    }
}
