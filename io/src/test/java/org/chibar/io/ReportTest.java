package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.Term;
import org.chibar.core.problem.Certificate;
import org.chibar.core.report.Document;
import org.chibar.core.result.ChiBarSquared;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Provenance;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;

/**
 * The table 10 20 / 30 40 has a negative log odds ratio, so its fit under positive association is that of independence:
 * 12 18 / 28 42. The fit and the test are put together here from textbook formulas, with no solver.
 */
class ReportTest {
    private static final double ROUNDING = 1e-12;
    private static final double[] OBSERVED = {10, 20, 30, 40};
    private static final double[] FITTED = {12, 18, 28, 42};
    private static final double DEVIANCE = 2
            * (10 * Math.log(10.0 / 12)
                    + 20 * Math.log(20.0 / 18)
                    + 30 * Math.log(30.0 / 28)
                    + 40 * Math.log(40.0 / 42));
    private static final Term ODDS_RATIO = LocalAssociation::on;

    private final AtomicInteger estimatesRead = new AtomicInteger();

    private final class Broken implements FittedConstraint {
        @Override
        public Estimate estimate() {
            estimatesRead.incrementAndGet();
            return Estimate.of("odds", Math.log(2.0 / 3), 0);
        }

        @Override
        public Relation relation() {
            return Relation.AT_LEAST;
        }

        @Override
        public double bound() {
            return 0;
        }

        @Override
        public double multiplier() {
            return 2;
        }

        @Override
        public boolean isActive() {
            return true;
        }

        @Override
        public boolean isViolated() {
            return true;
        }

        @Override
        public double evidence() {
            return 0.75;
        }
    }

    private Fit.Builder builder() {
        Table table = Texts.read("a,b,count~0,0,10~0,1,20~1,0,30~1,1,40~");
        return Fit.builder(
                        table,
                        Hypothesis.of(ODDS_RATIO, Relation.AT_LEAST, 0),
                        new Certificate(0, 0, OptionalDouble.of(0), true),
                        new Provenance("1.0", 7, "by-hand", "pencil", Map.of()))
                .likelihood(-128.5, DEVIANCE)
                .counts(OBSERVED, FITTED)
                .constraints(List.of(new Broken()));
    }

    private OrderTest test(PValue typeB, Message... warnings) {
        Map<String, PValue> pValues = new LinkedHashMap<>(Map.of("first", typeB));
        pValues.put("second", PValue.of(0.5, "a guess").withMessage(Message.plain("A guess is rough.")));
        return OrderTest.of(
                builder().build(),
                builder().likelihood(-128, 0).build(),
                List.of(new TestResult(TestType.B, DEVIANCE, 0, pValues)),
                Message.texts(List.of(warnings)));
    }

    /** Half the upper tail of chi-squared with 1 df at 0.8043. */
    private OrderTest test() {
        return test(PValue.of(0.1849, "independence").withDistribution(ChiBarSquared.of(0.5, 0.5)));
    }

    private static String squeezed(String text) {
        return text.replaceAll("\\s+", " ");
    }

    private static double number(String json, String key) {
        return Double.parseDouble(json.split("\"" + key + "\": ", 2)[1].split("[,\\s]", 2)[0]);
    }

    @Test
    void aFitIsWrittenForAReader() {
        Report report = Report.of(builder().build());

        assertThat(List.of(report.summary(), report.text(), report.html()))
                .allSatisfy(form -> assertThat(form)
                        .contains(
                                "deviance 0.8043, and holds 1 of its 1 constraints",
                                "-0.4055",
                                "Model by-hand, solver pencil, seed 7"));
        assertThat(squeezed(report.text()))
                .contains("Pearson X2 0.7937", "10 12.0000 -0.5774 0 0", "2.0000 -0.4055 0.0000 >= 0 odds");
        assertThat(report.summary()).doesNotContain("Pearson").endsWith("shows the whole report.\n");
        assertThat(report.html()).contains("<b>20</b><br>18.00<br><small>0.47</small>", "\u00d7 \u22120.41");
    }

