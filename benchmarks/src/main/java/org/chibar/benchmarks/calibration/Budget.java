package org.chibar.benchmarks.calibration;

import org.chibar.core.result.TestType;

/** Where the study spends less, to finish in about an hour. */
final class Budget {
    private Budget() {}

    /** How many of a setting's data sets a method gets. */
    static int dataSets(StudySetting setting, String method) {
        if (method.equals("double-bootstrap")) {
            return setting.key().startsWith("3x3 tp2,even") && setting.cases() == 45 ? 300 : 0;
        }
        if (method.equals("exact")) {
            return 0;
        }
        if (setting.model().equals("fixed-margins")) {
            return method.contains("bootstrap") ? 0 : setting.dataSets();
        }
        if (method.startsWith("chi-bar")) {
            return setting.cells() > 256
                    ? 0
                    : setting.cells() == 256 ? (method.equals("chi-bar") ? 200 : 50) : setting.dataSets();
        }
        return setting.cells() > 256 && method.equals("conditional-chi-squared") ? 0 : setting.dataSets();
    }

    /** The draws behind one p-value. Chi-bar's is a smooth average, whose error is small beside the statistic's spread. */
    static int draws(StudySetting setting, String method) {
        return method.equals("double-bootstrap") ? 99 : setting.cells() >= 256 ? 6 : setting.cells() >= 64 ? 16 : 100;
    }

    static boolean checksShortcut(StudySetting setting) {
        return (setting.key().startsWith("3x3 tp2,even") || setting.key().startsWith("4 items mtp2,skewed"))
                && setting.cases() <= 5 * setting.cells()
                && setting.truth().isNull(TestType.B)
                && setting.truth() != StudySetting.Truth.INSIDE;
    }
}
