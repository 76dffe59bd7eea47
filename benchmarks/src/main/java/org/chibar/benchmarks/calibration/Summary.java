package org.chibar.benchmarks.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.chibar.core.result.TestType;

/** Turns the study's results into the manual's tables and plot. */
public final class Summary {
    /** A method holds its size up to here, which allows three standard errors at 2,000 data sets. */
    private static final double HOLDS = 6.5;

    static final Path TABLES = Path.of("docs/calibration-tables.md");

    private final List<Rate> rates;

    private Summary(List<Rate> rates) {
        this.rates = rates;
    }

    /** Writes the manual's tables and plot from the studies' files. */
    public static void main(String[] args) throws IOException {
        Summary summary = read();
        Files.writeString(TABLES, summary.tables());
        Files.writeString(
                Path.of("docs/calibration.svg"),
                SizePlot.of(
                        summary.rates.stream()
                                .filter(rate -> rate.isNull() && isMain(rate) && rate.dataSets() >= 2000)
                                .toList(),
                        HOLDS));
    }

    static Summary read() throws IOException {
        return new Summary(Files.readAllLines(Path.of("benchmarks/calibration.csv")).stream()
                .skip(2)
                .map(Rate::parse)
                .toList());
    }

    String tables() throws IOException {
        MarkdownPage page = new MarkdownPage();
        page.paragraph("# Calibration tables");
        page.paragraph(
                "`benchmarks/run calibration-summary` writes this page from [the studies](../benchmarks/README.md). Rates are in percent, at the 5% level. [Calibration](calibration.md) has the conclusions.");
        StudyTables.defaults(page, "defaults", "");
        StudyTables.defaults(page, "designs", " under designs and skip rules");
        page.paragraph("## Every method's size");
        page.paragraph(
                "The largest rate among the null settings of the plain designs, which have no floor or ceiling. Bold is above "
                        + HOLDS + ", and † marks 300 data sets or fewer.");
        for (TestType type : TestType.values()) {
            sizes(type, page);
        }
        shortcut(page);
        StudyTables.whole(page, "## Scales", "scale");
        StudyTables.whole(page, "## Traits", "traits");
        StudyTables.whole(page, "## Items in groups", "functioning");
        StudyTables.whole(page, "## Doses and repeated measures", "doses");
        StudyTables.whole(page, "## Coefficients as terms", "terms");
        StudyTables.whole(page, "## Latent classes", "classes");
        return page.toString();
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

    private void sizes(TestType type, MarkdownPage page) {
        List<Rate> nulls = rates.stream()
                .filter(rate ->
                        rate.type() == type && rate.isNull() && !rate.method().equals(Trial.FULL_BOOTSTRAP))
                .toList();
        List<String> groups = nulls.stream().map(Summary::group).distinct().toList();
        page.paragraph("Type " + type + ":");
        page.header(Stream.concat(Stream.of("Method"), groups.stream()).toList());
        nulls.stream()
                .map(Rate::method)
                .distinct()
                .sorted()
                .forEach(method -> page.row(Stream.concat(
                                Stream.of("`" + method + "`"),
                                groups.stream()
                                        .map(group -> nulls.stream()
                                                .filter(rate -> rate.method().equals(method)
                                                        && group(rate).equals(group))
                                                .max(Comparator.comparingDouble(Rate::percent))
                                                .map(worst -> (worst.percent() > HOLDS
                                                                ? "**" + MarkdownPage.percent(worst.percent()) + "**"
                                                                : MarkdownPage.percent(worst.percent()))
                                                        + (worst.dataSets() <= 300 ? "†" : ""))
                                                .orElse("")))
                        .toList()));
    }

    private void shortcut(MarkdownPage page) {
        page.paragraph("The shortcut that pools replicates, beside the full bootstrap with 199:");
        page.header(List.of("Setting", "Test", "Pooled", "Full"));
        rates.stream()
                .filter(full -> full.method().equals(Trial.FULL_BOOTSTRAP) && full.isNull())
                .forEach(full -> rates.stream()
                        .filter(rate -> rate.key().equals(full.key())
                                && rate.type() == full.type()
                                && rate.method().equals("bootstrap"))
                        .forEach(pooled -> page.row(List.of(
                                full.key().replace(",", ", "),
                                full.type().name(),
                                MarkdownPage.percent(pooled.percent()),
                                MarkdownPage.percent(full.percent())))));
    }
}
