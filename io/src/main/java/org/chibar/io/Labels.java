package org.chibar.io;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The text of cells: trimming it, and telling when two spellings are one category. */
final class Labels {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,30}([.,]\\d{0,30})?|[.,]\\d{1,30})([eE][+-]?\\d{1,3})?");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

    private Labels() {}

    /** Without surrounding spaces, the no-break and zero-width kinds included. */
    static String trimmed(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (from < to && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    /** The same for labels that differ only in case, in spacing, or in how a number is written. */
    static String key(String label) {
        return number(label)
                .map(number -> number.stripTrailingZeros().toString())
                .orElseGet(() -> SPACES.matcher(Normalizer.normalize(trimmed(label), Normalizer.Form.NFC))
                        .replaceAll(" ")
                        .toLowerCase(Locale.ROOT));
    }

    /** The value of a numeric code, with a decimal point or comma. */
    static Optional<BigDecimal> number(String label) {
        String text = trimmed(label).replace('\u2212', '-');
        return NUMBER.matcher(text).matches() ? Optional.of(new BigDecimal(text.replace(',', '.'))) : Optional.empty();
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B' || c == '\u001A';
    }
}
