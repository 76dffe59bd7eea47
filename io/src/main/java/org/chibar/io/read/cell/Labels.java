package org.chibar.io.read.cell;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The text of cells: trimming it, and telling when two spellings are one category. */
public final class Labels {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,30}([.,]\\d{0,30})?|[.,]\\d{1,30})([eE][+-]?\\d{1,3})?");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

    /** A space between two digits keeps numbers apart, as in 1 1/2. */
    private static final Pattern SPARE_SPACE = Pattern.compile("(?<!\\d) | (?!\\d)");

    private static final Pattern FULL_WIDTH = Pattern.compile("[\\uFF01-\\uFF5E]+");
    private static final Pattern PERHAPS_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Set<String> TOTALS = Set.of(
            "total",
            "totals",
            "sum",
            "grand total",
            "row total",
            "column total",
            "totale",
            "totaal",
            "gesamt",
            "summe");

    /** Spreadsheets and statistics packages show 15 digits, which hides the rounding in such as 0.1 + 0.2. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final String[] SMALL =
            IntStream.range(0, 128).mapToObj(Integer::toString).toArray(String[]::new);

    private Labels() {}

    /** A stored number as text, which is empty for NaN. */
    public static String ofNumber(double value) {
        int whole = (int) value;
        if (whole == value) {
            return whole >= 0 && whole < SMALL.length ? SMALL[whole] : Integer.toString(whole);
        }
        return Double.isFinite(value)
                ? new BigDecimal(value, SHOWN).stripTrailingZeros().toPlainString()
                : Double.isNaN(value) ? "" : Double.toString(value);
    }

    /** Without surrounding spaces, the no-break and zero-width kinds included. */
    public static String trimmed(String text) {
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
    public static String key(String label) {
        String text = tidy(label);
        return number(text)
                .filter(unused -> !text.contains(","))
                .map(number -> number.stripTrailingZeros().toString())
                .orElseGet(() -> SPARE_SPACE.matcher(text).replaceAll("").toLowerCase(Locale.ROOT));
    }

    /** A label as it is shown: with single spaces, no full-width forms, and 2.0 as 2 and 1,5 as 1.5. */
    public static String tidy(String label) {
        String text = FULL_WIDTH
                .matcher(words(label))
                .replaceAll(wide -> Matcher.quoteReplacement(Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)));
        boolean decimal = (text.contains(".") || text.contains(",")) && !perhapsThousands(text);
        return number(text)
                .filter(unused -> decimal)
                .map(number -> number.stripTrailingZeros().toPlainString())
                .orElse(text);
    }

    /** The same for an id, whose case and leading zeros may matter. Most are plain, and there may be millions. */
    public static String tidyId(String id) {
        return id.endsWith(".0") || id.chars().anyMatch(c -> c > 0x7F) ? tidy(id) : id;
    }

    /** With single spaces, and accents composed. */
    public static String words(String text) {
        return SPACES.matcher(Normalizer.normalize(trimmed(text), Normalizer.Form.NFC))
                .replaceAll(" ");
    }

    /** Whether this is such as 1.200 or 1,200, whose value depends on the writer's country. */
    public static boolean perhapsThousands(String label) {
        return PERHAPS_THOUSANDS.matcher(label).matches();
    }

    public static boolean isTotal(String label) {
        return !label.isEmpty()
                && Character.isLetter(label.charAt(0))
                && TOTALS.contains(label.toLowerCase(Locale.ROOT));
    }

    /** The value of a numeric code, with a decimal point or comma. */
    public static Optional<BigDecimal> number(String label) {
        String text = trimmed(label).replace('\u2212', '-');
        return NUMBER.matcher(text).matches() ? Optional.of(new BigDecimal(text.replace(',', '.'))) : Optional.empty();
    }

    /** The value of a number that is not whole. Such as 1,200 may be a whole number, but 1.234 is taken as it reads. */
    public static Optional<BigDecimal> fraction(String label) {
        return label.indexOf('.') < 0 && (label.indexOf(',') < 0 || perhapsThousands(label))
                ? Optional.empty()
                : number(label).filter(number -> number.stripTrailingZeros().scale() > 0);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B' || c == '\u001A';
    }

    /** The number that a label writes, or NaN. */
    public static double value(String label) {
        return number(label).map(BigDecimal::doubleValue).orElse(Double.NaN);
    }
}
