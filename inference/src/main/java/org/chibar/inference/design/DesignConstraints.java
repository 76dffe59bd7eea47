package org.chibar.inference.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.ConvergenceException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.numerics.Decimals;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.Diagnosis;
import org.chibar.core.result.Finding;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.linearization.Expansion;
import org.chibar.inference.linearization.OneSided;
import org.chibar.inference.testing.DefaultRule;
import org.chibar.inference.weights.ChiBarWeights;

/**
 * Tests of any inequalities under a sampling design. The direction to test in is chosen as if the cases were
 * independent, and only its one variance is taken from the clusters. A whole covariance matrix from few clusters is
 * too noisy to choose by, which is why Wald's distance to the cone rejects far too often.
 */
public final class DesignConstraints extends DesignProvider implements NullDistribution {
    /** The share of type B's level that goes to the single constraints. The rest goes to their worst combination. */
    private static final double SINGLES = 0.5;

    private static final int DEFAULT_DRAWS = 2000;
    private static final int MOST_CONSTRAINTS = 5000;

    /** Up to so many constraints it is shown beside the tests in subtables, or stands in where they do not apply. */
    private static final int SHOWN_BESIDE = 100;

    /** A projection that moves the estimate by less than so many standard errors has not moved it. */
    private static final double UNMOVED = 1e-6;

