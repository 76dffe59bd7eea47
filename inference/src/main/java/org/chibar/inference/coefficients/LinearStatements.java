package org.chibar.inference.coefficients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chibar.core.InputException;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.problem.Polyhedron;

/** Reads comparisons of sums of named coefficients, such as {@code 0 < low < 2 * high - 1; age == 0}. */
final class LinearStatements {
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

    /** A strict inequality is read as the weak one, which has the same tests. */
    private static final List<String> RELATIONS = List.of(">=", "<=", "==", ">", "<", "=");

    private final String text;
    private final List<String> names;
    private int at;

    /** Each is at least 0, or is 0. It has a factor for each coefficient, and lastly a constant. */
    private final List<double[]> rows = new ArrayList<>();

    private final BitSet equalities = new BitSet();

    private LinearStatements(String text, List<String> names) {
        this.text = text;
        this.names = names;
    }

    static Polyhedron read(String text, List<String> names) {
        LinearStatements reader = new LinearStatements(text.replace('\n', ';'), names);
        while (!reader.isAtEnd()) {
            if (!reader.accept(";") && !reader.accept("&")) {
                reader.statement();
            }
        }
        if (reader.rows.isEmpty()) {
            throw reader.expected("a comparison");
        }
        int size = names.size();
        return Polyhedron.cone(SparseMatrix.of(reader.rows.stream()
                        .map(row -> Arrays.copyOf(row, size))
                        .toArray(double[][]::new)))
                .withBounds(reader.rows.stream().mapToDouble(row -> -row[size]).toArray())
                .withEqualities(reader.equalities::get);
    }

    private void statement() {
        double[] left = sum();
        do {
            String relation = RELATIONS.stream()
                    .filter(this::accept)
                    .findFirst()
                    .orElseThrow(() -> expected("a comparison: >=, <= or =="));
            double[] right = sum();
            double sign = relation.startsWith("<") ? -1 : 1;
            equalities.set(rows.size(), relation.startsWith("="));
            rows.add(Numerics.addScaled(Numerics.addScaled(new double[left.length], sign, left), -sign, right));
            left = right;
        } while (!isAtEnd() && ";&".indexOf(text.charAt(at)) < 0);
    }

    private double[] sum() {
        double[] sum = new double[names.size() + 1];
        double sign = accept("-") ? -1 : 1;
        do {
            double factor = sign;
            int place = names.size();
            do {
                int named = name();
                if (named >= 0 && place < names.size()) {
                    throw expected("a sum, since coefficients cannot be multiplied");
                }
                factor *= named < 0 ? number() : 1;
                place = named < 0 ? place : named;
                while (accept("/")) {
                    factor /= number();
                }
            } while (accept("*"));
            if (!Double.isFinite(factor)) {
                throw expected("a finite factor");
            }
            sum[place] += factor;
            sign = accept("+") ? 1 : accept("-") ? -1 : 0;
        } while (sign != 0);
        return sum;
    }

    /** The longest name that stands here whole, with or without backticks; −1 for none. Names such as (Intercept) need no quotes. */
    private int name() {
        String quote = accept("`") ? "`" : "";
        Optional<String> found = names.stream()
                .filter(name -> text.startsWith(name + quote, at)
                        && (!quote.isEmpty()
                                || (!NUMBER.matcher(name).matches() && !continuesWord(at + name.length()))))
                .max(Comparator.comparingInt(String::length));
        if (found.isEmpty() && !quote.isEmpty()) {
            throw expected("a coefficient's name");
        }
        at += found.map(name -> name.length() + quote.length()).orElse(0);
        return found.map(names::indexOf).orElse(-1);
    }

    private boolean continuesWord(int place) {
        return place < text.length()
                && (Character.isLetterOrDigit(text.charAt(place)) || "._".indexOf(text.charAt(place)) >= 0);
    }

    private double number() {
        Matcher number = NUMBER.matcher(isAtEnd() ? "" : text.substring(at));
        if (!number.lookingAt()) {
            throw expected("a number or one of " + String.join(", ", names));
        }
        at += number.end();
        return Double.parseDouble(number.group());
    }

    /** It skips any spaces first. */
    private boolean isAtEnd() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at == text.length();
    }

    private boolean accept(String symbol) {
        boolean isHere = !isAtEnd() && text.startsWith(symbol, at);
        at += isHere ? symbol.length() : 0;
        return isHere;
    }

    private InputException expected(String wanted) {
        return InputException.of(
                "hypothesis-syntax",
                "The constraints need {wanted} at character {place} of '{text}'.",
                "Write them as in 0 <= a <= b; c == 2 * d.",
                wanted,
                at + 1,
                text);
    }
}
