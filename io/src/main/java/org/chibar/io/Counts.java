package org.chibar.io;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chibar.core.InputException;

/** Reads the cells of a count column, and refuses those that could mean two numbers. */
final class Counts {
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}([,.'\u2019\\p{Z}])\\d{3}(\\1\\d{3}){0,5}((?!\\1)[.,]\\d{1,20})?");

    private Counts() {}

    static double parse(String text, char delimiter, long line) {
        Matcher grouped = GROUPED.matcher(text);
        String plain = text;
        if (grouped.matches()) {
            String separator = grouped.group(1);
            boolean once = grouped.group(2) == null && grouped.group(3) == null;
            // In a file with commas between cells, the point is the decimal mark.
            if (once && delimiter != ',' && ".,".contains(separator)) {
                throw new InputException(
                        "The count '" + text + "' on line " + line + " could have decimals or thousands.",
                        "Write counts without a thousands separator, or with other than three decimals.");
            }
            plain = once && separator.equals(".") ? text : text.replace(separator, "");
        }
        double count = Labels.number(plain)
                .map(BigDecimal::doubleValue)
                .filter(Double::isFinite)
                .orElseThrow(() -> new InputException(
                        "The count on line " + line
                                + (text.isEmpty() ? " is empty." : " is '" + text + "', not a number."),
                        "Give the number of cases with that pattern, or 0."));
        if (count < 0) {
            throw new InputException(
                    "The count on line " + line + " is negative (" + text + ").", "Counts must be 0 or more.");
        }
        return count;
    }
}
