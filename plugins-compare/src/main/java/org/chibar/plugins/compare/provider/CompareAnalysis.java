package org.chibar.plugins.compare.provider;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.AnalysisRequest;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.io.Hypotheses;
import org.chibar.plugins.compare.CompareKeys;
import org.chibar.plugins.compare.Comparison;

/** Offers {@link Comparison} as a command. */
public final class CompareAnalysis implements AnalysisProvider {
    @Override
    public String id() {
        return "compare";
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public String description() {
        return "Rank rival hypotheses by GORIC and by Bayes factors.";
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(
                CompareKeys.CANDIDATE, CompareKeys.PRIOR, CompareKeys.POSTERIOR, OptionKey.ALPHA, OptionKey.DRAWS);
    }

    /** A hypothesis that is stated in the usual way is the first candidate. */
    @Override
    public Set<Input> inputs() {
        return EnumSet.of(Input.HYPOTHESIS);
    }

    @Override
    public Optional<String> defaultOrder() {
        return Optional.of(Hypothesis.none().name());
    }

    @Override
    public List<Option> tables() {
        return List.of(new Option("candidates-csv", "FILE", "Write the candidates' figures as CSV."));
    }

    @Override
    public Comparison run(AnalysisRequest request) {
        List<Hypothesis> candidates = Stream.concat(
                        Stream.of(request.hypothesis())
                                .filter(stated -> !stated.statements().isEmpty()),
                        request.options().get(CompareKeys.CANDIDATE).stream()
                                .flatMap(List::stream)
                                .map(text -> Hypotheses.of(text, request.context())))
                .toList();
        return Comparison.of(request.table(), candidates, request.context());
    }
}
