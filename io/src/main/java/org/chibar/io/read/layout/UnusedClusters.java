package org.chibar.io.read.layout;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.io.read.cell.ColumnNames;
import org.chibar.io.read.pattern.Columns;
import org.chibar.io.read.settings.Settings;

/** Offers the design's settings where a column looks like the clusters, and none were named. */
final class UnusedClusters {
    private UnusedClusters() {}

    /** A column that was chosen or left out by name has been thought of. */
    static Optional<Message> note(Grid grid, Columns columns, Settings settings) {
        if (settings.design.cluster() != null || !settings.design.replicates().isEmpty() || settings.isExpected) {
            return Optional.empty();
        }
        List<String> named = Stream.of(settings.vars, settings.by, settings.exclude, settings.carried())
                .flatMap(List::stream)
                .toList();
        List<String> header = grid.header();
        return IntStream.range(0, header.size())
                .filter(c -> !named.contains(header.get(c))
                        && (columns.isUsed(c)
                                ? ColumnNames.isSurelyOfAUnit(header.get(c))
                                : ColumnNames.isOfACluster(header.get(c)))
                        && !Samples.areDistinct(grid.firstRows(), c))
                .mapToObj(c -> Message.of(
                        "unused-cluster",
                        "Column '{column}' looks like clusters, but "
                                + (columns.isUsed(c) ? "was read as a variable" : "was not used")
                                + ", and the cases were taken as independent. If they were sampled or assigned together, add `cluster={column}`, and any `design-strata`; if not, `exclude={column}`.",
                        header.get(c)))
                .findFirst();
    }
}
