package org.chibar.cli;

import org.chibar.core.plugin.Context;
import org.chibar.core.result.Screen;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.io.ScreenReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Tests an order on subsets of the variables. */
@Command(
        name = "screen",
        description =
                "Test mtp2 (the default) or ca on small subsets of many variables, and rank those behind the violations.")
final class ScreenCommand extends AnalysisCommand {
    @Option(
            names = {"--size", "-k"},
            paramLabel = "K",
            order = 2,
            description = "The variables in each subset. Default: 3.")
    @Nullable
    Integer size;

    @Option(
            names = "--subsets",
            paramLabel = "N",
            order = 3,
            description = "The most subsets to test; beyond it, a seeded sample. Default: 20000.")
    int subsets = 20_000;

    @Option(
            names = "--alpha",
            paramLabel = "LEVEL",
            order = 4,
            description = "The familywise significance level. Default: 0.05.")
    double alpha = 0.05;

    @Option(
            names = "--top",
            paramLabel = "N",
            order = 34,
            description = "Rows in each list. Default: 10 in text, 1000 in JSON.")
    @Nullable
    Integer top;

    @Override
    void run(Context context, Terminal terminal) {
        order = order == null && statements.isEmpty() ? "mtp2" : order;
        super.run(context, terminal);
    }

    @Override
    void analyse(Table table, Analysis analysis, Context context, Terminal terminal) {
        Screen screen = analysis.screen(
                size != null ? size : Math.min(3, table.layout().responses().size()), subsets, alpha);
        ScreenReport report =
                top == null ? ScreenReport.of(screen) : ScreenReport.of(screen).withTop(top);
        write(report::text, report::json, screen.messages(), terminal);
    }
}
