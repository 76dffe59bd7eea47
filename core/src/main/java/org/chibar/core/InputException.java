package org.chibar.core;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The data, the hypothesis or the chosen methods cannot be used as given. */
public final class InputException extends ChibarException {
    private static final long serialVersionUID = 1;
    private static final int NAMES_SHOWN = 40;

    /** Takes the problem and its fix, each a sentence. */
    public InputException(String problem, String fix) {
        super(problem, fix, null);
    }

    /** Takes the problem and its fix, each a sentence, and the failure behind them. */
    public InputException(String problem, String fix, Throwable cause) {
        super(problem, fix, cause);
    }

    /** Reports a name that is not among the known names of its kind, such as "variable", and lists those. */
    public static InputException unknown(String kind, String name, Collection<String> known) {
        String listed = known.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "));
        String more = known.size() > NAMES_SHOWN ? " and " + (known.size() - NAMES_SHOWN) + " more" : "";
        return new InputException(
                "Unknown " + kind + " '" + name + "'."
                        + nearest(name, known)
                                .map(near -> " Did you mean '" + near + "'?")
                                .orElse(""),
                known.isEmpty() ? "None is available." : "Use one of: " + listed + more + ".");
    }

    private static Optional<String> nearest(String name, Collection<String> known) {
        String typed = name.toLowerCase(Locale.ROOT);
        ToIntFunction<String> distance = other -> editDistance(typed, other.toLowerCase(Locale.ROOT));
        return known.stream()
                .min(Comparator.comparingInt(distance))
                .filter(near -> distance.applyAsInt(near) <= Math.max(1, (name.length() + 1) / 2));
    }

    private static int editDistance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
