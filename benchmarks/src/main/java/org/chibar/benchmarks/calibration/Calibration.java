package org.chibar.benchmarks.calibration;

import java.io.IOException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;

/** Measures how often each null distribution rejects. A setting whose results are in the file is not run again. */
public final class Calibration {
    private Calibration() {}

    /** Takes the results file, the seed, and optionally a pattern for the settings and a limit on their data sets. */
    public static void main(String[] args) throws IOException {
        Results results = new Results(args, Rate.HEADER);
        Context context = results.context();
        for (StudySetting setting : StudySettings.all()) {
            Hypothesis hypothesis = context.plugins().order(setting.order());
            results.add(
                    setting.key(),
                    () -> Rate.of(
                                    setting,
                                    context.execution()
                                            .replicate(
                                                    setting.key(),
                                                    results.limit(setting.dataSets()),
                                                    (index, random) ->
                                                            new Trial(setting, index, random, context, hypothesis)))
                            .stream()
                            .map(Rate::line)
                            .toList());
        }
    }
}
