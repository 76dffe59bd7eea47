package org.chibar.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
import org.chibar.core.report.Document;
import org.chibar.core.report.Result;
import org.chibar.core.table.ExpectedColumns;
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
    boolean readsData() {
        return provider.readsData();
    }

    @Override
    Optional<ExpectedColumns> columns(Options options) {
        return provider.columns(options);
    }

    @Override
    Output analyse(Analysis analysis, Context context) {
        Document document = analysis.run(provider, Result.class).document();
        return new Output(document, ResultReport.of(document)::writeCsv);
    }
}
