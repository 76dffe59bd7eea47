package org.chibar.plugins.mtp2;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.io.ReadOptions;
import org.chibar.io.Tables;

/** Finds data sets. Other people's are not in the repository, and their tests may be skipped except in CI. */
final class PublicData {
    private PublicData() {}

    static Path file(String name) {
        Path example = Path.of("examples", name + ".csv");
        Path shared = Path.of("..", "shared", "data", "public", name + ".csv");
        assumeTrue(
                Files.exists(example) || Files.exists(shared) || "true".equals(System.getenv("CI")),
                "the public data set " + shared + " is absent");
        return Files.exists(example) ? example : shared;
    }

    static Table firstItems(String name, int items) {
        Stream<String> names =
                Tables.read(file(name)).layout().variables().stream().map(Variable::name);
        return Tables.read(
                file(name), ReadOptions.defaults().vars(names.limit(items).toArray(String[]::new)));
    }
}
