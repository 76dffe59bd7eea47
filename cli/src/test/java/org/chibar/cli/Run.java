package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;

/** One run of the command in this process. */
record Run(int status, String out, String err) {
    static Run of(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(args, new Terminal(new PrintWriter(out), new PrintWriter(err), false));
        return new Run(status, out.toString(), err.toString());
    }

    /** Arguments are split at spaces. */
    static Run line(String line) {
        return of(line.isEmpty() ? new String[0] : line.split(" ", -1));
    }

    /** Every value in the output by its JSON pointer, read by a strict parser. */
    Map<String, String> json() throws IOException {
        assertThat(status).as(err).isZero();
        Map<String, String> values = new LinkedHashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(out)) {
            while (parser.nextToken() != null) {
                if (parser.currentToken().isScalarValue()) {
                    values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
                }
            }
        }
        return values;
    }

    double number(String pointer) throws IOException {
        return Double.parseDouble(json().get(pointer));
    }

    /** The text with its line wrapping undone. */
    String prose() {
        return out.replaceAll("\\s+", " ");
    }

    void isRefusedWith(String cause) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).startsWith("error: ").contains(cause).hasLineCount(1);
    }
}
