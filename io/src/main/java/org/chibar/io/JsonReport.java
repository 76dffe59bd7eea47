package org.chibar.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.problem.Certificate;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.LatentClasses;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Power;
import org.chibar.core.result.Provenance;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestResult;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** Writes a report as JSON. An infinite value is the string "Infinity" or "-Infinity", and an undefined one is null. */
final class JsonReport {
    private static final int SCHEMA = 1;

    private final JsonGenerator json;
    private final int limit;

    private JsonReport(JsonGenerator json, int limit) {
        this.json = json;
        this.limit = limit;
    }

    @FunctionalInterface
    private interface Body {
        void write(JsonReport writer) throws IOException;
    }

    static String write(Report report, int limit) {
        return write(limit, writer -> writer.report(report));
    }

    static String write(Power power) {
        return write(0, writer -> writer.power(power));
    }

    private static String write(int limit, Body body) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            json.writeStartObject();
            json.writeNumberField("schema", SCHEMA);
            body.write(new JsonReport(json, limit));
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private void report(Report report) throws IOException {
        table(report.fit.table());
        hypothesis(report.fit.hypothesis());
        fit(report.fit);
        if (report.test != null) {
            json.writeObjectFieldStart("tests");
            if (report.test.hasTypeA()) {
                test("typeA", report.test.typeA());
            }
            test("typeB", report.test.typeB());
            if (report.test.goodnessOfFit().isPresent()) {
                test("goodnessOfFit", report.test.goodnessOfFit().get());
            }
            json.writeEndObject();
        }
        if (!report.parameters.isEmpty()) {
            json.writeObjectFieldStart("parameters");
            for (Map.Entry<String, List<Estimate>> section : report.parameters.entrySet()) {
                json.writeArrayFieldStart(section.getKey());
                for (Estimate estimate : section.getValue()) {
                    json.writeStartObject();
                    estimate(estimate);
                    json.writeEndObject();
                }
                json.writeEndArray();
            }
            json.writeEndObject();
        }
        if (!report.intervals.isEmpty()) {
            json.writeObjectFieldStart("intervals");
            for (Map.Entry<String, Intervals> section : report.intervals.entrySet()) {
                intervals(section.getKey(), section.getValue());
            }
            json.writeEndObject();
        }
        strings("warnings", report.warnings());
        provenance(report.fit.provenance());
    }

    private void power(Power power) throws IOException {
        hypothesis(power.hypothesis());
        json.writeNumberField("n", power.sampleSize());
        json.writeNumberField("simulations", power.simulations());
        json.writeNumberField("alpha", power.level());
        json.writeObjectFieldStart("power");
        for (TestType type :
                power.rates().stream().map(Power.Rate::type).distinct().toList()) {
            json.writeObjectFieldStart("type" + type);
            for (Power.Rate rate :
                    power.rates().stream().filter(r -> r.type() == type).toList()) {
                json.writeObjectFieldStart(rate.method());
                json.writeNumberField("value", rate.value());
                json.writeNumberField("standardError", rate.standardError());
                json.writeNumberField("failed", rate.failed());
                json.writeEndObject();
            }
            json.writeEndObject();
        }
        json.writeEndObject();
        strings("warnings", power.warnings());
        provenance(power.provenance());
    }

    private void hypothesis(Hypothesis hypothesis) throws IOException {
        json.writeObjectFieldStart("hypothesis");
        json.writeStringField("name", hypothesis.name());
        json.writeStringField("description", hypothesis.description());
        json.writeEndObject();
    }

