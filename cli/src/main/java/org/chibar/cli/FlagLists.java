package org.chibar.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Splits a flag's value, in which a backslash makes a comma, an equals sign or a backslash part of a name. */
final class FlagLists {
    private static final Pattern ESCAPE = Pattern.compile("\\\\([,=\\\\])");

    private FlagLists() {}

    /** At most {@code limit} parts, or all if it is negative. They keep their backslashes, so they can be split again. */
    static List<String> split(String text, char separator, int limit) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        boolean escaped = false;
        for (int i = 0; i < text.length() && parts.size() + 1 != limit; i++) {
            if (!escaped && text.charAt(i) == separator) {
                parts.add(text.substring(start, i));
                start = i + 1;
            }
            escaped = !escaped && text.charAt(i) == '\\';
        }
        parts.add(text.substring(start));
        return parts;
    }

    static String unescaped(String part) {
        return ESCAPE.matcher(part.strip()).replaceAll("$1");
    }

    /** The names in some lists with commas. */
    static String[] items(List<String> lists) {
        return lists.stream()
                .flatMap(list -> split(list, ',', -1).stream())
                .map(FlagLists::unescaped)
                .toArray(String[]::new);
    }
}
