package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the manual's examples. */
class ManualIT {
    private static final Path COOKBOOK = Path.of("docs/hypotheses.md");

    @TempDir
    Path directory;

    /** Files that a command writes go to the temporary directory. */
    private List<Run> commands(String text) {
        return Snippets.blocks(text, "sh").stream()
                .flatMap(String::lines)
                .filter(line -> line.startsWith("./chibar "))
                .map(line -> line.replaceAll(" +# .*", ""))
                .map(line -> run(line
                        + (line.contains(" examples/")
                                ? " --format json"
                                        + (line.matches("./chibar (scale|classify|describe) .*") ? "" : " --draws 50")
                                : "")))
                .toList();
    }

    private Run run(String line) {
        return Run.of(Pattern.compile("'([^']*)'|\\S+")
                .matcher(line)
                .results()
                .skip(1)
                .map(word -> word.group(1) != null ? word.group(1) : word.group())
                .map(word -> word.matches("\\w+\\.(csv|html)")
                        ? directory.resolve(word).toString()
                        : word)
                .toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/library.md",
                "docs/analyses.md",
                "docs/messages.md",
                "docs/formats.md",
                "docs/latent-classes.md",
                "docs/screen.md",
                "docs/scale.md",
                "docs/compare.md",
                "docs/exact-tests.md"
            })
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/choosing.md",
                "docs/tutorial-questionnaire.md",
                "docs/tutorial-mobility.md",
                "docs/tutorial-dose-response.md",
                "docs/hypotheses.md",
                "docs/p-values.md",
                "docs/fixed-margins.md",
                "docs/latent-classes.md",
                "docs/screen.md",
                "docs/scale.md",
                "docs/compare.md",
                "docs/exact-tests.md",
                "docs/output.md"
            })
    void theOtherCommandsRun(String page) throws IOException {
        assertThat(commands(Files.readString(Path.of(page)).replaceFirst("(?s).*\n## Other models", "")))
                .isNotEmpty()
                .allSatisfy(run -> assertThat(run.status()).as(run.err()).isZero());
    }

    /** A block of text after a command is a part of what that command prints. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/tutorial-questionnaire.md",
                "docs/tutorial-dose-response.md",
                "docs/tutorial-mobility.md"
            })
    void theOutputThatIsShownIsWhatIsPrinted(String page) throws IOException {
        List<MatchResult> shown = Pattern.compile("```sh\n(\\./chibar [^\n]*)\n```\n\n```text\n([^`]*)```")
                .matcher(Files.readString(Path.of(page)))
                .results()
                .toList();
        assertThat(shown)
                .isNotEmpty()
                .allSatisfy(match -> assertThat(run(match.group(1)).prose())
                        .containsSubsequence(Stream.of(match.group(2).split("\\.\\.\\.", -1))
                                .map(part -> part.strip().replaceAll("\\s+", " "))
                                .toList()));
    }

    @Test
    void theHelpsExamplesRun() {
        assertThat(Resources.lines("examples.txt").stream().filter(line -> line.contains(" examples/")))
                .hasSizeGreaterThan(8)
                .allSatisfy(line -> assertThat(run(line).status()).as(line).isZero());
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            for (Path page : Stream.concat(
                            Stream.of(
                                    Path.of("README.md"),
                                    Path.of("examples/README.md"),
                                    Path.of("benchmarks/README.md"),
                                    Path.of("references/README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList()) {
                assertThat(Pattern.compile("]\\(([\\w./-]+)[#)]")
                                .matcher(Files.readString(page))
                                .results()
                                .map(link -> page.resolveSibling(link.group(1))))
                        .allMatch(Files::exists);
            }
        }
    }

    @Test
    void everyExportedTypeHasJavadoc() throws IOException {
        Pattern undocumented = Pattern.compile(
                "(?<!\\*/)\\n(\\n| *@.*\\n)+ *public ([a-z]+ )*(class|interface|record|enum) |[{;}]\\n *public ([a-z]+ )*(class|interface|record|enum) ");
        List<Path> sources = new ArrayList<>();
        for (String module : List.of(
                "core",
                "parameterizations",
                "inference",
                "io",
                "plugins-latentclass",
                "plugins-compare",
                "plugins-scale",
                "testkit")) {
            Path root = Path.of(module, "src/main/java");
            for (MatchResult export : Pattern.compile("exports (.*);")
                    .matcher(Files.readString(root.resolve("module-info.java")))
                    .results()
                    .toList()) {
                try (Stream<Path> files =
                        Files.list(root.resolve(export.group(1).replace('.', '/')))) {
                    files.filter(Files::isRegularFile).forEach(sources::add);
                }
            }
        }
        assertThat(sources)
                .allSatisfy(source -> assertThat(source)
                        .content()
                        .matches(
                                text -> !text.contains("\npublic ") || text.contains("\n * @since "),
                                source + " has @since"));
        assertThat(sources)
                .hasSizeGreaterThan(80)
                .allSatisfy(source -> assertThat(
                                undocumented.matcher(Files.readString(source)).find())
                        .as(source.toString())
                        .isFalse());
    }
}
