package org.chibar.core;

import org.jspecify.annotations.Nullable;

/** A failure that the user can act on. Its message is one line: the problem, then the fix. */
public abstract sealed class ChibarException extends RuntimeException permits InputException, ConvergenceException {
    private static final long serialVersionUID = 1;

    private final String problem;
    private final String fix;

    ChibarException(String problem, String fix, @Nullable Throwable cause) {
        super((problem + " " + fix).replaceAll("\\R|\\p{Cntrl}", " "), cause);
        this.problem = problem;
        this.fix = fix;
    }

    /** What went wrong, as a sentence. */
    public String problem() {
        return problem;
    }

    /** What to do about it, as a sentence. */
    public String fix() {
        return fix;
    }
}
