package org.chibar.core;

/**
 * A solver stopped without proving its answer. No result is returned in its place.
 *
 * @since 1
 */
public final class ConvergenceException extends ChibarException {
    private static final long serialVersionUID = 1;

    /** Takes what was reached and what to try, each a sentence. */
    public ConvergenceException(String problem, String fix) {
        this(Message.plain(problem, fix));
    }

    private ConvergenceException(Message message) {
        super(message, null);
    }

    /**
     * Takes a code, templates for what was reached and what to try, and their values, as {@link Message#of} does.
     *
     * @since 2
     */
    public static ConvergenceException of(String code, String problem, String fix, Object... values) {
        return new ConvergenceException(Message.withFix(code, problem, fix, values));
    }
}
