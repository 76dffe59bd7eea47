package org.chibar.core.report;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.chibar.core.problem.Certificate;
import org.chibar.core.result.Diagnosis;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Finding;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.result.TestResult;
import org.chibar.core.table.Table;

/** What JSON has of fits and tests. docs/report.schema.json defines the keys. */
final class FitValues {
    private FitValues() {}

    static Fields of(Fit fit, Document ofModel) {
        Certificate certificate = fit.certificate();
        Fields fields = new Fields()
                .with("converged", certificate.converged())
                .withAll(figures(fit, Fields.of(ofModel).map).map);
        if (fit.hasFitted()) {
            fields.with("pearson", fit.pearson())
                    .with("fitted", fit.fitted())
                    .with("observed", fit.observed())
                    .with("residuals", fit.residuals());
        }
        fields.with("degreesOfFreedom", number(fit.degreesOfFreedom())).with("activeRank", number(fit.activeRank()));
        if (!fit.candidates().isEmpty()) {
            fields.withEach("candidates", fit.candidates(), other -> figures(other, Map.of()));
        }
        Fields evidence = new Fields()
                .with("maxViolation", certificate.maxViolation())
                .with("kktResidual", certificate.kktResidual())
                .with("dualityGap", certificate.dualityGap())
                .with("iterations", fit.iterations());
        Fields constraints = new Fields();
        list("all", "count", fit.constraints(), constraints);
        list("violated", "violatedCount", fit.violations(), constraints);
        list("active", "activeCount", fit.activeConstraints(), constraints);
        return fields.with("certificate", evidence).with("constraints", constraints);
    }

    private static Fields figures(Fit fit, Map<String, Object> ofModel) {
        return new Fields()
                .with("logLikelihood", fit.logLikelihood())
                .with("deviance", fit.deviance())
                .withAll(new PluginKeys().ofFit(fit, ofModel));
    }

    private static void list(String name, String countName, List<FittedConstraint> constraints, Fields fields) {
        DataTable table = DataTable.over(name, constraints)
                .text("label", "", c -> c.estimate().label())
                .number("observed", "", c -> c.estimate().observed().orElse(Double.NaN))
                .number("fitted", "", c -> c.estimate().fitted().orElse(Double.NaN))
                .text("relation", "", c -> c.relation().symbol())
                .number("bound", "", FittedConstraint::bound)
                .number("multiplier", "", FittedConstraint::multiplier)
                .flag("active", "", FittedConstraint::isActive)
                .number("evidence", "", FittedConstraint::evidence)
                .ranked()
                .build();
        fields.with(countName, constraints.size()).with(name, table);
    }

    static Fields of(OrderTest test) {
        Fields fields = new Fields();
        Verdicts.results(test)
                .forEach(result -> fields.with("type" + result.type(), of(result, test.hasFit(), test.table())));
        test.goodnessOfFit().ifPresent(result -> fields.with("goodnessOfFit", of(result, true, test.table())));
        return fields;
    }

    private static Fields of(TestResult result, boolean hasFit, Table table) {
        Fields fields = new Fields();
        if (hasFit) {
            fields.with("statistic", result.statistic()).with("statisticError", result.statisticError());
        }
        Fields pValues = new Fields();
        Fields unreliable = new Fields();
        result.pValues().forEach((id, p) -> {
            pValues.with(id, of(p));
            p.doubt().ifPresent(doubt -> unreliable.with(id, doubt));
        });
        fields.with("pValues", pValues).with("unreliable", unreliable);
        if (SamplingWeights.doubt(table).isEmpty()) {
            DiagnosisSection.of(result)
                    .ifPresent(found -> fields.with("diagnosis", of(found.getKey(), found.getValue())));
        }
        return fields;
    }

    private static Fields of(PValue p) {
        Fields fields = p.lower().isPresent()
                ? new Fields().with("lower", p.lower()).with("upper", p.value())
                : new Fields()
                        .with("value", p.value())
                        .with("standardError", p.standardError().orElse(0));
        fields.withAll(new PluginKeys().ofPValue(p)).with("basis", p.basis());
        p.distribution()
                .ifPresent(mixture -> fields.with("criticalValue", mixture.criticalValue(Verdicts.LEVEL))
                        .with("weights", mixture.weights()));
        return fields;
    }

    private static Fields of(String method, Diagnosis diagnosis) {
        DataTable.Builder<Finding> columns = DataTable.of("findings", diagnosis.findings())
                .names("variables", "", Finding::variables, "")
                .number("pValue", "", Finding::pValue)
                .number("adjusted", "", Finding::adjusted)
                .names("given", "", Finding::given, "")
                .names("givenSumOf", "", Finding::givenSumOf, "")
                .column(
                        "ranges",
                        false,
                        finding -> finding.ranges().stream()
                                .map(range -> of(range).map)
                                .toList());
        if (diagnosis.findings().stream()
                .anyMatch(finding -> finding.constraint().isPresent())) {
            columns.text("constraint", "", finding -> finding.constraint().orElse(""));
        }
        if (diagnosis.findings().stream()
                .anyMatch(finding -> finding.oddsRatio().isPresent())) {
            FindingColumns.withOddsRatio(columns.text("description", "", Finding::description), Finding::oddsRatio);
        }
        DataTable findings = columns.ranked().build();
        return new Fields()
                .with("method", method)
                .with("findingCount", findings.rows())
                .with("findings", findings)
                .with("unexamined", diagnosis.unexamined())
                .with("blamed", diagnosis.blamed())
                .with("reversed", diagnosis.reversed())
                .withEach("groups", diagnosis.groups(), group -> new Fields().with("variables", group));
    }

    private static Fields of(Finding.Range range) {
        return new Fields()
                .with("variable", range.variable())
                .with("from", range.from())
                .with("to", range.to());
    }

    static Fields ofParameters(Map<String, List<Estimate>> sections) {
        Fields fields = new Fields();
        sections.forEach((title, estimates) -> fields.withEach(title, estimates, FitValues::of));
        return fields;
    }

    static Fields ofIntervals(Map<String, Intervals> sections) {
        Fields fields = new Fields();
        sections.forEach((title, section) -> fields.with(title, of(section)));
        return fields;
    }

    private static Fields of(Intervals section) {
        return new Fields()
                .with("confidence", section.confidence())
                .with("draws", section.draws())
                .with("failed", section.failed())
                .withEach(
                        "parameters",
                        section.intervals(),
                        interval -> of(interval.estimate())
                                .with("standardError", interval.standardError())
                                .with("lower", interval.lower())
                                .with("upper", interval.upper())
                                .with("onBoundary", interval.onBoundary()));
    }

    private static Fields of(Estimate estimate) {
        return new Fields()
                .with("label", estimate.label())
                .with("observed", estimate.observed())
                .with("fitted", estimate.fitted());
    }

    private static double number(OptionalInt value) {
        return value.isPresent() ? value.getAsInt() : Double.NaN;
    }
}
