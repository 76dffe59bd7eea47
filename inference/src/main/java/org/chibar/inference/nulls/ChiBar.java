package org.chibar.inference.nulls;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chibar.core.Message;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.inference.testing.DefaultRule;
import org.chibar.inference.weights.ChiBarWeights;

/** The chi-bar-squared distribution at the equality fit. Its variants take the constraints at another point. */
public class ChiBar extends NamedProvider implements NullDistribution {
    private static final double FINEST_WEIGHTS = 1e-5;

    public static final OptionKey<Double> PRECISION = OptionKey.number(
            new Option(
                    "precision",
                    "SE",
                    "Draw chi-bar weights until the standard error is this small; the draws are then the most allowed."),
            FINEST_WEIGHTS,
            0.5);

    private static final int MAX_DRAWS = 10_000_000;

    public ChiBar() {
        super("chi-bar", "Chi-bar-squared at the equality fit: exact weights up to 3 dimensions, simulated above");
    }

    ChiBar(String id, String description) {
        super(id, description);
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.DRAWS, PRECISION);
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        Optional<Cone> cone = cone(request);
        return Cone.refusal(request, cone)
                .orElseGet(() -> DefaultRule.chiBar(cone.orElseThrow().matrix().columns()));
    }

    @Override
    public Optional<String> doubt(NullRequest request, TestType type) {
        return Doubts.unlessLarge(request, type);
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        Cone cone = cone(request).orElseThrow();
        Context context = request.context();
        Optional<Integer> draws = context.options().get(OptionKey.DRAWS);
        Optional<Double> precision = context.options().get(PRECISION);
        Function<ChiBarWeights, Map<TestType, PValue>> results = weights -> types.stream()
                .collect(Collectors.toMap(
                        type -> type, type -> checked(weights.pValue(type, request.statistic(type), basis(request)))));
        Polyhedron polyhedron = cone.polyhedron();
        if (precision.isEmpty()) {
            return results.apply(
                    ChiBarWeights.of(polyhedron, draws.orElse(ChiBarWeights.defaultDraws(polyhedron)), context));
        }
        int most = draws.orElse(MAX_DRAWS);
        int wanted = Math.min(most, 200);
        for (ChiBarWeights weights = ChiBarWeights.of(polyhedron, wanted, context);
                ;
                weights = weights.plusDraws(wanted - weights.draws(), context)) {
            Map<TestType, PValue> pValues = results.apply(weights);
            double excess = pValues.values().stream()
                            .mapToDouble(p -> p.standardError().orElse(0))
                            .max()
                            .orElse(0)
                    / precision.get();
            if (excess > 1 && wanted == most) {
                pValues.replaceAll((type, p) -> p.withMessage(Message.of(
                        "precision-not-reached",
                        "{method} did not reach the requested precision in {draws} draws.",
                        id(),
                        most)));
            }
            if (excess <= 1 || wanted == most) {
                return pValues;
            }
            wanted = (int) Math.min(most, 1.1 * wanted * excess * excess);
        }
    }

    PValue checked(PValue pValue) {
        return pValue;
    }

    Optional<Cone> cone(NullRequest request) {
        return Cone.through(request, request.equalityFit());
    }

    String basis(NullRequest request) {
        return "large-sample, if " + request.orderedFit().hypothesis().equalityDescription();
    }
}
