package org.chibar.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.chibar.core.table.Table;
import org.chibar.io.ReadOptions;
import org.chibar.io.Tables;

final class PublicData {
    private PublicData() {}

    static Table read(String name, ReadOptions options) {
        Path file = Path.of("..", "shared", "data", "public", name + ".csv");
        assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), file + " is absent");
        return Tables.read(file, options);
    }
}
