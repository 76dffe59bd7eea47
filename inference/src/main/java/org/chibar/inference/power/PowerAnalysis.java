package org.chibar.inference.power;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.AnalysisRequest;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.result.Power;
import org.chibar.inference.testing.ModelChoice;

/** How often the tests reject in samples drawn from the table, whose counts are taken as probabilities. */
public final class PowerAnalysis implements AnalysisProvider {
    public static final OptionKey<Long> SAMPLE_SIZE = OptionKey.largeInteger(
                    new Option("n", "N", "The cases in each sample. Required."), 1, 1_000_000_000_000L)
            .alsoNamed("sample-size");

    public static final OptionKey<Integer> SIMULATIONS = OptionKey.integer(
                    new Option("simulations", "N", "The number of samples. Default: 1000."), 1, 1_000_000)
            .withDefault(1000);

    @Override
    public String id() {
        return "power";
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public String description() {
        return "Simulate how often the tests reject, with the table's counts or probabilities as the truth.";
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(SAMPLE_SIZE, SIMULATIONS, OptionKey.ALPHA);
    }

    @Override
    public Set<Input> inputs() {
        return EnumSet.allOf(Input.class);
    }

    @Override
    public List<Option> tables() {
        return List.of(new Option("rates-csv", "FILE", "Write the rejection rates as CSV."));
    }

    @Override
    public Power run(AnalysisRequest request) {
        FitRequest truth = new FitRequest(request.table(), request.hypothesis(), request.context());
        Options options = request.options();
        return PowerSimulation.run(
                ModelChoice.of(truth, request.model()),
                truth,
                request.nulls(),
                options.require(SAMPLE_SIZE),
                options.require(SIMULATIONS),
                options.require(OptionKey.ALPHA));
    }
}