    @Test
    void aFitIsWrittenForAProgram() throws IOException {
        Report report = Report.of(builder().build()).withParameters("a.b", ODDS_RATIO);
        StringWriter fitted = new StringWriter();
        StringWriter parameters = new StringWriter();
        report.writeFitted(fitted);
        report.writeParameters(parameters);

        assertThat(number(report.json(), "pearson"))
                .isCloseTo(4.0 / 12 + 4.0 / 18 + 4.0 / 28 + 4.0 / 42, within(ROUNDING));
        assertThat(squeezed(report.json()))
                .contains(
                        "\"fitted\": [ 12.0, 18.0, 28.0, 42.0 ]",
                        "\"violatedCount\": 1",
                        "\"parameters\": { \"a.b\": [");
        assertThat(fitted.toString().lines())
                .hasSize(5)
                .startsWith("a,b,observed,fitted,residual", "0,0,10,12," + -2 / Math.sqrt(12));
        assertThat(parameters.toString().lines())
                .hasSize(3)
                .startsWith(
                        "section,parameter,observed,fitted,standardError,lower,upper,multiplier,active",
                        "constraint,odds," + Math.log(2.0 / 3) + ",0,,0,,2,true");
    }

    @Test
    void aTestIsInEveryFormat() throws IOException {
        Report report = Report.of(test());
        StringWriter fitted = new StringWriter();
        ResultReport.of(test()).writeCsv("fitted", null, fitted);

        assertThat(List.of(report.summary(), report.text(), report.html()))
                .allSatisfy(form -> assertThat(form).contains("The data do not contradict the order (p = 0.1849)."));
        assertThat(report.text()).contains("Statistic: 0.8043", "a guess");
        assertThat(report.summary()).doesNotContain("a guess");
        assertThat(report.html()).contains("observed 0.80", "<figcaption>first: p = 0.1849");
        assertThat(number(report.json(), "statistic")).isCloseTo(DEVIANCE, within(ROUNDING));
        // The square of the normal distribution's 95% point.
        assertThat(number(report.json(), "criticalValue")).isCloseTo(Math.pow(1.6448536269514722, 2), within(ROUNDING));
        assertThat(fitted.toString()).contains("\n1,1,40,42,");
        assertThat(ResultReport.of(test()).json()).isEqualTo(report.json());
    }

    @Test
    void aFormComesWithTheWarningsAboutWhatItShows() {
        Message ofSecond = Message.plain("A guess is rough.");
        Message said = Message.of("unreliable-p-value", "It is in doubt.");
        ResultReport report = ResultReport.of(test(PValue.of(0.01, "").withDoubt("n is small"), ofSecond, said));

        assertThat(report.messages()).containsExactly(ofSecond, said);
        assertThat(report.messagesBesideText()).containsExactly(ofSecond);
        assertThat(report.messagesBesideSummary()).isEmpty();
        assertThat(report.html()).contains("A guess is rough.", "n is small").doesNotContain("It is in doubt.");
    }

    @Test
    void onlyTheConstraintsThatAreShownAreWorkedOut() {
        Report report = Report.of(builder()
                        .constraints(Collections.nCopies(50_000, new Broken()))
                        .build())
                .withTop(2);

        assertThat(report.summary()).contains("and 49,997 more");
        assertThat(report.text()).contains("and 49,998 more");
        assertThat(report.json().split("\"label\"", -1)).hasSize(1 + 3 * 2);
        assertThat(report.html()).contains("among 50,000 constraints");
        assertThat(estimatesRead).hasValueLessThan(200);
    }

    @Test
    void anotherResultNestsTestsUnderKeysOfItsOwn() throws IOException {
        Document inner = test(PValue.of(0.01, ""), Message.plain("Take care.")).document();
        Document.Builder outer = Document.titled("Two samples").value("n", 200);
        ResultReport report = ResultReport.of(
                outer.nest("girls", test().document()).nest("boys", inner).build());
        StringWriter fitted = new StringWriter();
        report.writeCsv("boys.fitted", null, fitted);

        assertThat(squeezed(report.json()))
                .containsSubsequence(
                        "\"n\": 200, \"girls\": { \"n\": 100",
                        "\"value\": 0.1849",
                        "\"boys\": { \"n\": 100",
                        "\"value\": 0.01");
        assertThat(List.of(report.summary(), report.text(), report.html()))
                .allSatisfy(form -> assertThat(form)
                        .containsSubsequence(
                                "Two samples",
                                "Test of",
                                "do not contradict",
                                "Test of",
                                "data contradict the order (p = 0.0100)"));
        assertThat(fitted.toString()).contains("\n1,1,40,42,");
        assertThat(report.messages()).containsExactly(Message.plain("Take care."));
        assertThatThrownBy(() -> outer.nest("boys", inner)).hasMessageContaining("clashes");
        assertThatThrownBy(() -> outer.include(inner)).hasMessageContaining("clashes");
    }
}