    public DesignConstraints() {
        super("design-constraints", "Type A and type B tests of any inequalities under a sampling design");
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.DRAWS);
    }

    @Override
    public Applicability supports(NullRequest request, TestType type) {
        Fit fit = request.orderedFit();
        Table table = fit.table();
        return DesignTests.refusal(request.model(), table).orElseGet(() -> {
            int size = fit.constraints().size();
            if (!fit.hypothesis().hasInequalities() || table.incompleteTotal() > 0) {
                return Applicability.no("it needs complete cases and an inequality");
            }
            if (size > MOST_CONSTRAINTS || (type == TestType.A && !Expansion.isWorkable(size, table.patternCount()))) {
                return Applicability.no("the constraints are too many");
            }
            List<Dependence> dependences = fit.hypothesis().dependences(table.layout());
            if (dependences.stream().anyMatch(Dependence::isGivenAnyFunction)) {
                return Applicability.no("it needs constraints that can be listed");
            }
            return dependences.isEmpty() || size <= SHOWN_BESIDE
                    ? DesignTests.answer(table, DefaultRule.DESIGN_CONSTRAINTS)
                    : Applicability.onRequest("the tests in subtables are quicker");
        });
    }

    @Override
    public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
        return types.stream().collect(Collectors.toMap(type -> type, type -> {
            if (request.statistic(type) == 0) {
                return DesignTests.pValue(
                                1,
                                "since the weighted data meet the null hypothesis",
                                request.orderedFit().table())
                        .withStatistic(new Quantity("squaredZ", "the squared z", 0));
            }
            NullSlacks slacks =
                    new NullSlacks(request.nullFit(type), request.orderedFit().hypothesis());
            return type == TestType.A ? typeA(slacks, request.context()) : typeB(slacks, request.context());
        }));
    }

    /** A union of two tests: of the estimate's projection on the cone, against a mixture of F laws with the chi-bar weights, and of the slacks' sum. */
    private static PValue typeA(NullSlacks slacks, Context context) {
        Table table = slacks.expansion.table;
        double p = 1;
        double z = 0;
        if (slacks.rows.length > 0) {
            NullSlacks.Whitened whitened = slacks.new Whitened(slacks.rows);
            Polyhedron cone =
                    Polyhedron.cone(whitened.matrix).withEqualities(k -> slacks.constraints.isEquality(slacks.rows[k]));
            double[] direction = project(cone, whitened.estimate, context).point();
            if (Math.sqrt(Numerics.dot(direction, direction)) > UNMOVED) {
                OneSided test = slacks.test(whitened.along(direction), 0);
                double[] weights = ChiBarWeights.of(
                                cone,
                                Math.min(
                                        context.options().get(OptionKey.DRAWS).orElse(DEFAULT_DRAWS),
                                        ChiBarWeights.defaultDraws(cone)),
                                context)
                        .distribution(TestType.A)
                        .weights();
                p = IntStream.range(1, weights.length)
                        .mapToDouble(k -> weights[k] * test.pValueAmong(k))
                        .sum();
                z = Math.max(0, test.z());
            }
            if (slacks.rows.length > 1 && p < 1) {
                double[] sum = new double[direction.length];
                IntStream.range(0, slacks.rows.length)
                        .filter(k -> !cone.isEquality(k))
                        .forEach(k -> whitened.matrix.addRowTo(k, 1 / whitened.matrix.rowNorm(k), sum));
                // Inequalities that face each other can cancel.
                if (Math.sqrt(Numerics.dot(sum, sum)) > UNMOVED) {
                    OneSided test = slacks.test(whitened.along(sum), 0);
                    z = test.pValue() < p ? Math.max(0, test.z()) : z;
                    p = 2 * Math.min(p, test.pValue());
                }
            }
        }
        return DesignTests.pValue(
                        p, "by a t test of the constraints' sum and an F test of their best combination", table)
                .withStatistic(new Quantity("squaredZ", "the squared z in the order's best direction", z * z));
    }

    /** Each constraint, and the direction in which the estimate lies from the order, joined by a union bound. */
    private static PValue typeB(NullSlacks slacks, Context context) {
        int[] rows = Arrays.stream(slacks.rows)
                .filter(row -> !slacks.constraints.isEquality(row))
                .toArray();
        boolean combines = rows.length > 1 && slacks.isWorkable();
        double weight = (combines ? SINGLES : 1) / rows.length;
        List<Finding> findings = new ArrayList<>();
        double p = 1;
        double z = 0;
        for (int row : rows) {
            double[] falling =
                    Arrays.stream(slacks.influence(row)).map(value -> -value).toArray();
            if (slacks.expansion.shift(falling) > slacks.slacks[row]) {
                OneSided test = slacks.test(falling, slacks.slacks[row]);
                findings.add(finding(slacks, row, test.pValue(), weight));
                z = test.pValue() / weight < p ? test.z() : z;
                p = Math.min(p, test.pValue() / weight);
            }
        }
        if (combines && !findings.isEmpty()) {
            NullSlacks.Whitened whitened = slacks.new Whitened(rows);
            Polyhedron order = Polyhedron.cone(whitened.matrix)
                    .withBounds(Arrays.stream(rows)
                            .mapToDouble(row -> -Math.max(0, slacks.slacks[row]))
                            .toArray());
            Solution nearest = project(order, whitened.estimate, context);
            double[] direction = Numerics.addScaled(whitened.estimate.clone(), -1, nearest.point());
            double[] multipliers = nearest.multipliers();
            int active = whitened.matrix
                    .selectRows(IntStream.range(0, rows.length)
                            .filter(k -> multipliers[k] > 0)
                            .toArray())
                    .rank(Integer.MAX_VALUE)
                    .orElseThrow();
            if (active > 0 && Math.sqrt(Numerics.dot(direction, direction)) > UNMOVED) {
                OneSided test = slacks.test(whitened.along(direction), Numerics.dot(direction, nearest.point()));
                double combined = test.pValueAmong(active) / (1 - SINGLES);
                z = combined < p ? test.z() : z;
                p = Math.min(p, combined);
            }
        }
        return DesignTests.pValue(
                        p,
                        "by t tests of the constraints and an F test of their worst combination",
                        slacks.expansion.table)
                .withStatistic(new Quantity(
                        "squaredZ", "the squared z of the strongest violation", Math.pow(Math.max(0, z), 2)))
                .withDiagnosis(Diagnosis.of(findings.stream()
                        .filter(finding -> finding.adjusted() < 1)
                        .toList()));
    }

    private static Finding finding(NullSlacks slacks, int row, double pValue, double weight) {
        Constraints constraints = slacks.constraints;
        String label = constraints.parameters().label(row);
        List<String> all = slacks.expansion.table.layout().names();
        List<String> named = all.stream()
                .filter(name -> Pattern.compile("(?<![\\p{L}\\d_])" + Pattern.quote(name) + "(?![\\p{L}\\d_])")
                        .matcher(label)
                        .find())
                .toList();
        return Finding.of(named.isEmpty() ? all : named, pValue, Math.min(1, pValue / weight))
                .withConstraint(label + " " + constraints.relation(row).symbol() + " "
                        + Decimals.brief(constraints.bound(row)));
    }

    private static Solution project(Polyhedron set, double[] point, Context context) {
        Solution solution = context.solve(ProjectionProblem.of(set, point));
        if (!solution.certificate().converged()) {
            throw ConvergenceException.of(
                    "not-converged",
                    "The projection on the order did not converge ({certificate}).",
                    "Check the hypothesis for constraints that nearly contradict each other.",
                    solution.certificate());
        }
        return solution;
    }
}
