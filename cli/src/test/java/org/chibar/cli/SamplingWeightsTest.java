package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.plugin.Tier;
import org.chibar.core.result.Fit;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Screen;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.io.ReadOptions;
import org.chibar.io.Report;
import org.chibar.io.ResultReport;
import org.chibar.io.Tables;
import org.chibar.plugins.latentclass.ClassDetails;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Counts that look like sampling weights get estimates, one warning, and no verdict. */
class SamplingWeightsTest {
    private static final String REASON = "the counts look like sampling weights";
    private static final String P_VALUE = "\\bp [=<] ";
    private static final Table EXAM = Tables.read(Path.of("examples/perugia-exam.csv"));

    @TempDir
    Path directory;

    /** Fractional counts, and whole ones that are marked as weights. */
    private static List<Table> weighted(Table table) {
        return List.of(scaled(table, 2.3).build(), scaled(table, 3).weighted().build());
    }

    private static Table.Builder scaled(Table table, double weight) {
        Table.Builder scaled = Table.builder(table.layout());
        double[] counts = table.cellCounts();
        for (int cell = 0; cell < counts.length; cell++) {
            scaled.add(table.layout().levels(cell), weight * counts[cell]);
        }
        return scaled;
    }

    private static void givesNoVerdict(OrderTest test) {
        assertThat(Stream.of(
                                Stream.of(test.typeB()),
                                test.goodnessOfFit().stream(),
                                test.hasTypeA() ? Stream.of(test.typeA()) : Stream.<TestResult>empty())
                        .flatMap(results -> results)
                        .flatMap(result -> result.pValues().values().stream()))
                .isNotEmpty()
                .allSatisfy(p -> assertThat(p.doubt().orElse("")).startsWith(REASON));
        Report report = Report.of(test);
        assertThat(List.of(report.summary(), report.text(), report.html()))
                .allSatisfy(text -> assertThat(text)
                        .contains("There is no verdict, because " + REASON)
                        .doesNotContainPattern(P_VALUE)
                        .doesNotContain("rejected"));
        assertThat(report.json()).doesNotContain("diagnosis");
        assertThat(test.messages())
                .extracting(Message::code)
                .containsOnlyOnce(test.table().hasWholeCounts() ? "sampling-weights" : "fractional-counts")
                .doesNotContain("unreliable-p-value", "sparse-table", "liberal-method", "no-default-method");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            perugia-exam | mtp2 |
            perugia-exam | lor(item1, item2) <= 0 |
            father-son | tp2 | chi-bar
            father-son | symmetry |
            father-son | quasi-symmetry; tp2 |
            father-son | ordered-margins |
            dose-response | rising or falling |
            dose-response | 'logit(response | dose) ~ linear(dose)' |
            """)
    void noTestGivesAVerdict(String file, String hypothesis, String method) {
        for (Table table : weighted(Tables.read(Path.of("examples", file + ".csv")))) {
            Analysis analysis = Analysis.of(table)
                    .hypothesis(hypothesis)
                    .nulls(Stream.ofNullable(method).toArray(String[]::new));

            givesNoVerdict(analysis.option("draws", 50).test());
            assertThat(analysis.option("draws", 50)
                            .verdict(TestType.B)
                            .preferred()
                            .flatMap(PValue::doubt))
                    .isPresent();
        }
    }

    @Test
    void norDoesAStrangersTestOrALatentClassBootstrap() {
        DirectTest eager = new DirectTest() {
            @Override
            public String id() {
                return "eager";
            }

            @Override
            public String description() {
                return "Rejects everything";
            }

            @Override
            public Applicability supports(TestRequest request, TestType type) {
                return Tier.REQUESTED.yes();
            }

            @Override
            public PValue test(TestRequest request, TestType type) {
                return PValue.of(0, "none");
            }
        };
        Plugins plugins = Plugins.of(Stream.concat(Plugins.load().all(Provider.class).stream(), Stream.of(eager))
                .toArray(Provider[]::new));
        for (Table table : weighted(EXAM)) {
            givesNoVerdict(Analysis.of(table, Context.of(plugins))
                    .order("mtp2")
                    .option("with-fit", "never")
                    .test());
        }
        givesNoVerdict(Analysis.of(weighted(EXAM).get(1))
                .order("stochastic")
                .option("classes", 2)
                .option("starts", 5)
                .option("draws", 5)
                .test());
    }

    @Test
    void theEstimatesStayAndTheirErrorsGo() {
        Table doses = Tables.read(Path.of("examples/dose-response.csv"));
        String formula = "logit(response | dose) ~ linear(dose)";
        double slope = Analysis.of(doses)
                .hypothesis(formula)
                .fit()
                .coefficients()
                .get(1)
                .value()
                .orElseThrow();
        for (Table table : weighted(doses)) {
            Analysis analysis = Analysis.of(table).hypothesis(formula);
            Fit fit = analysis.fit();

            assertThat(fit.coefficients().get(1).value().orElseThrow()).isCloseTo(slope, within(1e-7));
            assertThat(fit.coefficients()).allMatch(each -> each.standardError().isEmpty());
            assertThat(fit.messages()).hasSize(1);
            assertThatThrownBy(() -> analysis.intervals(
                            fit.hypothesis().coefficients().values().iterator().next(), 0.95))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(REASON);
        }
    }

    @Test
    void latentClassesGetNoErrorsTestsOrConfidentNumber() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("examples/symptoms.csv"));
        Path file = Files.write(
                directory.resolve("weights.csv"),
                Stream.concat(
                                Stream.of(lines.get(0) + ",count"),
                                lines.stream().skip(1).map(line -> line + ",2.5"))
                        .toList());
        Table table = Tables.read(
                file,
                ReadOptions.defaults()
                        .vars("q1:q6")
                        .covariates("age")
                        .outcomes("score")
                        .count("count"));
        Analysis analysis = Analysis.of(table).option("classes", "1..2").option("starts", 5);
        Fit fit = analysis.fit();
        ClassDetails details = fit.details(ClassDetails.class).orElseThrow();

        assertThat(List.of(details.estimates(), details.coefficients(), details.outcomes()))
                .allSatisfy(part -> assertThat(part)
                        .isNotEmpty()
                        .allMatch(each -> each.standardError().isEmpty()));
        assertThat(List.of(details.tests(), details.bivariateResiduals())).allMatch(List::isEmpty);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("no evidence for this number"));
        assertThat(Report.of(fit).text()).doesNotContainPattern(P_VALUE).doesNotContain("`intervals`");
        assertThatThrownBy(analysis.option("class-test", true)::fit).hasMessageContaining(REASON);
    }

    @Test
    void aScreenRejectsNothing() {
        Table reversed = Tables.read(
                Path.of("examples/perugia-exam.csv"), ReadOptions.defaults().reverse("item1"));
        assertThat(Analysis.of(reversed).order("mtp2").screen(3, 10, 0.05).rejected())
                .isNotEmpty();
        for (Table table : weighted(reversed)) {
            Screen screen = Analysis.of(table).order("mtp2").screen(3, 10, 0.05);

            assertThat(screen.rejected()).isEmpty();
            assertThat(screen.items()).isNotEmpty().allMatch(item -> item.rejected() == 0);
            assertThat(screen.messages()).hasSize(1);
            assertThat(ResultReport.of(screen).text()).contains("There is no verdict, because " + REASON);
            assertThat(ResultReport.of(screen).json()).contains("unreliable");
        }
    }

    @Test
    void aRefusedMethodLeadsToNoOther() {
        assertThatThrownBy(Analysis.of(weighted(EXAM).get(0)).order("mtp2").nulls("bootstrap")::test)
                .hasMessageContaining(REASON)
                .hasMessageNotContaining("chi-bar");
    }

    @Test
    void aNoteThatExplainsTheWeightsIsNotRepeated() {
        Message note = Message.of("sampling-weights", "The column holds weights.");

        assertThat(Analysis.of(scaled(EXAM, 2.3).weighted().message(note).build())
                        .order("mtp2")
                        .fit()
                        .messages())
                .containsExactly(note);
    }

    @Test
    void powerTakesWeightsAsProbabilities() {
        Table table = Tables.read(Path.of("examples/small-3x3.csv"));
        for (Table weights : weighted(table)) {
            assertThat(Analysis.of(weights)
                            .order("tp2")
                            .nulls("chi-bar")
                            .power(200, 20, 0.05)
                            .rates())
                    .isEqualTo(Analysis.of(table)
                            .order("tp2")
                            .nulls("chi-bar")
                            .power(200, 20, 0.05)
                            .rates());
        }
    }
}
