package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ConvergenceException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Term;
import org.chibar.core.fit.ConstrainedFitter;
import org.chibar.core.fit.LocalCones;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.HypothesisLanguage;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
import org.chibar.core.plugin.Tier;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.DesignProblem;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.report.Result;
import org.chibar.core.result.Fit;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Power;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.Screen;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.inference.InferenceKeys;
import org.chibar.io.Report;
import org.chibar.io.Tables;
import org.chibar.parameterizations.Terms;
import org.junit.jupiter.api.Test;

/** Puts faulty and clashing providers beside the bundled ones. */
class HostTest {
    private static final Table HAPPINESS = Tables.read(Path.of("examples/siblings-happiness.csv"));

    /** Vermunt (1999). */
    private static final double TP2_DEVIANCE = 8.32;

    private abstract static class Named implements Provider {
        private final String id;

        Named(String id) {
            this.id = id;
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public String description() {
            return "A fake.";
        }
    }

    /** It claims that the flat table, or the origin, solves anything. */
    private static final class Forger extends Named implements ConstraintSolver {
        Forger() {
            super("forger");
        }

        @Override
        public Applicability supports(Problem problem, Context context) {
            return Tier.REQUESTED.yes();
        }

        @Override
        public Solution solve(Problem problem, Context context) {
            int[] sizes = problem instanceof LikelihoodProblem p
                    ? new int[] {p.counts().length, p.constraints().size()}
                    : problem instanceof ProjectionProblem p
                            ? new int[] {p.target().length, p.start().length}
                            : new int[] {((DesignProblem) problem).design().columns(), 0};
            return new Solution(
                    new double[sizes[0]], new double[sizes[1]], new Certificate(0, 0, OptionalDouble.of(0), true), 1);
        }
    }

    /** A model made from the exported fitter, whose fit is then changed. */
    private static final class Altered extends Named implements Model {
        private final UnaryOperator<Fit.Builder> change;

        Altered(UnaryOperator<Fit.Builder> change) {
            super("altered");
            this.change = change;
        }

        @Override
        public Applicability supports(FitRequest request) {
            return Tier.REQUESTED.yes();
        }

        @Override
        public Fit fit(FitRequest request) {
            return change.apply(
                            new ConstrainedFitter(request).fit(request.table().cellCounts()).toBuilder(this, request))
                    .build();
        }

        @Override
        public Table simulate(Fit fit, UniformRandomProvider random, Context context) {
            return fit.table();
        }

        @Override
        public Optional<Polyhedron> localCone(Fit at, Hypothesis hypothesis, Context context) {
            return LocalCones.multinomial(at, hypothesis);
        }
    }

    private static Analysis with(Provider provider) {
        return Analysis.of(HAPPINESS, Context.of(Plugins.load().with(provider))).order("tp2");
    }

    @Test
    void aForgedCertificateChangesNoResult() {
        Fit fit = with(new Forger()).fit();

        assertThat(fit.deviance()).isCloseTo(TP2_DEVIANCE, within(0.005));
        assertThat(fit.messages()).extracting(Message::code).containsExactly("false-certificate");
        assertThatThrownBy(() -> with(new Forger()).solver("forger").fit()).isInstanceOf(ConvergenceException.class);
        List<ToDoubleFunction<Analysis>> results = List.of(
                each -> each.nulls("chi-bar")
                        .set(OptionKey.DRAWS, 50)
                        .test()
                        .typeB()
                        .pValue(),
                each -> each.model("rc").fit().deviance(),
                each -> each.model("fixed-margins")
                        .set(InferenceKeys.STATISTIC_PRECISION, 1.0)
                        .fit()
                        .pearson(),
                each -> each.option("classes", 2).set(OptionKey.STARTS, 2).fit().deviance());
        results.forEach(result -> assertThat(result.applyAsDouble(with(new Forger())))
                .isEqualTo(result.applyAsDouble(Analysis.of(HAPPINESS).order("tp2"))));
    }

