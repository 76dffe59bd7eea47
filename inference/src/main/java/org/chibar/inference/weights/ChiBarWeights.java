package org.chibar.inference.weights;

import java.util.Optional;
import java.util.stream.IntStream;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;

/**
 * The chi-bar-squared laws of a cone, in coordinates where the estimate is standard normal. Immutable.
 *
 * <p>The weights are exact in up to three dimensions, and for up to twelve inequalities of which none follows from the
 * others. Otherwise they are simulated.
 *
 * @since 3
 */
public final class ChiBarWeights {
    private static final int MOST_EXACT = 12;

    private final Optional<SimulatedWeights> simulated;
    private final ChiBarSquared typeB;

    private ChiBarWeights(ChiBarSquared typeB) {
        this.simulated = Optional.empty();
        this.typeB = typeB;
    }

    private ChiBarWeights(SimulatedWeights weights) {
        this.simulated = Optional.of(weights);
        this.typeB = weights.pValue(TestType.B, 0, "").distribution().orElseThrow();
    }

    /** Exact weights where they can be had. A simulation takes the context's seed and its {@link OptionKey#DRAWS}. */
    public static ChiBarWeights of(Polyhedron cone, Context context) {
        return exact(cone, MOST_EXACT, context)
                .orElseGet(() ->
                        simulated(cone, context.options().get(OptionKey.DRAWS).orElse(defaultDraws(cone)), context));
    }

    /** Weights that are exact only in up to three dimensions, where that costs nothing, and otherwise take so many draws. */
    public static ChiBarWeights of(Polyhedron cone, int draws, Context context) {
        return exact(cone, 0, context).orElseGet(() -> simulated(cone, draws, context));
    }

    /** The weights if a cone's inequalities are uncorrelated. */
    public static ChiBarWeights binomial(Polyhedron cone) {
        return new ChiBarWeights(ChiBarSquared.binomial(new ConeRows(cone).dimension()));
    }

    /** From 20,000 down to 100, since a projection costs about the cube of its dimension. It never depends on the clock. */
    public static int defaultDraws(Polyhedron cone) {
        SparseMatrix matrix = cone.matrix();
        double dimensions = Math.min(matrix.rows(), matrix.columns());
        double cost = dimensions * (dimensions * dimensions + matrix.entries());
        return 100 * (int) Math.max(1, Math.min(200, 1e8 / cost));
    }

    private static Optional<ChiBarWeights> exact(Polyhedron polyhedron, int mostInequalities, Context context) {
        ConeRows cone = new ConeRows(polyhedron);
        if (IntStream.range(0, cone.matrix().rows()).anyMatch(row -> polyhedron.bound(row) != 0)) {
            return Optional.empty();
        }
        int dimension = cone.dimension();
        return ExactWeights.of(cone, dimension, context)
                .or(() -> dimension <= mostInequalities && dimension == cone.rows(false).length
                        ? OrthantWeights.of(ExactWeights.freeNormals(cone, context))
                        : Optional.empty())
                .map(ChiBarWeights::new);
    }

    private static ChiBarWeights simulated(Polyhedron cone, int draws, Context context) {
        return new ChiBarWeights(new SimulatedWeights(cone, new ConeRows(cone).dimension()).plusDraws(draws, context));
    }

    /** These weights after so many more draws, unless they are exact. */
    public ChiBarWeights plusDraws(int draws, Context context) {
        return simulated
                .map(weights -> new ChiBarWeights(weights.plusDraws(draws, context)))
                .orElse(this);
    }

    /** The draws behind them, which is 0 if they are exact. */
    public int draws() {
        return simulated.map(SimulatedWeights::draws).orElse(0);
    }

    /** One test's law. Type B's weight k is the chance that k inequalities bind, and type A's are the same in reverse. */
    public ChiBarSquared distribution(TestType type) {
        return type == TestType.B ? typeB : typeB.reversed();
    }

    /** The p-value of a statistic, with its Monte Carlo error if there is any, and with this as its basis. */
    public PValue pValue(TestType type, double statistic, String basis) {
        return simulated
                .map(weights -> weights.pValue(type, statistic, basis))
                .orElseGet(() ->
                        PValue.of(distribution(type).survival(statistic), basis).withDistribution(distribution(type)));
    }

    @Override
    public String toString() {
        return typeB + (draws() == 0 ? ", exact" : ", from " + draws() + " draws");
    }
}
