package org.chibar.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.Context;
import org.chibar.inference.Analysis;
import org.chibar.io.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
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
            description =
                    "Report a term with standard errors and intervals, by the bootstrap or from the design. Repeatable.")
    List<String> intervals = new ArrayList<>();

    @Option(
            names = "--confidence",
            paramLabel = "LEVEL",
            order = 33,
            description = "The coverage of the intervals. Default: 0.95.")
    double confidence = 0.95;

    @Option(
            names = "--fitted-csv",
            paramLabel = "FILE",
            order = 36,
            description = "Write the observed and fitted counts as CSV.")
    @Nullable
    Path fittedCsv;

    @Option(names = "--parameters-csv", paramLabel = "FILE", order = 37, description = "Write every estimate as CSV.")
    @Nullable
    Path parametersCsv;

    ReportCommand(AnalysisProvider.Input... inputs) {
        super(Set.of(inputs));
    }

    abstract Report report(Analysis analysis);

    @Override
    boolean showsOnlyTheHypothesis() {
        return parameters.isEmpty() && intervals.isEmpty();
    }

    @Override
    Map<String, Path> files() {
        Map<String, Path> files = new LinkedHashMap<>();
        Optional.ofNullable(fittedCsv).ifPresent(path -> files.put("fitted", path));
        Optional.ofNullable(parametersCsv).ifPresent(path -> files.put("parameters", path));
        return files;
    }

    @Override
    Output analyse(Analysis analysis, Context context) {
        Function<String, Term> term = text -> context.plugins().term(text, context.options());
        // The terms are tried first, so that a mistake in one is found before any long work.
        Stream.concat(parameters.stream(), intervals.stream()).map(term).forEach(analysis::requireDefined);
        Report report = report(analysis);
        for (String text : parameters) {
            report = report.withParameters(text, term.apply(text));
        }
        for (String text : intervals) {
            report = report.withIntervals(text, analysis.intervals(term.apply(text), confidence));
        }
        Report done = report;
        return new Output(done, (name, rows, out) -> {
            switch (name) {
                case "fitted" -> done.writeFitted(out);
                case "parameters" -> done.writeParameters(out);
                default -> done.writeCsv(name, rows, out);
            }
        });
    }

    @Command(name = "fit", description = "Fit a table under a hypothesis by maximum likelihood.")
    static final class FitCommand extends ReportCommand {
        FitCommand() {
            super(AnalysisProvider.Input.HYPOTHESIS, AnalysisProvider.Input.MODEL);
        }

        /** A term can be estimated with no order. */
        @Override
        Optional<String> defaultOrder(Context context) {
            return showsOnlyTheHypothesis()
                    ? super.defaultOrder(context)
                    : Optional.of(Hypothesis.none().name());
        }

        @Override
        Report report(Analysis analysis) {
            return Report.of(analysis.fit());
        }
    }

    @Command(
            name = "test",
            description = "Test whether an order holds (type B) and whether the data depart in its direction (type A).")
    static final class TestCommand extends ReportCommand {
        TestCommand() {
            super(AnalysisProvider.Input.values());
        }

        @Override
        Report report(Analysis analysis) {
            return Report.of(showsOnlySummary() ? analysis.testBriefly() : analysis.test());
        }
    }
}
