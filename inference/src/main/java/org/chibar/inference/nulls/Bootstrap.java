package org.chibar.inference.nulls;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Option;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;

/** The parametric bootstrap: type A from the equality fit, and type B from the ordered fit. */
public class Bootstrap implements NullDistribution {
    private static final int AUTOMATIC_CELLS = 64;
    private static final int AUTOMATIC_RESPONSES = 200_000;

    /** For {@link ServiceLoader}. */
    public Bootstrap() {}

    @Override
    public String id() {
        return "bootstrap";
    }

    @Override
    public String description() {
        return "Parametric bootstrap, from the equality fit for type A and the ordered fit for type B";
    }

    @Override
    public List<Option> options() {
        return List.of(Resampling.DRAWS);
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        Fit fit = request.orderedFit();
        if (!Resampling.isWhole(fit.table())) {
            return Applicability.no("it needs whole counts, to draw samples of the same size");
        }
        if (fit.latentClasses().isPresent()
                && (double) fit.table().patternCount()
                                * fit.table().layout().variables().size()
                        <= AUTOMATIC_RESPONSES) {
            // Boundaries and empty cells leave no large-sample theory to prefer.
            return Applicability.yes(95);
        }
        return request.model().isMultinomial(fit) && fit.table().layout().cellCount() <= AUTOMATIC_CELLS
                ? Applicability.yes(20)
                : Applicability.onRequest("thousands of fits may take long");
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        Map<TestType, PValue> pValues = new EnumMap<>(TestType.class);
        types.forEach(type -> pValues.put(type, pValue(request, type)));
        return pValues;
    }

    PValue pValue(NullRequest request, TestType type) {
        record Outcome(boolean hit, boolean fitsWorse, boolean failed) {}
        Fit fit = request.orderedFit();
        int draws =
                Resampling.draws(request.context()).orElse(fit.latentClasses().isPresent() ? 200 : 2000);
        double observed = request.statistic(type);
        boolean testsFit = type == TestType.B
                && fit.hypothesis().hasInequalities()
                && request.unorderedFit().discrepancy() > 0;
        // Every replicate would be at least as large as 0.
        List<Outcome> outcomes = observed == 0 && !testsFit
                ? Collections.nCopies(draws, new Outcome(true, true, false))
                : request.context().execution().replicate("type " + type + " bootstrap", draws, (index, random) -> {
                    Optional<NullRequest> fits = Resampling.replicate(request, type, random);
                    return new Outcome(
                            Resampling.isHit(fits, type, observed),
                            fits.map(f -> Resampling.isAtLeast(f.orderedFit().discrepancy(), fit.discrepancy()))
                                    .orElse(true),
                            fits.isEmpty());
                });
        long failed = outcomes.stream().filter(Outcome::failed).count();
        Function<Predicate<Outcome>, PValue> share = isHit -> Resampling.reportFailures(
                Resampling.share(outcomes.stream().filter(isHit).count(), draws, Resampling.basis(request, type)),
                id(),
                type,
                failed,
                draws);
        return testsFit
                ? share.apply(Outcome::hit).withGoodnessOfFit(share.apply(Outcome::fitsWorse))
                : share.apply(Outcome::hit);
    }
}
