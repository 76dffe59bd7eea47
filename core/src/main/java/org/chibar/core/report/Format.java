package org.chibar.core.report;

/**
 * The forms in which a {@link Document} is written.
 *
 * @since 2
 */
public enum Format {
    /** Plain text, for a reader. */
    TEXT,
    /** One page with figures, for a reader. */
    HTML,
    /** The values, tables and figures by their keys, for a program. */
    JSON,
    /** One table or figure at a time. */
    CSV
}
