package org.chibar.benchmarks.calibration;

import java.util.ArrayList;
import java.util.List;
import org.chibar.benchmarks.calibration.StudySetting.Truth;
import org.chibar.core.plugin.Options;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;

/** The settings of the study. docs/calibration.md describes the truths. */
final class StudySettings {
    private static final int DATA_SETS = 2000;

    private StudySettings() {}

    static List<StudySetting> all() {
        List<StudySetting> settings = new ArrayList<>();
        for (String design :
                List.of("3x3 tp2", "5x5 tp2", "3x3 pqd", "5x5 pqd", "4 items mtp2", "6 items mtp2", "8 items mtp2")) {
            int size = Integer.parseInt(design.substring(0, 1));
            String order = design.substring(design.lastIndexOf(' ') + 1);
            for (int perCell : new int[] {1, 5, 50}) {
                for (String margins : List.of("even", "skewed")) {
                    for (Truth truth : Truth.values()) {
                        boolean skewed = margins.equals("skewed");
                        Table table = switch (order) {
                            case "tp2" -> Truths.local(size, skewed, truth);
                            case "pqd" -> Truths.global(size, skewed, truth);
                            default -> Truths.items(size, skewed, truth);
                        };
                        settings.add(new StudySetting(
                                design,
                                margins,
                                truth,
                                perCell * table.layout().cellCount(),
                                DATA_SETS,
                                "multinomial",
                                order,
                                table,
                                Options.none()));
                    }
                }
            }
        }
        for (Truth truth : Truth.values()) {
            settings.add(new StudySetting(
                    "10-item exam mtp2",
                    "skewed",
                    truth,
                    500,
                    truth.isNull(TestType.B) ? 400 : 200,
                    "multinomial",
                    "mtp2",
                    Truths.exam(truth),
                    Options.none()));
            for (int cases : new int[] {18, 180}) {
                settings.add(new StudySetting(
                        "3x3 tp2 fixed margins",
                        "even",
                        truth,
                        cases,
                        1000,
                        "fixed-margins",
                        "tp2",
                        Truths.local(3, false, truth),
                        Options.none()));
            }
            for (int cases : new int[] {200, 1000}) {
                settings.add(new StudySetting(
                        "3 latent classes",
                        "even",
                        truth,
                        cases,
                        truth == (cases == 1000 ? Truth.FACE : Truth.INDEPENDENCE) ? DATA_SETS : 500,
                        "latent-class",
                        "stochastic",
                        Truths.classes(truth),
                        Options.none().with("classes", 3).with("starts", 20)));
            }
        }
        settings.add(new StudySetting(
                "3 latent classes of which 2 coincide",
                "even",
                Truth.FACE,
                500,
                DATA_SETS,
                "latent-class",
                "stochastic",
                Truths.twoClasses(),
                Options.none().with("classes", 3).with("starts", 20)));
        return settings;
    }
}
