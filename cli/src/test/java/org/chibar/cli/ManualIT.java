package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chibar.cli.ManualPage.Example;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs every example on every page of the manual and in the help. One that it cannot run fails, unless it is excused. */
class ManualIT {
    /** The examples that are not run here: those of this kind, on these pages, that start in this way. */
    private record Excuse(String page, String kind, String start, String reason) {
        boolean covers(Example example) {
            return example.page().matches(page)
                    && example.kind().equals(kind)
                    && example.code().startsWith(start);
        }
    }

    private static final List<Excuse> EXCUSES = List.of(
            new Excuse(".*", "r", "", "the R check runs it"),
            new Excuse("docs/architecture.md", "mermaid", "", "a diagram"),
            new Excuse("docs/command-line.md", "", "chibar test FILE", "a synopsis"),
            new Excuse("docs/input.md", "", "cases ", "three layouts drawn side by side"),
            new Excuse("docs/formats.md", "sh", "awk ", "it writes the ten million rows of a benchmark"),
            new Excuse("docs/formats.md", "sh", "JAVA_OPTS=", "that benchmark"),
            new Excuse("benchmarks/README.md", "sh", "benchmarks/run ", "studies that take hours"),
            new Excuse("references/README.md", "sh", "python3 ", "it rewrites the reference values, and needs SciPy"),
            new Excuse(
                    "docs/plugins.md", "java", "class RisingTest", "it needs the testkit; ExamplesIT builds its like"),
            new Excuse("examples/README.md", "inline", "chibar ridits ", "ExamplesIT builds that plugin and runs it"));

    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");

    @TempDir
    Path directory;

    static Stream<ManualPage> pages() throws IOException {
        return Stream.concat(ManualPage.all().stream(), Stream.of(ManualPage.help()))
                .filter(page -> !page.examples().isEmpty());
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("pages")
    void everyExampleRuns(ManualPage page) throws Exception {
        runExamples(page);
    }

    @Test
    void everyExcuseIsStillNeeded() throws IOException {
        List<Example> all = pages().flatMap(page -> page.examples().stream()).toList();

        assertThat(all).hasSizeGreaterThan(150);
        assertThat(EXCUSES).allMatch(excuse -> all.stream().anyMatch(excuse::covers));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "```python\nprint(1)\n```",
                "```\n./chibar plugins\n```",
                "- In a list:\n  ```sh\n  make\n  ```",
                "```sh\n./chibar fit examples/small-3x3.csv\n```",
                "```sh\n./chibar plugins\n```\n\n```text\nNot printed\n```",
                "```java\nassert 1 > 2;\n```",
                "Run `chibar fit FILE --no-such-flag`."
            })
    void anExampleThatIsWrongOrUnknownFails(String text) {
        assertThatThrownBy(() -> runExamples(new ManualPage("new.md", text)))
                .isInstanceOfAny(AssertionError.class, InvocationTargetException.class);
    }

    /** In the order of the page, so that a command can read what an earlier one wrote. */
    private void runExamples(ManualPage page) throws Exception {
        List<String> statements = new ArrayList<>();
        String printed = "";
        List<Example> examples = page.examples();
        for (int k = 0; k < examples.size(); k++) {
            Example example = examples.get(k);
            boolean outputIsShown =
                    k + 1 < examples.size() && examples.get(k + 1).kind().equals("text");
            if (EXCUSES.stream().anyMatch(excuse -> excuse.covers(example))) {
                continue;
            }
            String code = example.code();
            switch (example.kind()) {
                case "sh" -> printed = shell(example, outputIsShown);
                case "inline" -> succeed(filledIn(code));
                // It is a part of what the last command printed, and dots stand for the rest.
                case "text" ->
                    assertThat(printed)
                            .as(example.toString())
                            .containsSubsequence(Stream.of(code.split("\\.\\.\\.", -1))
                                    .map(part -> part.strip().replaceAll("\\s+", " "))
                                    .toList());
                case "java" -> {
                    if (code.startsWith("package ")) {
                        fitsItsOwnOrder((Parameterization) Snippets.instance(code, directory));
                    } else {
                        statements.add(code + "results.add(true);");
                    }
                }
                case "csv" -> readsAsAHypothesis(code);
                case "xml" -> namesAnArtifact(code);
                default -> fail("Teach this test to run it, or excuse it with a reason: " + example);
            }
        }
        if (!statements.isEmpty()) {
            assertThat(Snippets.run(statements, directory)).hasSameSizeAs(statements);
        }
    }

