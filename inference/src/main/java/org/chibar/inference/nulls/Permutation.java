package org.chibar.inference.nulls;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chibar.core.ChibarException;
import org.chibar.core.fit.Replicates;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.testing.DefaultRule;
import org.chibar.inference.testing.Sparseness;

/** Shuffles each variable among the cases. If the variables are independent, it is exact at any sample size. */
public final class Permutation extends NamedProvider implements NullDistribution {
    private static final int MAX_CASES = 10_000_000;

    public Permutation() {
        super("permutation", "Shuffles each variable among the cases, if the equality model is independence");
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.DRAWS);
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        NullRequest shuffled = type == TestType.A && hasFewBlanks(request)
                ? ofCompleteCases(request).orElse(null)
                : request;
        if (shuffled == null) {
            return Applicability.no("the complete cases could not be fitted");
        }
        Table table = shuffled.orderedFit().table();
        if (!table.hasWholeCounts() || table.total() > MAX_CASES) {
            return Applicability.no("it needs whole counts, and at most ten million cases");
        }
        return Shuffles.suit(shuffled)
                ? DefaultRule.permutation(request, shuffled)
                : Applicability.no("it needs complete multinomial samples, and independence as the equality model");
    }

    @Override
    public Optional<String> doubt(NullRequest request, TestType type) {
        // Independence is the least favourable null only in a large sample.
        return type == TestType.A || Sparseness.isLarge(request, type) ? Optional.empty() : Optional.of(Doubts.SPARSE);
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        if (hasFewBlanks(request)) {
            return shuffled(ofCompleteCases(request).orElseThrow(), types, " of the complete cases");
        }
        return shuffled(request, types, "");
    }

    private Map<TestType, PValue> shuffled(NullRequest request, Set<TestType> types, String whose) {
        Replicates replicates = new Replicates(
                request,
                types,
                id(),
                Bootstraps.defaultDraws(request, 1000),
                request.equalityFit().orElseThrow(),
                new Shuffles(request.orderedFit().table())::independent);
        return types.stream()
                .collect(Collectors.toMap(
                        type -> type,
                        type -> replicates.pValue(
                                type, "given the margins" + whose + ", if the variables are independent")));
    }

    /** A few blanks must not change the method, so in a small table they are left out. */
    private static boolean hasFewBlanks(NullRequest request) {
        Table table = request.orderedFit().table();
        return table.incompleteTotal() > 0
                && request.model().hasIndependentCases()
                && Sparseness.isSmall(table.layout())
                && Sparseness.isMostlyComplete(table);
    }

    private static Optional<NullRequest> ofCompleteCases(NullRequest request) {
        Fit fit = request.orderedFit();
        try {
            return Optional.of(NullRequest.fit(
                    request.model(), new FitRequest(fit.table().completeCases(), fit.hypothesis(), request.context())));
        } catch (ChibarException e) {
            return Optional.empty();
        }
    }
}
