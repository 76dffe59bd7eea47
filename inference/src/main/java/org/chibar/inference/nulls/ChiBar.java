package org.chibar.inference.nulls;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Option;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;

/** The chi-bar-squared distribution at the equality fit, with simulated weights. */
public final class ChiBar implements NullDistribution {
    private static final Option DRAWS = new Option(
            "draws", "N", "Monte Carlo draws (default 20,000 for a small table, falling to 100 for a large one).");

    private static final int AUTOMATIC_DIMENSIONS = 1100;
    private static final int MAX_DIMENSIONS = 5000;

    /** For {@link ServiceLoader}. */
    public ChiBar() {}

    @Override
    public String id() {
        return "chi-bar";
    }

    @Override
    public String description() {
        return "Chi-bar-squared at the equality fit, with simulated weights";
    }

    @Override
    public List<Option> options() {
        return List.of(DRAWS);
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        if (!request.tests().contains(TestType.A)) {
            return Applicability.no("it needs inequalities that can all hold as equalities");
        }
        Optional<Polyhedron> cone = cone(request);
        if (cone.isEmpty()) {
            return Applicability.no(
                    "the model has no normal approximation at the equality fit, as when a fitted count is 0");
        }
        int dimensions = cone.get().matrix().columns();
        if (dimensions > MAX_DIMENSIONS) {
            return Applicability.no(
                    "it takes at most " + MAX_DIMENSIONS + " dimensions, and the table has " + dimensions);
        }
        return dimensions > AUTOMATIC_DIMENSIONS
                ? Applicability.onRequest("simulating weights in " + dimensions + " dimensions is very slow")
                : Applicability.yes(50);
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        Polyhedron cone = cone(request).orElseThrow();
        int draws = request.context().options().integer(DRAWS, 10, 10_000_000).orElse(defaultDraws(cone));
        SimulatedWeights weights = SimulatedWeights.of(cone, draws, request.context());
        String basis = "large-sample, if " + request.orderedFit().hypothesis().equalityDescription();
        Map<TestType, PValue> pValues = new EnumMap<>(TestType.class);
        for (TestType type : types) {
            SimulatedWeights ofType = type == TestType.B ? weights : weights.reversed();
            ChiBarSquared distribution = ofType.distribution();
            double statistic = request.statistic(type);
            pValues.put(
                    type,
                    PValue.simulated(distribution.survival(statistic), ofType.standardError(statistic), draws, basis)
                            .withDistribution(distribution));
        }
        return pValues;
    }

    private static Optional<Polyhedron> cone(NullRequest request) {
        return request.equalityFit()
                .flatMap(fit ->
                        request.model().localCone(fit, request.orderedFit().hypothesis(), request.context()));
    }

    /** A projection costs about the cube of its dimension. The count depends on the size alone, never on the clock. */
    private static int defaultDraws(Polyhedron cone) {
        double dimensions = Math.min(cone.matrix().rows(), cone.matrix().columns());
        double cost = dimensions * (dimensions * dimensions + cone.matrix().entries());
        return 100 * (int) Math.max(1, Math.min(200, 1e8 / cost));
    }
}
