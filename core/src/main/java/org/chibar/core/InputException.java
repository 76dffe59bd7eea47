package org.chibar.core;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The data, the hypothesis or the chosen methods cannot be used as given.
 *
 * @since 1
 */
public final class InputException extends ChibarException {
    /**
     * The code for a sound request that is more than a method can take, as a table can be too large to fit.
     *
     * @since 2
     */
    public static final String TOO_LARGE = "too-large";

    /**
     * The code for a sound request that is more than Java's heap can take.
     *
     * @since 2
     */
    public static final String OUT_OF_MEMORY = "out-of-memory";

    /**
     * The code for constraints that no point satisfies.
     *
     * @since 2
     */
    public static final String INFEASIBLE = "infeasible";

    /**
     * The code for a name that is not among the known ones.
     *
     * @since 2
     */
    public static final String UNKNOWN_NAME = "unknown-name";

    private static final long serialVersionUID = 1;
    private static final int NAMES_SHOWN = 40;

    /** Takes the problem and its fix, each a sentence. Its code is {@link Message#OTHER}. */
    public InputException(String problem, String fix) {
        this(Message.plain(problem, fix), null);
    }

    /** Takes the problem and its fix, each a sentence, and the failure behind them. */
    public InputException(String problem, String fix, Throwable cause) {
        this(Message.plain(problem, fix), cause);
    }

    private InputException(Message message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /**
     * Takes a code, templates for the problem and its fix, and their values, as {@link Message#of} does.
     *
     * @since 2
     */
    public static InputException of(String code, String problem, String fix, Object... values) {
        return new InputException(Message.withFix(code, problem, fix, values), null);
    }

    /**
     * The same error, with the failure behind it.
     *
     * @since 2
     */
    public InputException causedBy(Throwable cause) {
        return new InputException(message(), cause);
    }

    /**
     * The same error {@linkplain Message#after after an opening} that says where it arose.
     *
     * @since 2
     */
    public InputException after(String template, Object... values) {
        return new InputException(message().after(template, values), getCause());
    }

    /**
     * Whether the request was sound and only too large, so that another method may answer it.
     *
     * @since 2
     */
    public boolean isBeyondLimit() {
        return code().equals(TOO_LARGE) || code().equals(OUT_OF_MEMORY);
    }

    /**
     * Whether the constraints were shown to contradict each other.
     *
     * @since 2
     */
    public boolean isInfeasible() {
        return code().equals(INFEASIBLE);
    }

    /**
     * What the work gives, or nothing if it finds its constraints {@linkplain #isInfeasible infeasible}.
     *
     * @since 3
     */
    @Experimental
    public static <T> Optional<T> ifFeasible(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (InputException e) {
            if (!e.isInfeasible()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Reports a name that is not among the known names of its kind, such as "variable", and lists those. */
    public static InputException unknown(String kind, String name, Collection<String> known) {
        Optional<String> near = nearest(name, known);
        List<Object> values = new ArrayList<>(List.of(kind, name));
        near.ifPresent(values::add);
        if (!known.isEmpty()) {
            values.add(known.stream().limit(NAMES_SHOWN).toList());
        }
        String more = known.size() > NAMES_SHOWN ? " and " + (known.size() - NAMES_SHOWN) + " more" : "";
        return of(
                UNKNOWN_NAME,
                "Unknown {kind} '{name}'." + (near.isPresent() ? " Did you mean '{nearest}'?" : ""),
                known.isEmpty() ? "None is available." : "Use one of: {known}" + more + ".",
                values.toArray());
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
