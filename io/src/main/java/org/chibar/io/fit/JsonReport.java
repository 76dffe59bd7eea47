package org.chibar.io.fit;

import java.util.List;
import java.util.Map;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.problem.Certificate;
import org.chibar.core.report.Document;
import org.chibar.core.result.Diagnosis;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;
import org.chibar.io.data.DocumentValues;
import org.chibar.io.data.Json;
import org.chibar.io.page.Style;

/** Writes a fit or a test as JSON. */
public final class JsonReport {
    private final Json json;
    private final int limit;

    private final Contents report;
    private final Style style;

    private JsonReport(Json json, Contents report, Style style) {
        this.json = json;
        this.report = report;
        this.style = style;
        this.limit = style.programRows();
    }

    public static String write(Contents report, Style style) {
        return Json.document(json -> new JsonReport(json, report, style).report());
    }

    private void report() {
        json.all(DocumentValues.of(
                Document.titled("")
                        .data(report.table)
                        .value("hypothesis.name", report.hypothesis.name())
                        .value("hypothesis.description", report.description())
                        .build(),
                limit));
        Fit fit = report.fit;
        if (fit != null) {
            json.object("fit", () -> fit(fit));
        }
        OrderTest test = report.test;
        if (test != null) {
            json.object("tests", () -> {
                if (test.hasTypeA()) {
                    test("typeA", test.typeA(), fit != null);
                }
                test("typeB", test.typeB(), fit != null);
                test.goodnessOfFit().ifPresent(result -> test("goodnessOfFit", result, true));
            });
        }
        if (!report.parameters.isEmpty()) {
            json.object(
                    "parameters",
                    () -> report.parameters.forEach(
                            (title, estimates) -> json.objects(title, estimates, this::estimate)));
        }
        json.all(DocumentValues.of(CoefficientSection.of(report.fit), limit));
        if (!report.intervals.isEmpty()) {
            json.object("intervals", () -> report.intervals.forEach(this::intervals));
        }
        json.warnings(report.messages(), style).provenance(report.provenance, report.plugins);
    }

    private void fit(Fit fit) {
        Certificate certificate = fit.certificate();
        json.flag("converged", certificate.converged());
        json.number("logLikelihood", fit.logLikelihood())
                .number("deviance", fit.deviance())
                .all(new PluginKeys().ofFit(fit, DocumentValues.of(report.details(), limit)));
        if (fit.hasFitted()) {
            json.number("pearson", fit.pearson())
                    .numbers("fitted", fit.fitted())
                    .numbers("observed", fit.observed())
                    .numbers("residuals", fit.residuals());
        }
        json.number("degreesOfFreedom", fit.degreesOfFreedom()).number("activeRank", fit.activeRank());

        if (!fit.candidates().isEmpty()) {
            json.objects("candidates", fit.candidates(), this::figures);
        }
        json.object(
                "certificate",
                () -> json.number("maxViolation", certificate.maxViolation())
                        .number("kktResidual", certificate.kktResidual())
                        .number("dualityGap", certificate.dualityGap())
                        .number("iterations", fit.iterations()));
        json.object("constraints", () -> {
            constraints("all", "count", fit.constraints());
            constraints("violated", "violatedCount", fit.violations());
            constraints("active", "activeCount", fit.activeConstraints());
        });
    }

    private void figures(Fit fit) {
        json.number("logLikelihood", fit.logLikelihood())
                .number("deviance", fit.deviance())
                .all(new PluginKeys().ofFit(fit, Map.of()));
    }

    private void constraints(String name, String countName, List<FittedConstraint> constraints) {
        json.number(countName, constraints.size())
                .objects(name, constraints.subList(0, Math.min(limit, constraints.size())), constraint -> {
                    estimate(constraint.estimate());
                    json.string("relation", constraint.relation().symbol())
                            .number("bound", constraint.bound())
                            .number("multiplier", constraint.multiplier())
                            .flag("active", constraint.isActive())
                            .number("evidence", constraint.evidence());
                });
    }

    private void estimate(Estimate estimate) {
        json.string("label", estimate.label())
                .number("observed", estimate.observed())
                .number("fitted", estimate.fitted());
    }

    private void intervals(String title, Intervals section) {
        json.object(
                title,
                () -> json.number("confidence", section.confidence())
                        .number("draws", section.draws())
                        .number("failed", section.failed())
                        .objects("parameters", section.intervals(), interval -> {
                            estimate(interval.estimate());
                            json.number("standardError", interval.standardError())
                                    .number("lower", interval.lower())
                                    .number("upper", interval.upper())
                                    .flag("onBoundary", interval.onBoundary());
                        }));
    }

    private void test(String name, TestResult test, boolean hasFit) {
        json.object(name, () -> {
            if (hasFit) {
                json.number("statistic", test.statistic()).number("statisticError", test.statisticError());
            }
            json.object("pValues", () -> test.pValues().forEach((id, p) -> json.object(id, () -> pValue(p))))
                    .object(
                            "unreliable",
                            () -> test.pValues()
                                    .forEach((id, p) -> p.doubt().ifPresent(doubt -> json.string(id, doubt))));
            DiagnosisSection.of(test)
                    .filter(unused -> DataWarnings.doubt(report.table).isEmpty())
                    .ifPresent(entry -> json.object("diagnosis", () -> diagnosis(entry.getKey(), entry.getValue())));
        });
    }

    private void diagnosis(String method, Diagnosis diagnosis) {
        json.string("method", method)
                .number("findingCount", diagnosis.findings().size())
                .objects(
                        "findings",
                        diagnosis.findings().stream().limit(limit).toList(),
                        finding -> json.strings("variables", finding.variables())
                                .number("pValue", finding.pValue())
                                .number("adjusted", finding.adjusted())
                                .strings("given", finding.given())
                                .strings("givenSumOf", finding.givenSumOf())
                                .objects(
                                        "ranges",
                                        finding.ranges(),
                                        range -> json.string("variable", range.variable())
                                                .string("from", range.from())
                                                .string("to", range.to())))
                .number("unexamined", diagnosis.unexamined())
                .strings("blamed", diagnosis.blamed())
                .strings("reversed", diagnosis.reversed())
                .objects("groups", diagnosis.groups(), group -> json.strings("variables", group));
    }

    private void pValue(PValue p) {
        if (p.lower().isPresent()) {
            json.number("lower", p.lower()).number("upper", p.value());
        } else {
            json.number("value", p.value())
                    .number("standardError", p.standardError().orElse(0));
        }
        json.all(new PluginKeys().ofPValue(p));
        json.string("basis", p.basis());
        p.distribution()
                .ifPresent(distribution -> json.number("criticalValue", distribution.criticalValue(0.05))
                        .numbers("weights", distribution.weights()));
    }
}