    /** Returns what it printed. */
    private String shell(Example example, boolean outputIsShown) throws Exception {
        if (!example.code().contains("chibar completion")) {
            assertThat(example.code())
                    .as("Only chibar can be run here: %s", example)
                    .matches("(\\./)?chibar .*");
            // Fewer draws save minutes, and change only the last digits.
            boolean shorten = !outputIsShown && example.code().matches("\\S+ (test|fit|power|compare) (?!.*--draws).*");
            return succeed(example.code() + (shorten ? " --draws 50" : "")).prose();
        }
        // These lines hand the script to the shell, so a real one runs them.
        Files.writeString(
                directory.resolve("script"), succeed("chibar completion").out());
        Process bash = new ProcessBuilder(
                        "bash", "-c", "chibar() { cat script; }; " + example.code() + " && complete -p chibar")
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(bash.waitFor()).as("%s%n%s", example, output).isZero();
        return output;
    }

    /** A sentence may only name a subcommand, or have a placeholder. */
    private static String filledIn(String command) {
        return command.matches("\\S+ [a-z]+")
                ? command + " --help"
                : command.replace(" COMMAND", " test").replace(" FILE", " examples/perugia-exam.csv");
    }

    /** A file with no directory is one that the page writes, and lies in the temporary directory. */
    private Run succeed(String line) {
        Run run = Run.of(WORD.matcher(line)
                .results()
                .skip(1)
                .map(word -> word.group().replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
                .map(word -> word.matches("[\\w-]+\\.(csv|html|json)")
                        ? directory.resolve(word).toString()
                        : word)
                .toArray(String[]::new));
        assertThat(run.status()).as("%s%n%s", line, run.err()).isZero();
        return run;
    }

    private static void fitsItsOwnOrder(Parameterization plugin) {
        Table table = Table.of(Layout.of(Variable.coded("y", 3)), 30, 10, 60);

        assertThat(Analysis.of(table)
                        .hypothesis(plugin.orders(Options.none()).get(0))
                        .fit()
                        .activeConstraints())
                .isNotEmpty();
    }

    private void readsAsAHypothesis(String matrix) throws IOException {
        Path file = Files.writeString(directory.resolve("matrix.csv"), matrix);
        Files.writeString(directory.resolve("counts.csv"), "g,y\n1,0\n1,1\n2,0\n2,1\n3,0\n3,1\n");

        assertThat(succeed("chibar fit counts.csv --by g --format json --hypothesis '@" + file + "'")
                        .number("/fit/constraints/count"))
                .isEqualTo(matrix.lines().count() - 1.0);
    }

    private static void namesAnArtifact(String dependency) throws IOException {
        assertThat(Files.readString(Path.of("all/pom.xml")))
                .contains(Pattern.compile("<(groupId|artifactId|version)>.*")
                        .matcher(dependency)
                        .results()
                        .map(MatchResult::group)
                        .toList());
    }

    @Tag("slow")
    @Test
    void eachRecipeGivesOneFitByNameInTextAndInJava() throws Exception {
        List<ManualPage> sections = Stream.of(Files.readString(Path.of("docs/hypotheses.md"))
                        .split("\n## Other models", 2)[0]
                        .split("\n### ", -1))
                .map(text -> new ManualPage(text.lines().findFirst().orElseThrow(), text))
                .toList();
        List<ManualPage> recipes = sections.subList(1, sections.size());
        List<String> code = new ArrayList<>();
        for (ManualPage recipe : recipes) {
            String file = Pattern.compile("examples/\\S+")
                    .matcher(recipe.text())
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group();
            code.add(recipe.code("java").get(0) + "results.add(Analysis.of(Tables.read(Path.of(\"" + file
                    + "\"))).hypothesis(h).fit().deviance());");
        }
        code.addAll(sections.get(0).code("java"));
        List<?> deviances = Snippets.run(code, directory);

        assertThat(deviances).hasSameSizeAs(recipes).hasSizeGreaterThan(20);
        for (int i = 0; i < recipes.size(); i++) {
            for (String line : recipes.get(i).code("sh")) {
                Run run = succeed(line + " --format json --draws 50");
                assertThat(run.number("/fit/deviance")).as(line).isCloseTo((Double) deviances.get(i), within(1e-5));
                assertThat(run.json().keySet()).as(line).anyMatch(key -> key.startsWith("/tests/typeB/pValues/"));
            }
        }
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        for (ManualPage page : ManualPage.all()) {
            assertThat(Pattern.compile("]\\(([\\w./-]+)[#)]")
                            .matcher(page.text())
                            .results()
                            .map(link -> Path.of(page.name()).resolveSibling(link.group(1))))
                    .as(page.name())
                    .allMatch(Files::exists);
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
                "plugins-doses",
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
