package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
import org.junit.jupiter.api.Test;

/** Checks the words and numbers in the sources, which compiled code does not show. {@link DependenciesTest} has the rest. */
class ArchitectureTest {
    /** The released result types with their descriptions, and the released methods that name them. None may be added. */
    static final Set<String> RELEASED = Set.of(
            "LatentClasses",
            "Power",
            "Screen",
            "LatentClassesDescription",
            "PowerDescription",
            "ScreenDescription",
            "PowerReport",
            "ScreenReport");

    private static final Pattern COMMENT_OR_STRING =
            Pattern.compile("\"(?:\\\\.|[^\"\\\\\\n])*+\"|'\\\\?.'|/\\*.*?\\*/|//[^\\n]*", Pattern.DOTALL);
    private static final String[] LIBRARY = {
        "core",
        "parameterizations",
        "solvers",
        "inference",
        "io",
        "plugins-mtp2",
        "plugins-latentclass",
        "plugins-compare",
        "plugins-scale",
        "plugins-doses"
    };

    private record Source(String name, String text) {
        Stream<String> strings() {
            return COMMENT_OR_STRING
                    .matcher(text)
                    .results()
                    .map(MatchResult::group)
                    .filter(found -> found.startsWith("\""));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static List<Source> sources(String... modules) throws IOException {
        List<Source> sources = new ArrayList<>();
        for (String module : modules) {
            try (Stream<Path> files = Files.walk(Path.of(module, "src/main/java"))) {
                for (Path file :
                        files.filter(each -> each.toString().endsWith(".java")).toList()) {
                    sources.add(new Source(file.getFileName().toString().replace(".java", ""), Files.readString(file)));
                }
            }
        }
        assertThat(sources).hasSizeGreaterThan(modules.length * 5);
        return sources;
    }

    private static List<Source> host() throws IOException {
        return sources("core", "io", "cli").stream()
                .filter(source -> !RELEASED.contains(source.name))
                .toList();
    }

    @Test
    void theHostNamesNoModelAnalysisSolverOrOrder() throws IOException {
        Plugins plugins = Plugins.load();
        Set<String> names = Stream.concat(
                        plugins.all(Provider.class).stream().map(Provider::id),
                        plugins.orders(Options.none()).stream().map(Hypothesis::name))
                // These are also ordinary words in files, settings and reports.
                .filter(name -> !Set.of("none", "prob", "alpha").contains(name))
                .collect(Collectors.toSet());
        // Ids that are also plain words may stand in a sentence, but never alone.
        Pattern named = Pattern.compile(names.stream()
                .map(name -> name.matches("[a-z]+|chi-squared") && !name.equals("multinomial")
                        ? "^\"(chibar[ .])?" + name + "\"$|chibar " + name
                        : name + "(?!-squared)")
                .collect(Collectors.joining("|")));

        for (Source source : host()) {
            assertThat(source.strings()).as(source.name).noneMatch(named.asPredicate());
        }
    }

    @Test
    void theLibraryNamesNoFlag() throws IOException {
        for (Source source : sources(LIBRARY)) {
            assertThat(source.strings())
                    .as(source.name)
                    .noneMatch(Pattern.compile("--[a-z]|JAVA_OPTS|chibar (test|fit)")
                            .asPredicate());
        }
    }

    @Test
    void everySettingInAMessageIsAFlag() throws IOException {
        String help = Stream.of("test", "screen", "power", "scale", "doses", "coef", "compare", "classify")
                .map(command -> Run.of(command, "--help").out())
                .collect(Collectors.joining());

        assertThat(sources(LIBRARY).stream()
                        .flatMap(Source::strings)
                        .flatMap(text -> Pattern.compile("`([a-z][a-z-]*)(=[^`]*)?`")
                                .matcher(text)
                                .results())
                        .map(match -> match.group(1))
                        .distinct())
                .hasSizeGreaterThan(15)
                .allMatch(name ->
                        Pattern.compile("--" + name + "[=, ]").matcher(help).find());
    }

    @Test
    void everyToleranceHasAName() throws IOException {
        for (Source source : sources(LIBRARY)) {
            String code =
                    COMMENT_OR_STRING.matcher(source.text).replaceAll("").replaceAll("final double \\w+ =[^;]*;", "");
            assertThat(code).as(source.name).doesNotContainPattern("\\de-\\d");
        }
    }

    @Test
    void theManualListsEveryCodeAndNoOther() throws IOException {
        Pattern use = Pattern.compile(
                "(?:Message|Exception)\\s*\\.of\\(\\s*\"([a-z-]+)\"|public static final String [A-Z_]+ = \"([a-z-]+)\"");
        Set<String> used = Stream.concat(sources(LIBRARY).stream(), sources("cli").stream())
                .filter(source -> !source.name.equals("EachVariable"))
                .flatMap(source -> use.matcher(source.text).results())
                .map(match -> match.group(match.group(1) == null ? 2 : 1))
                .collect(Collectors.toSet());
        String listed = Files.readString(Path.of("docs/messages.md")).split("## Codes", 2)[1];

        assertThat(Pattern.compile("`([a-z-]+)`")
                        .matcher(listed)
                        .results()
                        .map(match -> match.group(1))
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(used);
    }

    @Test
    void everyNameThatWeTookAfterTheFirstReleaseYields() {
        List<Provider> firm = Plugins.load().all(Provider.class).stream()
                .filter(provider -> !provider.yieldsName())
                .toList();

        // These counts are those of the first release, and never rise.
        assertThat(firm).hasSize(36);
        assertThat(Plugins.of(firm.toArray(Provider[]::new)).orders(Options.none()))
                .hasSize(42);
    }
}
