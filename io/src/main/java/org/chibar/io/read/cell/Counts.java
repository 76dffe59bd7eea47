package org.chibar.io.read.cell;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chibar.core.InputException;

/** Reads the cells of a count column, and refuses those that could mean two numbers. */
public final class Counts {
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}([,.'\u2019\\p{Z}])\\d{3}(\\1\\d{3}){0,5}((?!\\1)[.,]\\d{1,20})?");

    private Counts() {}

    /** With {@code decimalPoint}, 1.200 has decimals and 1,200 has thousands. Without, either could be either. */
    public static double parse(String text, boolean decimalPoint, long line) {
        long whole = digits(text);
        if (whole >= 0) {
            return whole;
        }
        Matcher grouped = GROUPED.matcher(text);
        String plain = text;
        if (grouped.matches()) {
            String separator = grouped.group(1);
            boolean once = grouped.group(2) == null && grouped.group(3) == null;
            if (once && !decimalPoint && ".,".contains(separator)) {
                throw InputException.of(
                        "ambiguous-number",
                        "The count '{text}' on line {line} could have decimals or thousands.",
                        "Write counts without a thousands separator, or with other than three decimals.",
                        text,
                        line);
            }
            plain = once && separator.equals(".") ? text : text.replace(separator, "");
        }
        double count = Labels.number(plain)
                .map(BigDecimal::doubleValue)
                .filter(Double::isFinite)
                .orElseThrow(() -> InputException.of(
                        "invalid-count",
                        "The count on line {line}{fault}",
                        "Give the number of cases with that pattern, or 0.",
                        line,
                        text.isEmpty() ? " is empty." : " is '" + text + "', not a number."));
        if (count < 0) {
            throw InputException.of(
                    "invalid-count",
                    "The count on line {line} is negative ({text}).",
                    "Counts must be 0 or more.",
                    line,
                    text);
        }
        return count;
    }

    /** Whether a cell is written as a number, however it is to be read. */
    public static boolean isNumber(String text) {
        return digits(text) >= 0
                || GROUPED.matcher(text).matches()
                || Labels.number(text).isPresent();
    }

    /** The value of a short run of digits, or −1. Nearly every count is one. */
    private static long digits(String text) {
        if (text.isEmpty() || text.length() > 15) {
            return -1;
        }
        long value = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < '0' || c > '9') {
                return -1;
            }
            value = 10 * value + (c - '0');
        }
        return value;
    }
}
