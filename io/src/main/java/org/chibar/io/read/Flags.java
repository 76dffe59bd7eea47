package org.chibar.io.read;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes flags that can be pasted from a message into a POSIX shell. */
final class Flags {
    private static final Pattern PLAIN = Pattern.compile("[\\w.,-]+");

    private Flags() {}

    static String of(String flag, String value) {
        return "--" + flag + " " + (PLAIN.matcher(value).matches() ? value : "'" + value.replace("'", "'\\''") + "'");
    }

    static String levels(String variable, List<String> labels) {
        return of(
                "levels",
                escaped(variable, "=") + "="
                        + labels.stream().map(label -> escaped(label, ",")).collect(Collectors.joining(",")));
    }

    /** For a flag that takes a list. */
    static String item(String flag, String value) {
        return of(flag, escaped(value, ","));
    }

    private static String escaped(String text, String separator) {
        return text.replace("\\", "\\\\").replace(separator, "\\" + separator);
    }
}
