package org.chibar.plugins.doses.provider;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.AnalysisRequest;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.plugins.doses.Doses;

/** Offers {@link Doses} as a command. */
public final class DosesAnalysis extends NamedProvider implements AnalysisProvider {
    public DosesAnalysis() {
        super(
                "doses",
                "Estimate each dose's response under an order, with a band, and find the lowest effective dose.");
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public boolean usesDesign() {
        return true;
    }

    @Override
    public Set<Input> inputs() {
        return EnumSet.of(Input.HYPOTHESIS);
    }

    @Override
    public Optional<String> defaultOrder() {
        return Optional.of("chibar.rising");
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.ALPHA, OptionKey.DRAWS);
    }

    @Override
    public List<Option> tables() {
        return List.of(
                new Option(
                        "doses-csv", "FILE", "Write each dose's estimate and its comparison with the control as CSV."),
                new Option("band-csv", "FILE", "Write the estimates and the band at each cut of the response as CSV."));
    }

    @Override
    public Doses run(AnalysisRequest request) {
        return Doses.of(request.table(), request.hypothesis(), request.context());
    }
}
