package org.chibar.inference.power;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chibar.core.InputException;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.AnalysisRequest;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.report.Result;
import org.chibar.inference.testing.ModelChoice;

/** How often the tests reject in samples drawn from the table, whose counts are taken as probabilities. */
public final class PowerAnalysis implements AnalysisProvider {
    public static final OptionKey<Long> SAMPLE_SIZE = OptionKey.largeInteger(
                    new Option("n", "N", "The cases in each sample. Required, unless a target is given."),
                    1,
                    1_000_000_000_000L)
            .alsoNamed("sample-size");

    public static final OptionKey<Double> TARGET = OptionKey.number(
            new Option("target", "POWER", "Find the number of cases that gives this power, such as 0.8."), 0.01, 0.999);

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
        return List.of(SAMPLE_SIZE, TARGET, SIMULATIONS, OptionKey.ALPHA);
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
    public Result run(AnalysisRequest request) {
        FitRequest truth = new FitRequest(request.table(), request.hypothesis(), request.context());
        Options options = request.options();
        Model model = ModelChoice.of(truth, request.model());
        int simulations = options.require(SIMULATIONS);
        double level = options.require(OptionKey.ALPHA);
        Optional<Double> target = options.get(TARGET);
        if (target.isPresent() && options.get(SAMPLE_SIZE).isPresent()) {
            throw InputException.of("invalid-setting", "`n` and `target` each settle the other.", "Give one of them.");
        }
        return target.isPresent()
                ? SizeSearch.run(model, truth, request.nulls(), target.get(), simulations, level)
                : new PowerSimulation(model, truth, request.nulls(), level)
                        .run(options.require(SAMPLE_SIZE), simulations);
    }
}
