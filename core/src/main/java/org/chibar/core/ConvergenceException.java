package org.chibar.core;

/** A solver stopped without proving its answer. No result is returned in its place. */
public final class ConvergenceException extends ChibarException {
    private static final long serialVersionUID = 1;

    /** Takes what was reached and what to try, each a sentence. */
    public ConvergenceException(String problem, String fix) {
        super(problem, fix, null);
    }
}
