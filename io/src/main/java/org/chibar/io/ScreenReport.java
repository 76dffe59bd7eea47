package org.chibar.io;

import org.chibar.core.result.Screen;

/**
 * A {@link Screen}, ready to be written as text or JSON. Immutable.
 *
 * @deprecated use {@link ResultReport}, which also writes HTML and CSV
 * @since 1
 */
@Deprecated
public final class ScreenReport {
    private final ResultReport report;

    private ScreenReport(ResultReport report) {
        this.report = report;
    }

    /** The report of the result. */
    public static ScreenReport of(Screen screen) {
        return new ScreenReport(ResultReport.of(screen));
    }

    /** This report with at most so many rows in each list. */
    public ScreenReport withTop(int rows) {
        return new ScreenReport(report.withTop(rows));
    }

    /** The report for a reader. */
    public String text() {
        return report.text();
    }

    /** The report for a program. */
    public String json() {
        return report.json();
    }

    @Override
    public String toString() {
        return text();
    }
}
