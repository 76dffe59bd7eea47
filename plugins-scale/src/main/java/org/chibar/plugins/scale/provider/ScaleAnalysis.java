package org.chibar.plugins.scale.provider;

import java.util.List;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.AnalysisRequest;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.plugins.scale.Scale;
import org.chibar.plugins.scale.ScaleKeys;

/** Offers {@link Scale} as a command. */
public final class ScaleAnalysis implements AnalysisProvider {
    @Override
    public String id() {
        return "scale";
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public String description() {
        return "Ask whether items form one ordinal scale, which of them spoil it, and what is left without those.";
    }

    @Override
    public boolean usesDesign() {
        return true;
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(ScaleKeys.LOWER_BOUND, ScaleKeys.GROUP_SIZE, OptionKey.ALPHA);
    }

    @Override
    public List<Option> tables() {
        return List.of(
                new Option("scores-csv", "FILE", "Write each case's sum score and Guttman errors as CSV."),
                new Option("items-csv", "FILE", "Write all the items as CSV."),
                new Option("pairs-csv", "FILE", "Write all the pairs as CSV."),
                new Option("options-csv", "FILE", "With a key, write the options of the multiple-choice items as CSV."),
                new Option("curves-csv", "FILE", "Write the items' response curves and their fits as CSV."));
    }

    @Override
    public Scale run(AnalysisRequest request) {
        return Scale.of(request.table(), request.context());
    }
}
