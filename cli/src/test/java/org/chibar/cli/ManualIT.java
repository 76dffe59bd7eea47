package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the manual's examples. */
class ManualIT {
    private static final Path COOKBOOK = Path.of("docs/hypotheses.md");

    @TempDir
    Path directory;

    private static List<Run> commands(String text) {
        return Snippets.blocks(text, "sh").stream()
                .flatMap(String::lines)
                .map(line -> Pattern.compile("'([^']*)'|\\S+")
                        .matcher(line + " --format json --draws 50")
                        .results()
                        .skip(1)
                        .map(word -> word.group(1) != null ? word.group(1) : word.group())
                        .toArray(String[]::new))
                .map(Run::of)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/library.md"})
    void javaExamplesRun(String page) throws Exception {
        List<String> blocks = Snippets.blocks(Files.readString(Path.of(page)), "java");
        assertThat(Snippets.run(
                        blocks.stream().map(code -> code + "results.add(true);").toList(), directory))
                .isNotEmpty()
                .hasSameSizeAs(blocks);
    }

    @Test
    void eachRecipeGivesOneFitByNameInTextAndInJava() throws Exception {
        List<String> sections = List.of(
                Files.readString(COOKBOOK).split("\n## Other models", 2)[0].split("\n### ", -1));
        List<String> recipes = sections.subList(1, sections.size());
        List<String> code = new ArrayList<>(Snippets.blocks(sections.get(0), "java"));
        for (String recipe : recipes) {
            String file = Pattern.compile("examples/\\S+")
                    .matcher(recipe)
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group();
            code.add(Snippets.blocks(recipe, "java").get(0) + "results.add(Analysis.of(Tables.read(Path.of(\"" + file
                    + "\"))).hypothesis(h).fit().deviance());");
        }
        List<?> deviances = Snippets.run(code, directory);
        assertThat(deviances).hasSameSizeAs(recipes).hasSizeGreaterThan(20);
        for (int i = 0; i < recipes.size(); i++) {
            for (Run run : commands(recipes.get(i))) {
                assertThat(run.number("/fit/deviance"))
                        .as(recipes.get(i))
                        .isCloseTo((Double) deviances.get(i), within(1e-5));
                assertThat(run.json().keySet())
                        .as(recipes.get(i))
                        .anyMatch(key -> key.startsWith("/tests/typeB/pValues/"));
            }
        }
    }

    @Test
    void theOtherCommandsRun() throws IOException {
        assertThat(commands(Files.readString(COOKBOOK).split("\n## Other models", 2)[1]
                        + Files.readString(Path.of("docs/p-values.md"))
                        + Files.readString(Path.of("docs/fixed-margins.md"))))
                .isNotEmpty()
                .allSatisfy(run -> assertThat(run.status()).as(run.err()).isZero());
    }
}
