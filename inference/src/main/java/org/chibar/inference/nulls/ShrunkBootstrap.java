package org.chibar.inference.nulls;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.fit.Replicates;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;

/**
 * The type B bootstrap from a fit that is shrunk toward the equality fit. The ordered fit takes chance for structure,
 * so tables drawn from it break the order less than those from the truth would.
 */
public final class ShrunkBootstrap extends NamedProvider implements NullDistribution {
    /** The fit is moved about √5 standard errors toward the equality fit. */
    private static final double SHRINKAGE = 5;

    /** A fit that is only simulated from need not be precise. */
    private static final double SOURCE_TOLERANCE = 1e-4;

    public ShrunkBootstrap() {
        super("shrunk-bootstrap", "Type B bootstrap from the ordered fit shrunk toward the equality fit");
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.DRAWS);
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        if (type == TestType.A || !request.tests().contains(TestType.A)) {
            return Applicability.no("it is for the type B test of inequalities that can all hold as equalities");
        }
        if (!request.model().isMultinomial(request.orderedFit())) {
            return Applicability.no("it needs multinomial samples of complete cases");
        }
        return request.orderedFit().table().hasWholeCounts()
                ? Applicability.onRequest("it can reject too often")
                : Bootstraps.NOT_WHOLE;
    }

    @Override
    public Optional<String> doubt(NullRequest request, TestType type) {
        return Optional.of(Doubts.LIBERAL);
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        Fit ordered = request.orderedFit();
        Fit equality = request.equalityFit().orElseThrow();
        double share = Math.min(1, Math.sqrt(SHRINKAGE / request.statistic(TestType.A)));
        double[] near = ordered.fitted();
        double[] far = equality.fitted();
        Table mixed = Table.of(
                ordered.table().layout(),
                IntStream.range(0, near.length)
                        .mapToDouble(i -> (1 - share) * near[i] + share * far[i])
                        .toArray());
        // A mixture of two ordered tables need not be ordered.
        Context rough = request.context().with(OptionKey.TOLERANCE, SOURCE_TOLERANCE);
        Fit source = share == 1
                ? equality
                : request.model().fit(new FitRequest(mixed, ordered.hypothesis(), rough).asReplicateOf(ordered));
        Function<UniformRandomProvider, Table> sampler = Replicates.sampler(request, source);
        // In a small sample the margins' own noise would be counted twice, so they are held.
        if (ordered.table().total() < Math.min(10.0 * near.length, 20_000) && Shuffles.suit(request)) {
            Shuffles shuffles = new Shuffles(ordered.table());
            double[] weights = source.fitted();
            sampler = random -> shuffles.from(weights, random);
        }
        PValue pValue = new Replicates(request, types, id(), Bootstraps.defaultDraws(request, 2000), source, sampler)
                .pValue(TestType.B, "simulated from the ordered fit, shrunk toward the equality fit");
        return Map.of(TestType.B, Doubts.canBeLiberal(pValue.withDetail("shrinkage", share), id()));
    }
}
