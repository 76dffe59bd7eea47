package org.chibar.core;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The data, the hypothesis or the chosen methods cannot be used as given. */
public final class InputException extends ChibarException {
    private static final long serialVersionUID = 1;
    private static final int NAMES_SHOWN = 40;

    private final boolean beyondLimit;

    /** Takes the problem and its fix, each a sentence. */
    public InputException(String problem, String fix) {
        this(problem, fix, null, false);
    }

    /** Takes the problem and its fix, each a sentence, and the failure behind them. */
    public InputException(String problem, String fix, Throwable cause) {
        this(problem, fix, cause, false);
    }

    private InputException(String problem, String fix, @Nullable Throwable cause, boolean beyondLimit) {
        super(problem, fix, cause);
        this.beyondLimit = beyondLimit;
    }

    /** Refuses a sound request that is more than a method can take, as a table can be too large to fit. */
    public static InputException beyondLimit(String problem, String fix) {
        return new InputException(problem, fix, null, true);
    }

    /** Whether the request was sound, so that another method may answer it. */
    public boolean isBeyondLimit() {
        return beyondLimit;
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
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                cost[i][j] = i == 0 || j == 0
                        ? i + j
                        : Math.min(
                                cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1),
                                1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                // Two letters swapped are the likeliest slip, so that is cheaper than any other.
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2]);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
