package org.chibar.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.chibar.core.result.TestResult;
import org.chibar.inference.Analysis;
import org.chibar.io.Tables;

/** Times the fixed-margins model on the example tables. Run it from the repository's root. */
public final class FixedMarginsBenchmark {
    private FixedMarginsBenchmark() {}

    /** Prints one line per case. The first is timed before the JVM has warmed up. */
    public static void main(String[] args) {
        Analysis fatherSon = analysis("father-son", "ll");
        for (String state : List.of("first", "second", "third")) {
            time(
                    "father-son ll, " + state + " fit",
                    () -> "X2 " + (float) fatherSon.fit().pearson());
        }
        for (String order : List.of("cc", "ll")) {
            time("salary-experience " + order + ", 1,000 replicates", () -> {
                TestResult typeB = analysis("salary-experience", order)
                        .nulls("monte-carlo")
                        .option("draws", 1000)
                        .test()
                        .typeB();
                return "X2 " + (float) typeB.statistic() + ", p " + (float) typeB.pValue() + ", "
                        + typeB.pValue("monte-carlo").details();
            });
        }
    }

    private static Analysis analysis(String data, String order) {
        return Analysis.of(Tables.read(Path.of("examples", data + ".csv")))
                .model("fixed-margins")
                .order(order);
    }

    private static void time(String name, Supplier<String> work) {
        long start = System.nanoTime();
        String result = work.get();
        System.out.printf(Locale.ROOT, "%-42s %7.2f s  %s%n", name, (System.nanoTime() - start) / 1e9, result);
    }
}
