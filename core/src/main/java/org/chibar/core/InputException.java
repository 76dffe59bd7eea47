package org.chibar.core;

import java.util.Collection;
import java.util.stream.Collectors;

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
                "Unknown " + kind + " '" + name + "'.",
                known.isEmpty() ? "None is available." : "Use one of: " + listed + more + ".");
    }
}
