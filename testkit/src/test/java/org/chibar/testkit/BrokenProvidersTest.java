package org.chibar.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.fit.ConstrainedFit;
import org.chibar.core.fit.ConstrainedFitter;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.AnalysisRequest;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.plugin.Provider;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.report.Document;
import org.chibar.core.report.Result;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Provenance;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;

/** Each provider here has one fault besides not being registered, and must fail just the tests that look for it. */
class BrokenProvidersTest {
    private static final String UNREGISTERED = "isRegisteredOnBothPaths";

    private abstract static class Named implements Provider {
        @Override
        public String id() {
            return "broken";
        }

        @Override
        public String description() {
            return "Broken on purpose";
        }
    }

    @Test
    void aDirectTestThatRejectsTooOften() {
        class Eager extends Named implements DirectTest {
            @Override
            public Applicability supports(TestRequest request, TestType type) {
                return Applicability.yes(50);
            }

            @Override
            public PValue test(TestRequest request, TestType type) {
                double uniform =
                        request.context().execution().random("eager", 0).nextDouble();
                return PValue.of(uniform / 4, "none").withStatistic(new Quantity("u", "noise", uniform));
            }
        }
        assertThat(Contracts.failures(new DirectTestContract(new Eager()) {}))
                .containsExactly(UNREGISTERED, "keepsATrueNullHypothesis");
    }

    @Test
    void parametersThatIgnoreTheLayout() {
        class Fixed extends Named implements Parameterization {
            @Override
            public Parameters parameters(ParameterRequest request) {
                return Parameters.logLinear(SparseMatrix.of(new double[] {1, -1, -1, 1}))
                        .labelled(row -> "lor");
            }
        }
        assertThat(Contracts.failures(new ParameterizationContract(new Fixed()) {}))
                .contains(UNREGISTERED, "jacobianMatchesFiniteDifferences")
                .doesNotContain("hasUsableNames");
    }

    @Test
    void parametersThatShareALabel() {
        class Alike extends Named implements Parameterization {
            @Override
            public Parameters parameters(ParameterRequest request) {
                return LocalAssociation.on(request.layout()).labelled(row -> "lor");
            }
        }
        assertThat(Contracts.failures(new ParameterizationContract(new Alike()) {}))
                .containsExactly(UNREGISTERED, "parametersAreFiniteRepeatableAndLabelled");
    }

    @Test
    void aSolverThatForgesItsCertificate() {
        class Forger extends Named implements ConstraintSolver {
            @Override
            public Applicability supports(Problem problem, Context context) {
                return problem instanceof ProjectionProblem ? Applicability.yes(1) : Applicability.no("it projects");
            }

            @Override
            public Solution solve(Problem problem, Context context) {
                ProjectionProblem projection = (ProjectionProblem) problem;
                return new Solution(
                        projection.target(),
                        projection.start(),
                        new Certificate(0, 0, OptionalDouble.empty(), true),
                        0);
            }
        }
        assertThat(Contracts.failures(new ConstraintSolverContract(new Forger()) {}))
                .containsExactly("answersMeetTheKktConditions", UNREGISTERED, "refusalsAreHonest");
    }

    @Test
    void aNullDistributionWithItsOwnRandomNumbers() {
        class Unseeded extends Named implements NullDistribution {
            private final Random random = new Random(1);

            @Override
            public Applicability supports(NullRequest request, TestType type) {
                return Applicability.yes(1);
            }

            @Override
            public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
                return types.stream()
                        .collect(Collectors.toMap(type -> type, type -> PValue.of(random.nextDouble(), "chance")));
            }
        }
        assertThat(Contracts.failures(new NullDistributionContract(new Unseeded()) {}))
                .containsExactly(UNREGISTERED, "pValuesAreInRange", "pValuesAreReproducible");
    }

    @Test
    void aModelThatSimulatesItsOwnData() {
        class Echo extends Named implements Model {
            @Override
            public Applicability supports(FitRequest request) {
                return Applicability.yes(1);
            }

            @Override
            public Fit fit(FitRequest request) {
                Fit fit = request.context()
                        .plugins()
                        .get(Model.class, "multinomial")
                        .fit(request);
                return fit.toBuilder(new Provenance("", 1, id(), "", Map.of())).build();
            }

            @Override
            public Table simulate(Fit fit, UniformRandomProvider random, Context context) {
                return fit.table();
            }
        }
        assertThat(Contracts.failures(new ModelContract(new Echo()) {}))
                .containsExactly(UNREGISTERED, "simulationKeepsTheDesign");
    }

    @Test
    void aPoissonModelPassesUnlessItsMeanIsWrong() {
        class Poisson extends Named implements Model {
            private final double factor;

            Poisson(double factor) {
                this.factor = factor;
            }

            @Override
            public Applicability supports(FitRequest request) {
                return Applicability.yes(1);
            }

            @Override
            public Fit fit(FitRequest request) {
                double[] counts = request.table().cellCounts();
                ConstrainedFit cells = new ConstrainedFitter(request).fit(counts);
                double[] means = cells.fitted();
                double kernel = IntStream.range(0, counts.length)
                        .mapToDouble(i -> (counts[i] > 0 ? counts[i] * Math.log(means[i]) : 0) - means[i])
                        .sum();
                return cells.toBuilder(this, request)
                        .likelihood(kernel, cells.deviance())
                        .build();
            }

            @Override
            public Table simulate(Fit fit, UniformRandomProvider random, Context context) {
                return Table.of(
                        fit.table().layout(),
                        Arrays.stream(fit.fitted())
                                .map(mean -> {
                                    int events = 0;
                                    for (double time = -Math.log(random.nextDouble());
                                            time < factor * mean;
                                            time -= Math.log(random.nextDouble())) {
                                        events++;
                                    }
                                    return events;
                                })
                                .toArray());
            }
        }
        assertThat(Contracts.failures(new ModelContract(new Poisson(1)) {})).containsExactly(UNREGISTERED);
        assertThat(Contracts.failures(new ModelContract(new Poisson(1.2)) {}))
                .containsExactly(UNREGISTERED, "simulationKeepsTheDesign");
    }

    @Test
    void anAnalysisThatShowsNaNAndLacksItsTable() {
        class Careless extends Named implements AnalysisProvider {
            @Override
            public List<Option> tables() {
                return List.of(new Option("rows-csv", "FILE", "Writes the rows."));
            }

            @Override
            public Result run(AnalysisRequest request) {
                return Document.titled("")
                        .paragraph("H = " + Double.NaN)
                        .value("h", 1)
                        .build();
            }
        }
        assertThat(Contracts.failures(new AnalysisProviderContract(new Careless()) {}))
                .containsExactly("declaredTablesExist", UNREGISTERED, "resultsDescribeThemselves");
    }
}
