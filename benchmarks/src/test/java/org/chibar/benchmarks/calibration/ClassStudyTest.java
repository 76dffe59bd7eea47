package org.chibar.benchmarks.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassStudyTest {
    @Tag("study")
    @ParameterizedTest
    @ValueSource(strings = {"^multinomial,2000", "^ordinal,2000"})
    void knownSlopesAreCovered(String setting, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("results.csv");
        ClassStudy.main(new String[] {file.toString(), "1", setting, "300"});
        List<String> lines = Files.readAllLines(file);

        assertThat(lines).noneMatch(line -> line.contains("refused"));
        assertThat(lines.stream()
                        .filter(line -> line.contains("covers z"))
                        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                        .average()
                        .orElseThrow())
                .isBetween(93.0, 97.0);
    }
}
