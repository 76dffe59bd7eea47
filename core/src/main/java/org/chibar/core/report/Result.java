package org.chibar.core.report;

/**
 * What an analysis found. It describes itself, so that a writer needs to know nothing of its type.
 *
 * @since 2
 */
public interface Result {
    /** The result as tables, figures and notes. */
    Document document();
}
