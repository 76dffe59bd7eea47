package org.chibar.benchmarks.calibration;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chibar.core.plugin.Context;

/** Measures how often the default p-values reject. A scenario whose result is in the file is not run again. */
public final class Defaults {
    private static final double SUSPECT = 0.06;
    private static final int CONFIRMING = 10_000;

    private Defaults() {}

    /** Takes the results file, the seed, and optionally a pattern for the scenarios and a limit on their data sets. */
    public static void main(String[] args) throws IOException {
        Results results = new Results(args, Scenario.HEADER);
        Context context = results.context();
        for (Scenario scenario : Scenarios.all()) {
            results.add(scenario.key(), () -> line(scenario, results, context));
        }
        for (WorstNull search : WorstNull.ALL) {
            String pattern =
                    WorstNull.GROUP + "," + search.name() + ":[^,]*," + search.hypothesis() + "," + search.type();
            results.add(
                    WorstNull.GROUP + "," + search,
                    Pattern.compile(pattern),
                    () -> line(search.search(context), results, context));
        }
        summarize(results.rows().stream().map(line -> line.split(",", -1)).toList());
    }

    private static List<String> line(Scenario scenario, Results results, Context context) {
        Scenario.Tally tally =
                scenario.times(results.limit(scenario.dataSets())).run(context);
        // Among hundreds of nulls some come out high by chance, so those get more data sets, which include the first.
        boolean suspect = scenario.isNull() && tally.rate() > SUSPECT && tally.dataSets() < results.limit(CONFIRMING);
        return List.of(scenario.line(
                suspect ? scenario.times(results.limit(CONFIRMING)).run(context) : tally));
    }

    /** For each group and test, the null with the most rejections, and the most that would be if doubts were ignored. */
    private static void summarize(List<String[]> rows) {
        System.out.println(
                "\n| Nulls | Test | Number | Largest size | With no verdict | Largest size at face value |\n| --- | --- | --- | --- | --- | --- |");
        rows.stream()
                .filter(row -> row[4].equals("true"))
                .collect(Collectors.groupingBy(row -> row[0] + " | " + row[3], LinkedHashMap::new, Collectors.toList()))
                .forEach((group, members) -> System.out.printf(
                        Locale.ROOT,
                        "| %s | %d | %.1f | %.0f | %.1f |%n",
                        group,
                        members.size(),
                        members.stream()
                                .mapToDouble(row -> percent(row, 6))
                                .max()
                                .orElseThrow(),
                        members.stream()
                                .mapToDouble(row -> percent(row, 7))
                                .average()
                                .orElseThrow(),
                        members.stream()
                                .mapToDouble(row -> percent(row, 6) + percent(row, 8))
                                .max()
                                .orElseThrow()));
    }

    private static double percent(String[] row, int column) {
        return 100 * Double.parseDouble(row[column]) / Double.parseDouble(row[5]);
    }
}
