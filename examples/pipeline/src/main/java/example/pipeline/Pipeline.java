package example.pipeline;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/** The type B test of MTP2, assembled from core, solvers and plugins-mtp2 alone. The arguments are 2^k counts. */
public final class Pipeline {
    private static final int DRAWS = 20_000;
    private static final Context CONTEXT = Context.defaults();

    private Pipeline() {}

    public static void main(String[] args) {
        double[] counts = Arrays.stream(args).mapToDouble(Double::parseDouble).toArray();
        Layout layout = Layout.of(IntStream.range(0, Integer.numberOfTrailingZeros(counts.length))
                .mapToObj(item -> Variable.coded("item" + (item + 1), 2))
                .toList());
        Hypothesis mtp2 = CONTEXT.plugins().order("mtp2");
        Constraints constraints = mtp2.on(layout);

        double[] observed = layout.logProportions(counts);
        double[] ordered = solve(LikelihoodProblem.of(counts, constraints)).point();
        double deviance = IntStream.range(0, counts.length)
                .filter(cell -> counts[cell] > 0)
                .mapToDouble(cell -> 2 * counts[cell] * (observed[cell] - ordered[cell]))
                .sum();

        // The constraints at independence, in coordinates where the estimate is standard normal.
        double[] independent = solve(
                        LikelihoodProblem.of(counts, mtp2.asEqualities().on(layout)))
                .point();
        Polyhedron cone = Polyhedron.cone(
                constraints.jacobian(independent).scaled(row -> 1, cell -> Math.exp(-independent[cell] / 2)));

        // A weight is the chance that so many constraints bind when a normal draw is projected onto the cone.
        double[] weights = new double[counts.length];
        CONTEXT.execution()
                .replicate("weights", DRAWS, (index, random) -> {
                    double[] draw = DoubleStream.generate(new Random(random.nextLong())::nextGaussian)
                            .limit(counts.length)
                            .toArray();
                    return Arrays.stream(solve(ProjectionProblem.of(cone, draw)).multipliers())
                            .filter(multiplier -> multiplier > 0)
                            .count();
                })
                .forEach(binding -> weights[binding.intValue()] += 1.0 / DRAWS);

        System.out.printf(
                Locale.ROOT,
                "G2 = %.4f, p = %.3f%n",
                deviance,
                ChiBarSquared.of(weights).survival(deviance));
    }

    private static Solution solve(Problem problem) {
        Solution solution = CONTEXT.solve(problem);
        if (!solution.certificate().converged()) {
            throw new IllegalStateException(problem + " is " + solution);
        }
        return solution;
    }
}
