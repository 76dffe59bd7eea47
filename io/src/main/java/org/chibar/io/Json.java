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
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.result.Provenance;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** Writes the fields of a JSON document. An infinite value is the string "Infinity" or "-Infinity", and an undefined one is null. */
final class Json {
    private static final int SCHEMA = 1;

    @FunctionalInterface
    private interface Step {
        void run() throws IOException;
    }

    private final JsonGenerator out;

    private Json(JsonGenerator out) {
        this.out = out;
    }

    static String document(Consumer<Json> body) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
            out.setPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            out.writeStartObject();
            body.accept(new Json(out).number("schema", SCHEMA));
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    Json object(String name, Runnable fields) {
        return write(() -> {
            out.writeObjectFieldStart(name);
            fields.run();
            out.writeEndObject();
        });
    }

    <T> Json objects(String name, List<T> items, Consumer<T> fields) {
        return write(() -> {
            out.writeArrayFieldStart(name);
            for (T item : items) {
                out.writeStartObject();
                fields.accept(item);
                out.writeEndObject();
            }
            out.writeEndArray();
        });
    }

    /** A whole number is written without a point, so that typed readers take it as one. */
    Json number(String name, double value) {
        return write(() -> {
            if (value == Math.rint(value) && Math.abs(value) <= 0x1p53) {
                out.writeNumberField(name, (long) value);
            } else {
                out.writeNumberField(name, value);
            }
        });
    }

    Json number(String name, OptionalDouble value) {
        return value.isPresent() ? number(name, value.getAsDouble()) : write(() -> out.writeNullField(name));
    }

    Json number(String name, OptionalInt value) {
        return number(name, value.stream().asDoubleStream().findAny());
    }

    Json numbers(String name, double[] values) {
        return write(() -> {
            out.writeFieldName(name);
            out.writeArray(values, 0, values.length);
        });
    }

    Json string(String name, String value) {
        return write(() -> out.writeStringField(name, value));
    }

    Json strings(String name, List<String> values) {
        return write(() -> {
            out.writeFieldName(name);
            out.writeArray(values.toArray(String[]::new), 0, values.size());
        });
    }

    Json flag(String name, boolean value) {
        return write(() -> out.writeBooleanField(name, value));
    }

    Json flags(String name, List<Boolean> values) {
        return write(() -> {
            out.writeArrayFieldStart(name);
            for (boolean value : values) {
                out.writeBoolean(value);
            }
            out.writeEndArray();
        });
    }

    Json table(Table table) {
        return number("n", table.total())
                .number("incomplete", table.incompleteTotal())
                .objects(
                        "variables",
                        table.layout().variables(),
                        variable -> string("name", variable.name()).strings("levels", variable.levels()))
                .strings(
                        "strata",
                        table.layout().strata().stream().map(Variable::name).toList());
    }

    Json hypothesis(Hypothesis hypothesis) {
        return object(
                "hypothesis", () -> string("name", hypothesis.name()).string("description", hypothesis.description()));
    }

    Json provenance(Provenance provenance) {
        return object(
                "provenance",
                () -> string("version", provenance.version())
                        .write(() -> out.writeNumberField("seed", provenance.seed()))
                        .string("solver", provenance.solver())
                        .string("model", provenance.model())
                        .object("options", () -> provenance.options().forEach(this::string)));
    }

    private Json write(Step step) {
        try {
            step.run();
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
