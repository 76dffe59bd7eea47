package org.chibar.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.io.Report;
import org.chibar.io.Rows;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name files to write. */
final class OutputFlags {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            order = 35,
            description = "Write the report as one HTML page, with figures.")
    @Nullable
    Path html;

    @Option(
            names = "--fitted-csv",
            paramLabel = "FILE",
            order = 36,
            description = "Write the observed and fitted counts as CSV.")
    @Nullable
    Path fitted;

    @Option(names = "--parameters-csv", paramLabel = "FILE", order = 37, description = "Write every estimate as CSV.")
    @Nullable
    Path parameters;

    @Option(
            names = "--posteriors",
            paramLabel = "FILE",
            order = 38,
            description = "Write each input row's latent class probabilities as CSV.")
    @Nullable
    Path posteriors;

    boolean needsRows() {
        return posteriors != null;
    }

    /** Called before any long work. */
    void check(Optional<Path> input) {
        OutputFiles.check(
                Stream.of(html, fitted, parameters, posteriors)
                        .filter(Objects::nonNull)
                        .toList(),
                input);
    }

    void write(Report report, @Nullable Rows rows, List<String> command) {
        Map<Path, OutputFiles.Content> files = new LinkedHashMap<>();
        if (html != null) {
            files.put(html, out -> out.write(report.html(command)));
        }
        if (fitted != null) {
            files.put(fitted, report::writeFitted);
        }
        if (parameters != null) {
            files.put(parameters, report::writeParameters);
        }
        if (posteriors != null) {
            files.put(posteriors, out -> report.writePosteriors(Objects.requireNonNull(rows), out));
        }
        OutputFiles.write(files);
    }
}
