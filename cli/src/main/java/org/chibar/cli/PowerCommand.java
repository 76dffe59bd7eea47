package org.chibar.cli;

import java.util.ArrayList;
import java.util.List;
import org.chibar.core.plugin.Context;
import org.chibar.core.result.Power;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.io.PowerReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Simulates the power of the tests. */
@Command(
        name = "power",
        description = "Simulate how often the tests reject, with FILE's counts or probabilities as the truth.")
final class PowerCommand extends AnalysisCommand {
    @Option(
            names = {"--n", "--sample-size"},
            paramLabel = "N",
            required = true,
            order = 2,
            description = "The cases in each sample.")
    long sampleSize;

    @Option(names = "--simulations", paramLabel = "N", order = 3, description = "The number of samples. Default: 1000.")
    int simulations = 1000;

    @Option(names = "--alpha", paramLabel = "LEVEL", order = 4, description = "The significance level. Default: 0.05.")
    double alpha = 0.05;

    @Option(names = "--null", split = ",", paramLabel = "ID", order = 22, description = NULLS)
    List<String> nulls = new ArrayList<>();

    @Override
    void analyse(Table table, Analysis analysis, Context context, Terminal terminal) {
        Power power = analysis.nulls(nulls.toArray(String[]::new)).power(sampleSize, simulations, alpha);
        PowerReport report = PowerReport.of(power);
        write(report::text, report::json, power.messages(), terminal);
    }
}