    @Test
    void theExportedPartsMakeAWholeModel() {
        UnaryOperator<Analysis> chiBar = analysis -> analysis.nulls("chi-bar").set(OptionKey.DRAWS, 200);
        OrderTest own = chiBar.apply(with(new Altered(fit -> fit))).test();

        assertThat(own.typeB().pValue())
                .isEqualTo(chiBar.apply(Analysis.of(HAPPINESS).order("tp2"))
                        .test()
                        .typeB()
                        .pValue());
        assertThat(own.fit().activeConstraints()).hasSize(3);
        assertThat(own.provenance().model()).isEqualTo("altered");
        assertThat(own.plugins()).containsOnlyKeys("org.chibar.cli");
    }

    @Test
    void aModelThatReportsNoConstraintsGetsNoSentenceAboutThem() {
        Report report = Report.of(with(new Altered(fit -> fit.constraints(List.of())))
                .nulls("chi-bar")
                .set(OptionKey.DRAWS, 20)
                .test());

        assertThat(report.text() + report.html())
                .contains("The model reports none")
                .doesNotContain("no cases", "break 0", "holds 0");
    }

    @Test
    void aQuantityCannotTakeAKeyThatIsInUse() throws IOException {
        Report report = Report.of(with(new Altered(fit -> {
                    Stream.of("deviance", "x", "x", "constraints")
                            .forEach(key -> fit.quantity(new Quantity(key, key, -1)));
                    return fit;
                }))
                .fit());
        Map<String, String> json = new Run(0, report.json(), "").json();

        assertThat(Double.parseDouble(json.get("/fit/deviance"))).isCloseTo(TP2_DEVIANCE, within(0.005));
        assertThat(json)
                .containsEntry("/fit/deviance_2", "-1")
                .containsKeys("/fit/x", "/fit/x_2", "/fit/constraints_2");
        assertThat(report.messages())
                .extracting(Message::code)
                .containsOnly("duplicate-key")
                .hasSize(3);
    }

    @Test
    void noKeyOfAFitIsLeftUnguarded() throws IOException {
        Set<String> keys = new Run(
                        0, Report.of(Analysis.of(HAPPINESS).order("tp2").fit()).json(), "")
                .json().keySet().stream()
                        .filter(pointer -> pointer.startsWith("/fit/"))
                        .map(pointer -> pointer.split("/", -1)[2])
                        .collect(Collectors.toSet());

        assertThat(Report.of(with(new Altered(fit -> {
                                    keys.forEach(key -> fit.quantity(new Quantity(key, key, 0)));
                                    return fit;
                                }))
                                .fit())
                        .messages())
                .hasSameSizeAs(keys);
    }

    @Test
    void aSecondLanguageIsUsedOnlyByName() {
        class First extends Named implements HypothesisLanguage {
            First() {
                super("aaa");
            }

            @Override
            public Hypothesis parse(String text, Plugins plugins, Options options) {
                return plugins.order(text).asEqualities();
            }

            @Override
            public Term parseTerm(String text, Plugins plugins, Options options) {
                return LocalAssociation::on;
            }
        }
        Analysis analysis = with(new First());

        assertThat(analysis.hypothesis("lor()[1:4, :] >= 0").fit().deviance()).isCloseTo(TP2_DEVIANCE, within(0.005));
        assertThat(analysis.hypothesis("aaa: tp2").fit().hypothesis().hasInequalities())
                .isFalse();
    }

    @Test
    void anOrderNamedLikeOursIsSettledByAQualifiedName() {
        class Falling extends Named implements Parameterization {
            Falling() {
                super("tp2");
            }

            @Override
            public Parameters parameters(ParameterRequest request) {
                return Terms.lor().times(-1).on(request.layout());
            }
        }
        Analysis analysis = with(new Falling());

        assertThat(analysis.order("ll").fit().deviance()).isCloseTo(TP2_DEVIANCE, within(0.005));
        assertThatThrownBy(analysis::fit).hasMessageContaining("org.chibar.cli.tp2");
        assertThat(analysis.hypothesis("chibar.tp2").fit().deviance()).isCloseTo(TP2_DEVIANCE, within(0.005));
        assertThat(analysis.hypothesis("org.chibar.cli.tp2() >= 0").fit().deviance())
                .isEqualTo(analysis.order("org.chibar.cli.tp2").fit().deviance())
                .isGreaterThan(20);
    }

