package org.chibar.benchmarks.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.core.result.TestType;

/**
 * One line of the study's results.
 *
 * @param dataSets the data sets that the method was asked about
 * @param answered those that it gave a p-value for; the others count as not rejecting
 */
record Rate(
        String design,
        String margins,
        String truth,
        int cases,
        TestType type,
        String method,
        int dataSets,
        int answered,
        int rejections) {
    static final String HEADER = "design,margins,truth,cases,test,method,dataSets,answered,rejections";

    static Rate parse(String line) {
        String[] cells = line.split(",", -1);
        return new Rate(
                cells[0],
                cells[1],
                cells[2],
                Integer.parseInt(cells[3]),
                TestType.valueOf(cells[4]),
                cells[5],
                Integer.parseInt(cells[6]),
                Integer.parseInt(cells[7]),
                Integer.parseInt(cells[8]));
    }

    static List<Rate> of(StudySetting setting, List<Trial> trials) {
        return trials.stream()
                .flatMap(trial -> trial.verdicts.keySet().stream())
                .distinct()
                .sorted(Comparator.comparing(Trial.Key::type).thenComparing(Trial.Key::method))
                .flatMap(key -> of(setting, trials, key).stream())
                .toList();
    }

    private static Optional<Rate> of(StudySetting setting, List<Trial> trials, Trial.Key key) {

        List<Trial> asked = trials.subList(0, Math.min(trials.size(), Budget.dataSets(setting, key.method())));
        Map<Trial.Key, double[]> pools = new HashMap<>();
        List<Trial.Verdict> verdicts = asked.stream()
                .flatMap(trial -> Stream.ofNullable(trial.verdicts.get(key)))
                .toList();
        long rejections = verdicts.stream()
                .filter(verdict -> verdict.pool()
                        .map(pool -> {
                            double[] replicates = pools.computeIfAbsent(
                                    pool,
                                    unused -> trials.stream()
                                            .flatMap(trial -> Stream.ofNullable(trial.replicates.get(pool)))
                                            .mapToDouble(x -> x)
                                            .toArray());
                            return 1
                                            + Arrays.stream(replicates)
                                                    .filter(x ->
                                                            x >= verdict.statistic() - 1e-6 * (1 + verdict.statistic()))
                                                    .count()
                                    <= Trial.LEVEL * (1 + replicates.length);
                        })
                        .orElse(verdict.rejects()))
                .count();
        return asked.isEmpty()
                ? Optional.empty()
                : Optional.of(new Rate(
                        setting.design(),
                        setting.margins(),
                        setting.truth().label(),
                        setting.cases(),
                        key.type(),
                        key.method(),
                        asked.size(),
                        verdicts.size(),
                        (int) rejections));
    }

    String key() {
        return String.join(",", design, margins, truth, Integer.toString(cases));
    }

    double percent() {
        return 100.0 * rejections / dataSets;
    }

    boolean isNull() {
        return StudySetting.Truth.valueOf(truth.toUpperCase(Locale.ROOT)).isNull(type);
    }

    String line() {
        return String.join(",", key(), type.name(), method, dataSets + "," + answered + "," + rejections);
    }
}
