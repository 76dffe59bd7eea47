package org.chibar.plugins.scale;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.io.ReadOptions;
import org.chibar.io.ResultReport;
import org.chibar.io.Tables;

final class Data {
    private Data() {}

    static Table named(String name, ReadOptions options) {
        Path file = Path.of("..", "shared", "data", "public", name + ".csv");
        assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), file + " is absent");
        return Tables.read(file, options);
    }

    /** Graded answers of items that follow one normal trait. */
    static int[][] answers(int items, int levels, int cases, double blank, long seed) {
        Random random = new Random(seed);
        int[][] answers = new int[cases][items];
        for (int[] row : answers) {
            double trait = 1.2 * random.nextGaussian();
            Arrays.setAll(
                    row,
                    i -> random.nextDouble() < blank
                            ? Table.MISSING
                            : (int) Math.max(
                                    0,
                                    Math.min(levels - 1, trait + random.nextGaussian() + Math.sin(i) + levels / 2.0)));
        }
        return answers;
    }

    static Table.Builder builder(int[][] answers, int levels) {
        Table.Builder table = Table.builder(Layout.of(IntStream.range(0, answers[0].length)
                .mapToObj(i -> Variable.coded("q" + i, levels))
                .toList()));
        Stream.of(answers).forEach(row -> table.add(row, 1));
        return table;
    }

    static Table table(int[][] answers, int levels) {
        return builder(answers, levels).build();
    }

    static String everyFormat(Scale scale) {
        ResultReport report = ResultReport.of(scale);
        return report.text() + report.json() + report.html();
    }
}
