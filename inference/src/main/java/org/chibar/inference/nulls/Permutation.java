package org.chibar.inference.nulls;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Option;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;

/** Shuffles each variable among the cases. If the variables are independent, it is exact at any sample size. */
public final class Permutation implements NullDistribution {
    private static final int MAX_CASES = 10_000_000;
    private static final int AUTOMATIC_RESPONSES = 2_000_000;
    /** Fourteen binary items. */
    private static final int AUTOMATIC_CONSTRAINTS = 400_000;

    /** For {@link ServiceLoader}. */
    public Permutation() {}

    @Override
    public String id() {
        return "permutation";
    }

    @Override
    public String description() {
        return "Shuffles each variable among the cases, if the equality model is independence";
    }

    @Override
    public List<Option> options() {
        return List.of(Option.DRAWS);
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        Fit fit = request.orderedFit();
        Table table = fit.table();
        if (!table.hasWholeCounts() || table.total() > MAX_CASES) {
            return Applicability.no("it needs whole counts, and at most ten million cases");
        }
        if (!Shuffles.suit(request)) {
            return Applicability.no("it needs complete multinomial samples, and independence as the equality model");
        }
        // Other constraints take many times as long to fit.
        int most = fit.certificate().dualityGap().isPresent() ? AUTOMATIC_CONSTRAINTS : 100;
        if (fit.constraints().size() > most
                || table.total() * table.layout().variables().size() > AUTOMATIC_RESPONSES) {
            return Applicability.onRequest("hundreds of fits this large take long");
        }
        return Applicability.yes(Reliability.isLarge(request) ? 30 : 92);
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        Replicates replicates = new Replicates(
                request,
                types,
                id(),
                Resampling.defaultDraws(request, 1000),
                request.equalityFit().orElseThrow(),
                new Shuffles(request.orderedFit().table())::independent);
        return types.stream()
                .collect(Collectors.toMap(
                        type -> type,
                        type -> Reliability.ofPermutation(
                                replicates.pValue(type, "given the margins, if the variables are independent"),
                                request,
                                type)));
    }
}
