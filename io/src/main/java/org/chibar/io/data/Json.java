package org.chibar.io.data;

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
import java.util.function.Consumer;
import org.chibar.core.Message;
import org.chibar.core.result.Provenance;
import org.chibar.io.page.Style;

/** Writes the fields of a JSON document. An infinite value is the string "Infinity" or "-Infinity", and an undefined one is null. */
public final class Json {
    private static final int SCHEMA = 1;

    @FunctionalInterface
    private interface Step {
        void run() throws IOException;
    }

    private final JsonGenerator out;

    private Json(JsonGenerator out) {
        this.out = out;
    }

    public static String document(Consumer<Json> body) {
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

    public Json object(String name, Runnable fields) {
        return write(() -> {
            out.writeObjectFieldStart(name);
            fields.run();
            out.writeEndObject();
        });
    }

    public <T> Json objects(String name, List<T> items, Consumer<T> fields) {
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

    public Json number(String name, double value) {
        return any(name, value);
    }

    public Json number(String name, OptionalDouble value) {
        return number(name, value.orElse(Double.NaN));
    }

    public Json number(String name, OptionalInt value) {
        return number(name, value.stream().asDoubleStream().findAny());
    }

    public Json numbers(String name, double[] values) {
        return write(() -> {
            out.writeFieldName(name);
            out.writeArray(values, 0, values.length);
        });
    }

    public Json string(String name, String value) {
        return write(() -> out.writeStringField(name, value));
    }

    public Json strings(String name, List<String> values) {
        return any(name, values);
    }

    public Json flag(String name, boolean value) {
        return write(() -> out.writeBooleanField(name, value));
    }

    /** Any value that a document can hold. */
    public Json any(String name, Object value) {
        return write(() -> {
            out.writeFieldName(name);
            any(value);
        });
    }

    public Json all(Map<String, Object> values) {
        values.forEach(this::any);
        return this;
    }

    public Json warnings(List<Message> messages, Style style) {
        return strings("warnings", messages.stream().map(style::text).toList())
                .objects(
                        "messages",
                        messages,
                        message -> string("code", message.code())
                                .object(
                                        "parts",
                                        () -> message.parts().forEach((name, part) -> any(name, part(part, style)))));
    }

    public Json provenance(Provenance provenance, Map<String, String> plugins) {
        return object(
                "provenance",
                () -> string("version", provenance.version())
                        .any("seed", provenance.seed())
                        .string("solver", provenance.solver())
                        .string("model", provenance.model())
                        .any("options", provenance.options())
                        .any("plugins", plugins));
    }

    private static Object part(Object part, Style style) {
        return part instanceof List<?> many
                ? many.stream().map(each -> part(each, style)).toList()
                : part instanceof Message inner ? style.text(inner) : part;
    }

    private void any(Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            map.forEach((key, each) -> any(key.toString(), each));
            out.writeEndObject();
        } else if (value instanceof List<?> many) {
            out.writeStartArray();
            for (Object each : many) {
                any(each);
            }
            out.writeEndArray();
        } else if (value instanceof Long whole) {
            out.writeNumber(whole);
        } else if (value instanceof Number number) {
            number(number.doubleValue());
        } else if (value instanceof Boolean truth) {
            out.writeBoolean(truth);
        } else {
            out.writeString(value.toString());
        }
    }

    /** A whole number is written without a point, so that typed readers take it as one. */
    private void number(double value) throws IOException {
        if (Double.isNaN(value)) {
            out.writeNull();
        } else if (value == Math.rint(value) && Math.abs(value) <= 0x1p53) {
            out.writeNumber((long) value);
        } else {
            out.writeNumber(value);
        }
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
