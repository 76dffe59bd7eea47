package org.chibar.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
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
                Stream.of(fitted, parameters, posteriors)
                        .filter(Objects::nonNull)
                        .toList(),
                input);
    }

    void write(Report report, @Nullable Rows rows) {
        Map<Path, OutputFiles.Content> files = new LinkedHashMap<>();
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
