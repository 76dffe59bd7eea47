package org.chibar.cli;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.Setting;

/** Words a library's message for the command line, with flags that can be pasted into a POSIX shell. */
final class FlagWording {
    private static final Pattern PLAIN = Pattern.compile("[\\w.,-]+");

    /** In these flags a comma separates names, unless it is escaped. */
    private static final Set<String> LISTS = Set.of(
            "vars",
            "exclude",
            "by",
            "covariates",
            "outcomes",
            "levels",
            "reverse",
            "missing",
            "long",
            "key",
            "replicate-weights");

    private static final Map<String, String> HINTS = Map.of(
            InputException.OUT_OF_MEMORY,
            " JAVA_OPTS passes it to Java.",
            "compressed-file",
            " A pipe will do, as in gzip -dc FILE | chibar test -.");

    private FlagWording() {}

    static String text(Message message) {
        return message.text(FlagWording::flag) + HINTS.getOrDefault(message.code(), "");
    }

    static String flag(Setting setting) {
        if (setting.values().isEmpty()) {
            return "--" + setting.name();
        }
        String value =
                setting.subject().map(subject -> escaped(subject, "=") + "=").orElse("")
                        + setting.values().stream()
                                .map(each -> LISTS.contains(setting.name()) ? escaped(each, ",") : each)
                                .collect(Collectors.joining(","));
        return "--" + setting.name() + " "
                + (PLAIN.matcher(value).matches() ? value : "'" + value.replace("'", "'\\''") + "'");
    }

    private static String escaped(String text, String separator) {
        return text.replace("\\", "\\\\").replace(separator, "\\" + separator);
    }
}
