package org.chibar.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.Setting;

/** Answers one request from R, in the words of its arguments. Each note is a line of JSON, and so is the answer, which comes last. */
final class RTerminal extends Terminal {
    /** In ASCII the answer reads the same in any of R's locales. */
    private static final JsonFactory JSON =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    static final int BAD_INPUT = 2;

    private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--([a-z][a-z-]*)");
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?");

    private record Told(String code, String text) {}

    /** The table, as CSV in UTF-8. */
    byte[] data = {};

    private final PrintWriter answers;
    private final StringWriter printed;
    private final Map<String, String> result = new LinkedHashMap<>();
    private final List<Told> warnings = new ArrayList<>();
    private final List<Told> errors = new ArrayList<>();
    private int status;

    RTerminal(PrintWriter answers) {
        this(answers, new StringWriter());
    }

    private RTerminal(PrintWriter answers, StringWriter printed) {
        super(new PrintWriter(printed), new PrintWriter(printed), false);
        this.answers = answers;
        this.printed = printed;
    }

    /** A report has no command to show, since the data came from R. */
    @Override
    void typed(String[] args) {}

    @Override
    InputStream in() {
        return new ByteArrayInputStream(data);
    }

    @Override
    String spell(Setting setting) {
        String name = setting.name().replace('-', '_');
        List<String> values = setting.values().stream().map(RTerminal::literal).toList();
        if (values.isEmpty()) {
            return name.equals("details") ? "summary()" : "`" + name + "`";
        }
        String value = values.size() == 1 ? values.get(0) : "c(" + String.join(", ", values) + ")";
        return "`" + name + " = "
                + setting.subject()
                        .map(subject -> "list(" + quoted(subject) + " = " + value + ")")
                        .orElse(value) + "`";
    }

    @Override
    String help(String name) {
        return "chibar_help(\"" + name.replaceFirst("^chibar ?", "") + "\") lists the arguments.";
    }

    @Override
    void show(Supplier<String> text, Supplier<String> whole, Supplier<String> json, AnalysisCommand.Format format) {
        result.put("text", text.get());
        result.put("whole", whole.get());
        result.put("json", json.get());
    }

    @Override
    void warn(Message warning) {
        warnings.add(told(warning));
    }

    @Override
    void warn(String warning) {
        warnings.add(new Told(Message.OTHER, unflagged(warning)));
    }

    @Override
    void note(Message note) {
        send(json -> write(json, "notes", List.of(told(note))));
    }

    @Override
    int fail(int failure, Message error, boolean withCode) {
        errors.add(told(error));
        status = failure;
        return status;
    }

    @Override
    int fail(int failure, String message) {
        errors.add(
                new Told(Message.OTHER, unflagged(message).replace("in JAVA_OPTS", "in options(chibar.java_options)")));
        status = failure;
        return status;
    }

    void failForMemory() {
        errors.add(
                new Told(
                        InputException.OUT_OF_MEMORY,
                        "The data are too large for Java's memory. Choose fewer columns with `vars`, count the rows with table(), or raise the limit, as in options(chibar.java_options = \"-Xmx8g\")."));
        status = BAD_INPUT;
    }

    void finish() {
        send(json -> {
            json.writeNumberField("status", status);
            json.writeStringField("printed", status == 0 ? unflagged(printed.toString()) : printed.toString());
            for (Map.Entry<String, String> form : result.entrySet()) {
                json.writeStringField(form.getKey(), form.getValue());
            }
            write(json, "warnings", warnings);
            write(json, "errors", errors);
        });
    }

    private Told told(Message message) {
        return new Told(
                message.code(),
                byRow(message.text(this::spell), message.parts())
                        + (message.code().equals(InputException.OUT_OF_MEMORY)
                                ? " options(chibar.java_options) passes it to Java."
                                : ""));
    }

    /** A data frame has rows, and no line of header. The lines of a file or a hypothesis stay. */
    private static String byRow(String text, Map<String, Object> parts) {
        if (!(parts.get("line") instanceof Number line)
                || parts.containsKey("path")
                || parts.containsKey("character")) {
            return text;
        }
        return Pattern.compile("\\b([Ll])ine " + line + "\\b")
                .matcher(text)
                .replaceAll(found -> (found.group(1).equals("L") ? "Row " : "row ") + (line.longValue() - 1));
    }

    /** The parser's own sentences name flags. */
    private static String unflagged(String text) {
        return FLAG.matcher(text).replaceAll(flag -> flag.group(1).replace('-', '_'));
    }

    private static String literal(String value) {
        return NUMBER.matcher(value).matches() ? value : quoted(value);
    }

    private static String quoted(String value) {
        return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private static void write(JsonGenerator json, String name, List<Told> all) throws IOException {
        json.writeArrayFieldStart(name);
        for (Told each : all) {
            json.writeStartObject();
            json.writeStringField("code", each.code);
            json.writeStringField("text", each.text);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private interface Fields {
        void write(JsonGenerator json) throws IOException;
    }

    private void send(Fields fields) {
        StringWriter line = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(line)) {
            json.writeStartObject();
            fields.write(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        answers.print(line + "\n");
        answers.flush();
    }

    @Override
    boolean keepsEverything() {
        return true;
    }
}
