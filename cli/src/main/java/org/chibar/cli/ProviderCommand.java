package org.chibar.cli;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chibar.core.Setting;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.Audit;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
import org.chibar.core.report.Result;
import org.chibar.core.table.ExpectedColumns;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.io.ResultReport;
import picocli.CommandLine.Command;

/** The subcommand of an installed analysis. */
@Command
final class ProviderCommand extends AnalysisCommand {
    private final AnalysisProvider provider;

    ProviderCommand(AnalysisProvider provider) {
        super(provider.inputs());
        this.provider = provider;
    }

    @Override
    List<? extends Provider> providers(Plugins plugins) {
        return Stream.concat(Stream.of(provider), super.providers(plugins).stream())
                .toList();
    }

    @Override
    Optional<String> defaultOrder(Context context) {
        return provider.defaultOrder().or(() -> super.defaultOrder(context));
    }

    @Override
    Optional<ExpectedColumns> columns(Options options) {
        return provider.columns(options);
    }

    @Override
    Output analyse(Table table, Analysis analysis, Audit audit, Function<Setting, String> spelling) {
        Result result = analysis.run(provider, Result.class);
        ResultReport report =
                ResultReport.of(result).withMessages(audit.messages()).withSpelling(spelling);
        report = top == null ? report : report.withTop(top);
        return new Output(
                new Form(report::summary, report::messagesBesideSummary),
                new Form(report::text, report::messagesBesideText),
                new Form(report::json, report::messages),
                report::html,
                report::writeCsv);
    }
}
