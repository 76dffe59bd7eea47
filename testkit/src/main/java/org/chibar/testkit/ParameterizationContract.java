package org.chibar.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.table.Layout;
import org.junit.jupiter.api.Test;

/**
 * The contract of a {@link Parameterization}.
 *
 * <pre>{@code
 * class UmbrellaTest extends ParameterizationContract {
 *     UmbrellaTest() { super(new Umbrella()); }
 * }
 * }</pre>
 *
 * @since 1
 */
public abstract class ParameterizationContract extends ProviderContract<Parameterization> {
    private static final double STEP = 1e-5;

    /** The error allowed in a central difference. */
    private static final double SLOPE_ERROR = 1e-6;

    /** Takes the provider to test. */
    protected ParameterizationContract(Parameterization provider) {
        super(Parameterization.class, provider);
    }

    /** The layouts to try. The provider must accept one, and may refuse the others with an {@link InputException}. */
    protected List<Layout> layouts() {
        return List.of(
                Examples.layout(4),
                Examples.layout(2, 2),
                Examples.layout(3, 3),
                Examples.layout(4, 3),
                Examples.layout(2, 2, 2),
                Examples.layout(3, 2, 3));
    }

    /** The Jacobian is that of the values, by central differences. */
    @Test
    public void jacobianMatchesFiniteDifferences() {
        for (Layout layout : accepted()) {
            Parameters parameters = parameters(layout);
            double[] logs = point(layout);
            double[][] byCell = parameters.jacobian(logs).transpose().toArray();
            for (int cell = 0; cell < logs.length; cell++) {
                double[] moved = logs.clone();
                moved[cell] += STEP;
                double[] above = parameters.values(moved);
                moved[cell] -= 2 * STEP;
                double[] below = parameters.values(moved);
                assertArrayEquals(
                        IntStream.range(0, above.length)
                                .mapToDouble(row -> (above[row] - below[row]) / (2 * STEP))
                                .toArray(),
                        byCell[cell],
                        SLOPE_ERROR,
                        "slopes in " + layout.describe(cell));
            }
        }
    }

    /** The parameters are finite in a positive table, are the same each time, and can be told apart in a report. */
    @Test
    public void parametersAreFiniteRepeatableAndLabelled() {
        for (Layout layout : accepted()) {
            Parameters parameters = parameters(layout);
            double[] values = parameters.values(point(layout));
            assertTrue(Arrays.stream(values).allMatch(Double::isFinite), "a value is not finite in " + layout);
            assertArrayEquals(values, parameters(layout).values(point(layout)), "the parameters change between calls");
            List<String> labels = IntStream.range(0, parameters.size())
                    .mapToObj(parameters::label)
                    .toList();
            assertFalse(
                    labels.stream().anyMatch(label -> label.isBlank() || label.matches("parameter \\d+")),
                    "name the parameters with labelled()");
            assertEquals(labels.size(), Set.copyOf(labels).size(), "two parameters share a label in " + layout);
        }
    }

    /** Each named order is refused, or leads to a fit that satisfies it. */
    @Test
    public void itsOrdersCanBeFitted() {
        Context context = context();
        for (Hypothesis order : provider().orders(options())) {
            for (Layout layout : accepted()) {
                Constraints constraints;
                try {
                    constraints = order.on(layout);
                } catch (InputException refused) {
                    continue;
                }
                Problem problem = LikelihoodProblem.of(
                        Arrays.stream(point(layout))
                                .map(log -> 500 * Math.exp(log))
                                .toArray(),
                        constraints);
                assertTrue(
                        context.solversToFit(problem).stream()
                                .anyMatch(solver -> solver.solve(problem, context)
                                        .certificate()
                                        .converged()),
                        order.name() + " could not be fitted to " + layout);
            }
        }
    }

    private List<Layout> accepted() {
        return some(
                layouts().stream()
                        .filter(layout -> {
                            try {
                                assertEquals(
                                        layout.cellCount(),
                                        parameters(layout).cellCount(),
                                        "the matrices need one column per cell of " + layout);
                                return true;
                            } catch (InputException refused) {
                                return false;
                            }
                        })
                        .toList(),
                "layouts");
    }

    private Parameters parameters(Layout layout) {
        return provider().parameters(new ParameterRequest(layout, options()));
    }

    private static double[] point(Layout layout) {
        return layout.logProportions(
                new Random(1).doubles(layout.cellCount(), 1, 3).toArray());
    }
}
