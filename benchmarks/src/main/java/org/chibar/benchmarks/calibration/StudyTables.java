package org.chibar.benchmarks.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The tables of the studies of the defaults, of designs, of scales and of latent classes. */
final class StudyTables {
    private record Line(List<String> columns, List<String> fields) {
        String text(String column) {
            return fields.get(columns.indexOf(column));
        }

        double share(String column) {
            return 100 * Double.parseDouble(text(column)) / Double.parseDouble(text("dataSets"));
        }
    }

    private StudyTables() {}

    /** The sizes and powers of the default verdicts in a study. {@code where} ends the headings. */
    static void defaults(MarkdownPage page, String study, String where) throws IOException {
        List<Line> lines = read(study);
        page.paragraph("## The default's size" + where);
        page.paragraph("No verdict is the average share of samples whose p-value was marked, or that were refused.");
        page.header(
                List.of("Nulls", "Test", "Number", "Largest size", "No verdict", "Largest size if marks are ignored"));
        lines.stream()
                .filter(line -> line.text("null").equals("true"))
                .collect(Collectors.groupingBy(
                        line -> List.of(
                                line.text("group"),
                                line.text("hypothesis").equals("interval") ? "95% interval" : line.text("test")),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((key, group) -> page.row(List.of(
                        key.get(0),
                        key.get(1),
                        Integer.toString(group.size()),
                        MarkdownPage.percent(group.stream()
                                .mapToDouble(line -> line.share("rejections"))
                                .max()
                                .orElseThrow()),
                        MarkdownPage.percent(group.stream()
                                .mapToDouble(line -> line.share("doubted"))
                                .average()
                                .orElseThrow()),
                        MarkdownPage.percent(group.stream()
                                .mapToDouble(line -> line.share("rejections") + line.share("doubtedRejections"))
                                .max()
                                .orElseThrow()))));
        page.paragraph("## The default's power" + where);
        page.header(List.of("Alternative", "Order", "Test", "Power"));
        lines.stream()
                .filter(line -> line.text("null").equals("false"))
                .forEach(line -> page.row(List.of(
                        line.text("scenario"),
                        line.text("hypothesis"),
                        line.text("test"),
                        MarkdownPage.percent(line.share("rejections")))));
    }

    /** A study's lines as they are. */
    static void whole(MarkdownPage page, String heading, String study) throws IOException {
        List<Line> lines = read(study);
        page.paragraph(heading);
        page.header(lines.get(0).columns.stream()
                .map(column -> column.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT))
                .toList());
        lines.forEach(line -> page.row(line.fields));
    }

    private static List<Line> read(String study) throws IOException {
        List<List<String>> lines = Files.readAllLines(Path.of("benchmarks", study + ".csv")).stream()
                .skip(1)
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        return lines.stream()
                .skip(1)
                .map(fields -> new Line(lines.get(0), fields))
                .toList();
    }
}
