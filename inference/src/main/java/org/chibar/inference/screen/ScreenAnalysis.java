package org.chibar.inference.screen;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.AnalysisRequest;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.result.Screen;
import org.chibar.inference.testing.ModelChoice;

/** Tests an order that holds in every margin on small subsets of the variables. */
public final class ScreenAnalysis implements AnalysisProvider {
    public static final OptionKey<Integer> SUBSET_SIZE = OptionKey.integer(
                    new Option("size", "K", "The variables in each subset. Default: 3."), 2, 10_000)
            .alsoNamed("k");

    public static final OptionKey<Integer> SUBSETS = OptionKey.integer(
                    new Option("subsets", "N", "The most subsets to test; beyond it, a seeded sample. Default: 20000."),
                    1,
                    1_000_000)
            .withDefault(20_000);

    @Override
    public String id() {
        return "screen";
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public String description() {
        return "Test mtp2 (the default) or ca on small subsets of many variables, and rank those behind the violations.";
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(SUBSET_SIZE, SUBSETS, OptionKey.ALPHA);
    }

    @Override
    public Set<Input> inputs() {
        return EnumSet.of(Input.HYPOTHESIS, Input.MODEL);
    }

    @Override
    public Optional<String> defaultOrder() {
        return Optional.of("chibar.mtp2");
    }

    @Override
    public List<Option> tables() {
        return Stream.of("items", "pairs", "subsets")
                .map(table -> new Option(table + "-csv", "FILE", "Write all the " + table + " as CSV."))
                .toList();
    }

    @Override
    public Screen run(AnalysisRequest request) {
        Plugins plugins = request.context().plugins();
        Model usual = plugins.get(Model.class, ModelChoice.USUAL);
        request.model()
                .filter(name -> !plugins.get(Model.class, name).equals(usual))
                .ifPresent(name -> {
                    throw InputException.of(
                            "not-applicable", "A screen cannot use the model {model}.", "Drop `model`.", name);
                });
        Options options = request.options();
        return new Screening(usual, new FitRequest(request.table(), request.hypothesis(), request.context()))
                .run(
                        options.get(SUBSET_SIZE)
                                .orElse(Math.min(
                                        3, request.table().layout().responses().size())),
                        options.require(SUBSETS),
                        options.require(OptionKey.ALPHA));
    }
}