    private void intervals(String title, Intervals section) throws IOException {
        json.writeObjectFieldStart(title);
        json.writeNumberField("level", section.level());
        json.writeNumberField("draws", section.draws());
        json.writeNumberField("failed", section.failed());
        json.writeArrayFieldStart("parameters");
        for (Intervals.Interval interval : section.intervals()) {
            json.writeStartObject();
            estimate(interval.estimate());
            optional("standardError", interval.standardError());
            json.writeNumberField("lower", interval.lower());
            json.writeNumberField("upper", interval.upper());
            json.writeBooleanField("onBoundary", interval.onBoundary());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void table(Table table) throws IOException {
        number("n", table.total());
        json.writeNumberField("incomplete", table.incompleteTotal());
        json.writeArrayFieldStart("variables");
        for (Variable variable : table.layout().variables()) {
            json.writeStartObject();
            json.writeStringField("name", variable.name());
            strings("levels", variable.levels());
            json.writeEndObject();
        }
        json.writeEndArray();
        strings("strata", table.layout().strata().stream().map(Variable::name).toList());
    }

    private void fit(Fit fit) throws IOException {
        Certificate certificate = fit.certificate();
        json.writeObjectFieldStart("fit");
        json.writeBooleanField("converged", certificate.converged());
        json.writeNumberField("logLikelihood", fit.logLikelihood());
        json.writeNumberField("deviance", fit.deviance());
        if (fit.hasFitted()) {
            json.writeNumberField("pearson", fit.pearson());
            numbers("fitted", fit.fitted());
            numbers("observed", fit.observed());
            numbers("residuals", fit.residuals());
        }
        whole("degreesOfFreedom", fit.degreesOfFreedom());
        whole("activeRank", fit.activeRank());
        quantities(fit);
        if (fit.latentClasses().isPresent()) {
            classes(fit.latentClasses().get(), fit.table().layout().variables());
        }
        if (!fit.candidates().isEmpty()) {
            json.writeArrayFieldStart("candidates");
            for (Fit candidate : fit.candidates()) {
                json.writeStartObject();
                json.writeNumberField("logLikelihood", candidate.logLikelihood());
                json.writeNumberField("deviance", candidate.deviance());
                quantities(candidate);
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeObjectFieldStart("certificate");
        json.writeNumberField("maxViolation", certificate.maxViolation());
        json.writeNumberField("kktResidual", certificate.kktResidual());
        optional("dualityGap", certificate.dualityGap());
        json.writeNumberField("iterations", fit.iterations());
        json.writeEndObject();
        json.writeObjectFieldStart("constraints");

        constraints("all", "count", fit.constraints());
        constraints("violated", "violatedCount", fit.violations());
        constraints("active", "activeCount", fit.activeConstraints());
        json.writeEndObject();
        json.writeEndObject();
    }

    private void quantities(Fit fit) throws IOException {
        for (Quantity quantity : fit.quantities()) {
            number(quantity.key(), quantity.value());
        }
    }

    private void classes(LatentClasses classes, List<Variable> variables) throws IOException {
        json.writeArrayFieldStart("latentClasses");
        for (int w = 0; w < classes.count(); w++) {
            json.writeStartObject();
            json.writeNumberField("size", classes.size(w));
            json.writeArrayFieldStart("profiles");
            for (int v = 0; v < variables.size(); v++) {
                json.writeStartObject();
                json.writeStringField("variable", variables.get(v).name());
                numbers("probabilities", classes.profile(w, v));
                json.writeArrayFieldStart("active");
                for (int level = 0; level < variables.get(v).size(); level++) {
                    json.writeBoolean(classes.isActive(w, v, level));
                }
                json.writeEndArray();
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** A whole number is written without a point, so that typed readers take it as one. */
    private void number(String name, double value) throws IOException {
        if (value == Math.rint(value) && Math.abs(value) <= 0x1p53) {
            json.writeNumberField(name, (long) value);
        } else {
            json.writeNumberField(name, value);
        }
    }

    private void constraints(String name, String countName, List<FittedConstraint> constraints) throws IOException {
        json.writeNumberField(countName, constraints.size());
        json.writeArrayFieldStart(name);
        for (FittedConstraint constraint : constraints.subList(0, Math.min(limit, constraints.size()))) {
            json.writeStartObject();
            estimate(constraint.estimate());
            json.writeStringField("relation", constraint.relation().symbol());
            json.writeNumberField("bound", constraint.bound());
            json.writeNumberField("multiplier", constraint.multiplier());
            json.writeBooleanField("active", constraint.isActive());
            json.writeNumberField("evidence", constraint.evidence());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void estimate(Estimate estimate) throws IOException {
        json.writeStringField("label", estimate.label());
        optional("observed", estimate.observed());
        optional("fitted", estimate.fitted());
    }

    private void test(String name, TestResult test) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeNumberField("statistic", test.statistic());
        json.writeNumberField("statisticError", test.statisticError());
        json.writeObjectFieldStart("pValues");
        for (Map.Entry<String, PValue> entry : test.pValues().entrySet()) {
            PValue p = entry.getValue();
            json.writeObjectFieldStart(entry.getKey());
            if (p.lower().isPresent()) {
                optional("lower", p.lower());
                json.writeNumberField("upper", p.value());
            } else {
                json.writeNumberField("value", p.value());
                json.writeNumberField("standardError", p.standardError().orElse(0));
            }
            for (Map.Entry<String, Number> detail : p.details().entrySet()) {
                json.writeFieldName(detail.getKey());
                json.writeNumber(detail.getValue().toString());
            }
            json.writeStringField("basis", p.basis());
            if (p.distribution().isPresent()) {
                json.writeNumberField("criticalValue", p.distribution().get().criticalValue(0.05));
                numbers("weights", p.distribution().get().weights());
            }
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private void provenance(Provenance provenance) throws IOException {
        json.writeObjectFieldStart("provenance");
        json.writeStringField("version", provenance.version());
        json.writeNumberField("seed", provenance.seed());
        json.writeStringField("solver", provenance.solver());
        json.writeStringField("model", provenance.model());
        json.writeObjectFieldStart("options");
        for (Map.Entry<String, String> option : provenance.options().entrySet()) {
            json.writeStringField(option.getKey(), option.getValue());
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private void optional(String name, OptionalDouble value) throws IOException {
        if (value.isPresent()) {
            json.writeNumberField(name, value.getAsDouble());
        } else {
            json.writeNullField(name);
        }
    }

    private void whole(String name, OptionalInt value) throws IOException {
        if (value.isPresent()) {
            json.writeNumberField(name, value.getAsInt());
        } else {
            json.writeNullField(name);
        }
    }

    private void numbers(String name, double[] values) throws IOException {
        json.writeFieldName(name);
        json.writeArray(values, 0, values.length);
    }

    private void strings(String name, List<String> values) throws IOException {
        json.writeFieldName(name);
        json.writeArray(values.toArray(String[]::new), 0, values.size());
    }
}
