package org.chibar.benchmarks.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.chibar.core.result.TestType;

/** Turns the study's results into the manual's tables and plot. */
public final class Summary {
    /** A method holds its size up to here, which allows three standard errors at 2,000 data sets. */
    private static final double HOLDS = 6.5;

    private final List<Rate> rates;

    private Summary(List<Rate> rates) {
        this.rates = rates;
    }

    /** Takes the results file and the plot to write, and prints the tables. */
    public static void main(String[] args) throws IOException {
        Summary summary = new Summary(Files.readAllLines(Path.of(args[0])).stream()
                .skip(2)
                .map(Rate::parse)
                .toList());
        for (TestType type : TestType.values()) {
            summary.sizes(type);
        }
        summary.shortcut();
        Files.writeString(
                Path.of(args[1]),
                SizePlot.of(
                        summary.rates.stream()
                                .filter(rate -> rate.isNull() && isMain(rate) && rate.dataSets() >= 2000)
                                .toList(),
                        HOLDS));
    }

    private static boolean isMain(Rate rate) {
        return rate.design().matches("\\dx\\d \\w+|\\d items mtp2");
    }

    /** The main designs by cases per cell, and each other design by itself. */
    private static String group(Rate rate) {
        if (!isMain(rate)) {
            return rate.design().replaceAll(" of which.*| mtp2|3x3 tp2 ", "");
        }
        int size = rate.design().charAt(0) - '0';
        return rate.cases() / (rate.design().contains("items") ? 1 << size : size * size) + " per cell";
    }

    private void sizes(TestType type) {
        List<Rate> nulls = rates.stream()
                .filter(rate ->
                        rate.type() == type && rate.isNull() && !rate.method().equals(Trial.FULL_BOOTSTRAP))
                .toList();
        List<String> groups = nulls.stream().map(Summary::group).distinct().toList();
        header(
                "Largest size, type " + type,
                Stream.concat(Stream.of("Method"), groups.stream()).toList());
        nulls.stream()
                .map(Rate::method)
                .distinct()
                .sorted()
                .forEach(method -> row(Stream.concat(
                                Stream.of("`" + method + "`"),
                                groups.stream()
                                        .map(group -> nulls.stream()
                                                .filter(rate -> rate.method().equals(method)
                                                        && group(rate).equals(group))
                                                .max(Comparator.comparingDouble(Rate::percent))
                                                .map(worst -> (worst.percent() > HOLDS
                                                                ? "**" + percent(worst.percent()) + "**"
                                                                : percent(worst.percent()))
                                                        + (worst.dataSets() <= 300 ? "†" : ""))
                                                .orElse("")))
                        .toList()));
    }

    private void shortcut() {
        header("The shortcut", List.of("Setting", "Test", "Pooled", "Full"));
        rates.stream()
                .filter(full -> full.method().equals(Trial.FULL_BOOTSTRAP) && full.isNull())
                .forEach(full -> rates.stream()
                        .filter(rate -> rate.key().equals(full.key())
                                && rate.type() == full.type()
                                && rate.method().equals("bootstrap"))
                        .forEach(pooled -> row(List.of(
                                full.key().replace(",", ", "),
                                full.type().name(),
                                percent(pooled.percent()),
                                percent(full.percent())))));
    }

    private static String percent(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }

    private static void header(String title, List<String> columns) {
        System.out.println("\n" + title + "\n");
        row(columns);
        row(Collections.nCopies(columns.size(), "---"));
    }

    private static void row(List<String> cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }
}
