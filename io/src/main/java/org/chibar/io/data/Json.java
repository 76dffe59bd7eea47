package org.chibar.io.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chibar.core.Message;
import org.chibar.core.report.Document;
import org.chibar.core.result.Provenance;
import org.chibar.core.result.Values;
import org.chibar.io.page.Style;

/** Writes a document as JSON. An infinite value is the string "Infinity" or "-Infinity", and an undefined one is null. */
public final class Json {
    private static final int SCHEMA = 1;

    private Json() {}

    public static String of(Document document, Style style) {
        Map<String, Object> all = Values.of("schema", SCHEMA);
        all.putAll(document.values(style.programRows()));
        all.put("warnings", document.messages().stream().map(style::text).toList());
        all.put(
                "messages",
                document.messages().stream()
                        .map(message -> message(message, style))
                        .toList());
        document.provenance()
                .ifPresent(provenance -> all.put("provenance", provenance(provenance, document.plugins())));

        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
            out.setPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(all, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static Map<String, Object> provenance(Provenance provenance, Map<String, String> plugins) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("version", provenance.version());
        fields.put("seed", provenance.seed());
        fields.put("solver", provenance.solver());
        fields.put("model", provenance.model());
        fields.put("options", provenance.options());
        fields.put("plugins", plugins);
        return fields;
    }

    private static Map<String, Object> message(Message message, Style style) {
        Map<String, Object> parts = new LinkedHashMap<>();
        message.parts().forEach((name, part) -> parts.put(name, part(part, style)));
        return Values.of("code", message.code(), "parts", parts);
    }

    private static Object part(Object part, Style style) {
        return part instanceof List<?> many
                ? many.stream().map(each -> part(each, style)).toList()
                : part instanceof Message inner ? style.text(inner) : part;
    }

    private static void write(Object value, JsonGenerator out) throws IOException {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> field : map.entrySet()) {
                out.writeFieldName(field.getKey().toString());
                write(field.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof List<?> many) {
            out.writeStartArray();
            for (Object each : many) {
                write(each, out);
            }
            out.writeEndArray();
        } else if (value instanceof double[] numbers) {
            out.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof Long whole) {
            out.writeNumber(whole);
        } else if (value instanceof Number number) {
            number(number.doubleValue(), out);
        } else if (value instanceof Boolean truth) {
            out.writeBoolean(truth);
        } else {
            out.writeString(value.toString());
        }
    }

    /** A whole number is written without a point, so that typed readers take it as one. */
    private static void number(double value, JsonGenerator out) throws IOException {
        if (Double.isNaN(value)) {
            out.writeNull();
        } else if (value == Math.rint(value) && Math.abs(value) <= 0x1p53) {
            out.writeNumber((long) value);
        } else {
            out.writeNumber(value);
        }
    }
}
