package org.chibar.io.page;

import java.util.function.Function;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.Setting;

/**
 * What a report's user chose about its form.
 *
 * @param readerRows the most rows in a list, in text and HTML
 * @param programRows the same in JSON
 */
public record Style(int readerRows, int programRows, Function<Setting, String> spelling) {
    public static final Style DEFAULT = new Style(10, 1000, Setting::toString);

    public Style withTop(int rows) {
        if (rows < 0) {
            throw InputException.of("invalid-setting", "`top` cannot be {value}.", "Give 0 or more.", rows);
        }
        return new Style(rows, rows, spelling);
    }

    public Style withSpelling(Function<Setting, String> other) {
        return new Style(readerRows, programRows, other);
    }

    public String text(Message message) {
        return message.text(spelling);
    }

    /** A report's own sentence, which names settings between backticks and holds nothing of the user's. */
    public String spelled(String template) {
        return text(Message.of(Message.OTHER, template));
    }
}