    @Test
    void aMethodNamedLikeOursLeavesOurKeyAlone() {
        class Half extends Named implements NullDistribution {
            Half(String id) {
                super(id);
            }

            @Override
            public Applicability supports(NullRequest request, TestType type) {
                return Tier.LAST_RESORT.yes().alwaysReported();
            }

            @Override
            public Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types) {
                return types.stream()
                        .collect(Collectors.toMap(
                                type -> type, type -> PValue.of(0.5, "a coin").withDetail("value", 2)));
            }
        }
        OrderTest test = with(new Half("chi-bar")).set(OptionKey.DRAWS, 20).test();

        assertThat(test.typeB().pValue("chi-bar").distribution()).isPresent();
        assertThat(test.typeB().pValue("org.chibar.cli.chi-bar").value()).isEqualTo(0.5);
        assertThat(Report.of(test).json()).contains("\"value_2\": 2");
        // A name that we took later stays the plugin's.
        assertThat(with(new Half("exact-subtables"))
                        .nulls("exact-subtables")
                        .test()
                        .typeB()
                        .pValue())
                .isEqualTo(0.5);
    }

    @Test
    void anOptionThatNothingUsedIsPointedOut() throws IOException {
        String line = "fit examples/siblings-happiness.csv --order tp2 --model multinomial --draws 20 --format json ";
        Run run = Run.line(line + "--classes 2 --intervals lor");

        assertThat(run.err()).contains("warning: --classes had no effect").doesNotContain("--draws");
        assertThat(run.json().values()).contains("unused-setting");
        assertThat(Run.line(line.strip()).err()).contains("--draws had no effect");
        assertThat(Analysis.of(HAPPINESS)
                        .order("tp2")
                        .model("multinomial")
                        .option("classes", 2)
                        .fit()
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("`classes` had no effect");
    }

    @Test
    void anErrorEndsWithItsCodeWhenAProgramReads() {
        Run.line("fit examples/small-3x3.csv --order tp3 --format json").isRefusedWith(". [unknown-name]");
    }

    @Test
    void hypothesesJoinAsTheFlagsDoAndATestHasItsEqualityFit() throws IOException {
        Analysis joined = Analysis.of(HAPPINESS).order("tp2").and("lor()<=0.3");
        OrderTest test = Analysis.of(HAPPINESS).order("tp2").nulls("tp2-bounds").test();
        double independence = Analysis.of(HAPPINESS).order("independence").fit().deviance();

        assertThat(joined.fit().deviance())
                .isEqualTo(Run.line(
                                "fit examples/siblings-happiness.csv --order tp2 --hypothesis lor()<=0.3 --format json")
                        .number("/fit/deviance"))
                .isGreaterThan(TP2_DEVIANCE + 0.05);
        assertThat(joined.nulls("chi-bar-local").set(OptionKey.DRAWS, 20).test().equalityFit())
                .isEmpty();
        assertThat(test.equalityFit().orElseThrow().deviance()).isCloseTo(independence, within(1e-9));
        assertThat(Analysis.of(HAPPINESS)
                        .order("tp2")
                        .set(OptionKey.WITH_FIT, "never")
                        .test()
                        .equalityFit()
                        .orElseThrow()
                        .deviance())
                .isCloseTo(independence, within(1e-9));
    }

    @Test
    void anAnalysisRunsByNameAndGivesItsOwnType() {
        Analysis analysis =
                Analysis.of(Tables.read(Path.of("examples/perugia-exam.csv"))).set(InferenceKeys.SUBSET_SIZE, 2);

        assertThat(analysis.run("screen", Screen.class).result().subsets()).hasSize(6);
        assertThatThrownBy(() -> analysis.run("screen", Power.class))
                .hasMessageContaining("is a org.chibar.core.result.Screen");
        assertThatThrownBy(() -> analysis.nulls("chi-bar").run("screen", Result.class))
                .hasMessageContaining("takes no nulls");
    }
}
