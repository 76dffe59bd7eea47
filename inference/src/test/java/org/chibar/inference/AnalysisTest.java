package org.chibar.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.chibar.core.ConvergenceException;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Execution;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.Fit;
import org.chibar.core.result.OrderTest;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisTest {
    private static Table twoWay(int rows, double... counts) {
        return Table.of(Layout.of(Variable.coded("a", rows), Variable.coded("b", counts.length / rows)), counts);
    }

    private static OrderTest tp2(Table table) {
        return Analysis.of(table).order("tp2").test();
    }

    /** Reference values from NumPy and SciPy. */
    @ParameterizedTest
    @CsvSource({
        "2, 0, 5, 3, 1.6323, 0, 0.100694",
        "400, 1, 1, 400, 1083.8372, 0, 5.3798e-238",
        "0, 5, 5, 0, 0, 13.8629, 1"
    })
    void twoByTwoTables(double a, double b, double c, double d, double typeA, double typeB, double p) {
        OrderTest test = tp2(twoWay(2, a, b, c, d));
        assertThat(test.typeA().statistic()).isCloseTo(typeA, within(1e-4));
        assertThat(test.typeB().statistic()).isCloseTo(typeB, within(1e-4));
        assertThat(test.typeA().pValue("chi-bar").value()).isCloseTo(p, withinPercentage(0.002));
    }

    @Test
    void zerosThatAdjacentMinorsMiss() {
        OrderTest test = tp2(twoWay(3, 3, 0, 0, 0, 0, 4, 0, 5, 0));
        assertThat(test.typeA().statistic()).isCloseTo(13.4960, within(1e-4));
        assertThat(test.typeB().statistic()).isCloseTo(12.3653, within(1e-4));
    }

    @Test
    void anEmptyCategoryChangesNeitherStatisticsNorPValues() {
        OrderTest gap = tp2(twoWay(2, 3, 0, 9, 4, 8, 0, 2, 7));
        OrderTest closed = tp2(twoWay(2, 3, 9, 4, 8, 2, 7));
        assertThat(gap.typeB().statistic()).isCloseTo(closed.typeB().statistic(), within(1e-8));
        assertThat(gap.typeB().pValue("chi-bar").value())
                .isCloseTo(closed.typeB().pValue("chi-bar").value(), within(1e-12));
        assertThat(gap.fit().fitted()).hasSize(8);
        assertThat(gap.warnings()).anyMatch(w -> w.contains("'b' has no cases in category 1"));
    }

    @Test
    void strataAddUp() {
        Layout layout = Layout.stratified(
                List.of(Variable.coded("s", 2)), List.of(Variable.coded("a", 2), Variable.coded("b", 2)));
        OrderTest test = tp2(Table.of(layout, 2, 0, 5, 3, 0, 5, 5, 0));
        assertThat(test.typeA().statistic()).isCloseTo(1.6323, within(1e-4));
        assertThat(test.typeB().statistic()).isCloseTo(13.8629, within(1e-4));
        assertThat(test.typeB().pValue("chi-bar").distribution().orElseThrow().weights())
                .containsExactly(new double[] {0.25, 0.5, 0.25}, within(0.01));
    }

    @Test
    void threadsChangeNothingAndSeedsDo() {
        Analysis analysis = Analysis.of(Tables.read(Path.of("examples/income-satisfaction.csv")))
                .order("tp2")
                .option("draws", 500);
        assertThat(analysis.threads(1).test().typeA().pValue("chi-bar").value())
                .isEqualTo(analysis.threads(5).test().typeA().pValue("chi-bar").value())
                .isNotEqualTo(analysis.seed(2).test().typeA().pValue("chi-bar").value());
    }

    @Test
    void theEvidenceAgainstASingleMinorIsItsDeviance() {
        Fit fit = Analysis.of(twoWay(2, 0, 5, 5, 0)).order("tp2").fit();
        assertThat(fit.violations())
                .singleElement()
                .satisfies(v -> assertThat(v.evidence()).isCloseTo(13.8629, within(1e-4)));
    }

    @Test
    void simulationKeepsTheSampleSizeAndFollowsTheFit() {
        Fit fit = Analysis.of(twoWay(2, 10_000, 30_000, 30_000, 10_000))
                .order("tp2")
                .fit();
        Table drawn = Plugins.load()
                .get(Model.class, "multinomial")
                .simulate(fit, Execution.defaults().random("test", 0), Context.defaults());
        assertThat(drawn.total()).isEqualTo(80_000);
        assertThat(drawn.cellCounts()).containsExactly(new double[] {20_000, 20_000, 20_000, 20_000}, within(500.0));
    }

    @Test
    void anUnconvergedFitIsNeverReturned() {
        Context lazy = Context.of(Plugins.load().with(new IdleSolver()));
        Analysis analysis = Analysis.of(twoWay(2, 1, 5, 5, 2), lazy).order("tp2");
        assertThatThrownBy(() -> analysis.solver("idle").fit()).isInstanceOf(ConvergenceException.class);
        assertThat(analysis.fit().provenance().solver()).isEqualTo("fisher-scoring");
    }

    @Test
    void refusalsSayWhatWouldWork() {
        Analysis analysis = Analysis.of(twoWay(2, 1, 5, 5, 2)).order("tp2");
        assertThatThrownBy(() -> analysis.solver("nnls").fit())
                .hasMessageContaining("Use fisher-scoring or interior-point or unidimensional-newton");
        assertThatThrownBy(() -> analysis.option("drows", 1)).hasMessageContaining("draws");
        assertThatThrownBy(() -> Plugins.of().order("tp2")).hasMessageContaining("Add chibar-parameterizations");
        assertThatThrownBy(() -> Plugins.of(new IdleSolver(), new IdleSolver())
                        .get(ConstraintSolver.class, new IdleSolver().id()))
                .hasMessageContaining("provided by both");
    }

    /** Claims every likelihood, and returns the uniform table. */
    private static final class IdleSolver implements ConstraintSolver {
        @Override
        public String id() {
            return "idle";
        }

        @Override
        public String description() {
            return "Does nothing";
        }

        @Override
        public Applicability supports(Problem problem, Context context) {
            return problem instanceof LikelihoodProblem ? Applicability.yes(100) : Applicability.no("it is idle");
        }

        @Override
        public Solution solve(Problem problem, Context context) {
            return problem.certify(new double[4], new double[1], 0);
        }
    }
}
