package org.chibar.cli;

import java.nio.file.Path;
import java.util.Map;
import org.chibar.core.plugin.Context;
import org.chibar.io.ResultReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows how a file is read. */
@Command(name = "describe", description = "Show a file's layout, columns and categories, and the flags that it needs.")
final class DescribeCommand extends Subcommand {
    @Mixin
    InputFlags input = new InputFlags();

    @Option(
            names = "--format",
            paramLabel = "text|json",
            order = 30,
            description = "The form of the output. Default: text.")
    AnalysisCommand.Format format = AnalysisCommand.Format.TEXT;

    @Override
    boolean wantsCodes() {
        return format == AnalysisCommand.Format.JSON;
    }

    @Override
    void run(Context context, Map<String, Path> tables, Terminal terminal) {
        input.standard = terminal.in();
        ResultReport report =
                ResultReport.of(input.describe().withSpelling(terminal::spell)).withSpelling(terminal::spell);
        terminal.show(report::text, report::text, report::json, format);
    }
}
