package org.chibar.io;

import org.chibar.core.result.Power;

/**
 * A {@link Power}, ready to be written as text or JSON. Immutable.
 *
 * @deprecated use {@link ResultReport}, which also writes HTML and CSV
 * @since 1
 */
@Deprecated
public final class PowerReport {
    private final ResultReport report;

    private PowerReport(ResultReport report) {
        this.report = report;
    }

    /** The report of the result. */
    public static PowerReport of(Power power) {
        return new PowerReport(ResultReport.of(power));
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
