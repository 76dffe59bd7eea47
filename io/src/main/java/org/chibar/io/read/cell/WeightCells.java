package org.chibar.io.read.cell;

import java.util.regex.Pattern;
import org.chibar.core.InputException;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of a sampling design. Unlike counts they usually have decimals, and there may be millions. Not thread-safe. */
public final class WeightCells {
    /** A double holds every whole number of this many digits, so dividing one by a power of ten rounds correctly. */
    private static final int EXACT_DIGITS = 15;

    private static final Pattern EITHER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern PLAIN = Pattern.compile("-?\\d+\\.\\d+");

    private final boolean decimalPoint;

    /** Such as 1,250, which is read as decimals. That is wrong only beside a number that shows it to have thousands. */
    private @Nullable String either;

    private boolean showsDecimals;
    private @Nullable String showsThousands;
    private @Nullable String whole;

    /** With {@code decimalPoint}, a point surely marks decimals and a comma thousands. */
    public WeightCells(boolean decimalPoint) {
        this.decimalPoint = decimalPoint;
    }

    /** The number, or NaN if the text is none. */
    public double parse(String text) {
        if (!decimalPoint
                && text.length() > 4
                && ".,".indexOf(text.charAt(text.length() - 4)) >= 0
                && EITHER.matcher(text).matches()) {
            either = text;
            return Double.parseDouble(text.replace(',', '.'));
        }
        long digits = 0;
        double scale = 0;
        boolean simple = !text.isEmpty() && text.length() <= EXACT_DIGITS && !text.equals(".");
        for (int i = 0; simple && i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
                scale *= 10;
            } else {
                simple = scale == 0 && (c == '.' || (c == ',' && !decimalPoint));
                scale = 1;
            }
        }
        if (simple) {
            showsDecimals |= scale > 0;
            whole = scale == 0 && digits > 0 ? text : whole;
            return scale > 0 ? digits / scale : (double) digits;
        }
        return unusual(text);
    }

    private double unusual(String text) {
        if (PLAIN.matcher(text).matches()) {
            showsDecimals = true;
            return Double.parseDouble(text);
        }
        if (!Counts.isNumber(text)) {
            return Double.NaN;
        }
        boolean grouped = Labels.number(text).isEmpty()
                || (decimalPoint && Labels.perhapsThousands(text) && !text.startsWith("-"));
        showsThousands = grouped ? text : showsThousands;
        showsDecimals |= !grouped && text.contains(",");
        return grouped ? Counts.parse(text, decimalPoint, 0) : Labels.value(text);
    }

    /** Refuses numbers that may have been misread, once all are read. */
    public void finish() {
        String other = showsThousands != null ? showsThousands : showsDecimals ? null : whole;
        if (either != null && other != null) {
            throw InputException.of(
                    "ambiguous-number",
                    "The weight '{text}' could have decimals or thousands, beside '{other}'.",
                    "Write weights without a thousands separator, or with other than three decimals.",
                    either,
                    other);
        }
    }
}
