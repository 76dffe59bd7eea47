package org.chibar.core;

import org.jspecify.annotations.Nullable;

/**
 * A failure that the user can act on. Its message is one line: the problem, then the fix.
 *
 * @since 1
 */
public abstract sealed class ChibarException extends RuntimeException permits InputException, ConvergenceException {
    private static final long serialVersionUID = 1;

    private final String problem;
    private final String fix;

    /** Null once the exception has been serialized. */
    private final transient @Nullable Message message;

    ChibarException(Message message, @Nullable Throwable cause) {
        super(message.text().replaceAll("\\R|\\p{Cntrl}", " "), cause);
        this.problem = message.withoutFix().text();
        this.fix = message.fixText();
        this.message = message;
    }

    /** What went wrong, as a sentence. */
    public String problem() {
        return problem;
    }

    /** What to do about it, as a sentence. */
    public String fix() {
        return fix;
    }

    /**
     * The problem and the fix as data, with their parts and the settings that they name.
     *
     * @since 2
     */
    public Message message() {
        return message == null ? Message.plain(problem, fix) : message;
    }

    /**
     * The {@linkplain Message#code code} of the message.
     *
     * @since 2
     */
    public String code() {
        return message().code();
    }
}
