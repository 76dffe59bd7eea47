package org.chibar.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Context;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.io.Report;
import org.chibar.io.Rows;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The commands {@code fit} and {@code test}, whose reports can show further terms. */
abstract class ReportCommand extends AnalysisCommand {
    @Option(
            names = "--parameters",
            paramLabel = "TERM",
            order = 31,
            description = "Also report a term, such as interactions or 'cdf(b | a)'. Repeatable.")
    List<String> parameters = new ArrayList<>();

    @Option(
            names = "--intervals",
            paramLabel = "TERM",
            order = 32,
            description = "Report a term with bootstrap standard errors and intervals. Repeatable.")
    List<String> intervals = new ArrayList<>();

    @Option(
            names = "--confidence",
            paramLabel = "LEVEL",
            order = 33,
            description = "The coverage of the intervals. Default: 0.95.")
    double confidence = 0.95;

    @Option(
            names = "--top",
            paramLabel = "N",
            order = 34,
            description = "Rows in each list of constraints or findings. Default: 10 in text, 1000 in JSON.")
    @Nullable
    Integer top;

    @Mixin
    OutputFlags outputs = new OutputFlags();

    private @Nullable Rows rows;

    abstract Report report(Analysis analysis);

    @Override
    Table read() {
        outputs.check(input.file());
        if (!outputs.needsRows()) {
            return input.read();
        }
        rows = input.readRows();
        return input.prepared(rows.table());
    }

    @Override
    void analyse(Table table, Analysis analysis, Context context, Terminal terminal) {
        Function<String, Term> term = text -> context.plugins().term(text, context.options());
        // The terms are tried first, so that a slip is found before any long work.
        Stream.concat(parameters.stream(), intervals.stream()).map(term).forEach(each -> each.on(table.layout()));
        Report report = report(analysis);
        for (String text : parameters) {
            report = report.withParameters(text, term.apply(text));
        }
        for (String text : intervals) {
            report = report.withIntervals(text, analysis.intervals(term.apply(text), confidence));
        }
        report = top == null ? report : report.withTop(top);
        outputs.write(report, rows, terminal.command());
        write(report::text, report::json, report.messages(), terminal);
    }

    @Command(name = "fit", description = "Fit a table under a hypothesis by maximum likelihood.")
    static final class FitCommand extends ReportCommand {
        @Override
        Report report(Analysis analysis) {
            return Report.of(analysis.fit());
        }
    }

    @Command(
            name = "test",
            description = "Test whether an order holds (type B) and whether the data depart in its direction (type A).")
    static final class TestCommand extends ReportCommand {
        @Option(names = "--null", split = ",", paramLabel = "ID", order = 22, description = NULLS)
        List<String> nulls = new ArrayList<>();

        @Override
        Report report(Analysis analysis) {
            return Report.of(analysis.nulls(nulls.toArray(String[]::new)).test());
        }
    }
}
