package org.chibar.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompatibilityIT {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"50b4108, 10", "d8be2d4, 12"})
    void everyPublishedModuleKeepsWhatWasReleased(String commit, int modules) throws IOException, InterruptedException {
        assumeTrue(
                Release.isInHistory(commit) || "true".equals(System.getenv("CI")),
                "the released commit " + commit + " is absent; 'git fetch --unshallow' brings it");
        assertThat(Release.build(commit, directory))
                .hasSize(modules)
                .allSatisfy(module -> assertThat(Breaks.between(directory.resolve(module + ".jar"), current(module)))
                        .as(module)
                        .isEmpty());
    }

    @Test
    void breaksAreFoundAndAdditionsAreNot() throws IOException {
        Path old = jar("old", "exports p;", "void a();");
        assertThat(Breaks.between(old, jar("grown", "exports p;", "void a(); default void b() {}")))
                .isEmpty();
        assertThat(Breaks.between(old, jar("removed", "exports p;", "")))
                .singleElement()
                .asString()
                .contains("REMOVED METHOD");
        assertThat(Breaks.between(old, jar("abstract", "exports p;", "void a(); void b();")))
                .singleElement()
                .asString()
                .contains("NEW METHOD");
        assertThat(Breaks.between(old, jar("hidden", "", "void a();"))).containsExactly("lost: exports p");
    }

    @Test
    void onlyAConstructorThatCanBeCalledIsAPromise() throws IOException {
        Path old = jar("old", "exports p;", "class C { public C(int a) {} C(String b) {} }");

        assertThat(Breaks.between(old, jar("inner", "exports p;", "class C { public C(int a) {} C(long b) {} }")))
                .isEmpty();
        assertThat(Breaks.between(old, jar("outer", "exports p;", "class C { public C(char a) {} C(String b) {} }")))
                .singleElement()
                .asString()
                .contains("REMOVED CONSTRUCTOR");
        assertThat(Breaks.between(old, jar("gone", "exports p;", "")))
                .singleElement()
                .asString()
                .contains("REMOVED CLASS");
    }

    @Test
    void whatWasExperimentalMayChangeButCannotBeMarkedAfterwards() throws IOException {
        Path marked = jar(
                "marked", "exports p;", "void a(); @Experimental void b(); @Experimental class C { public int c; }");
        Path plain = jar("plain", "exports p;", "void a(); void b();");

        assertThat(Breaks.between(marked, jar("dropped", "exports p;", "void a();")))
                .isEmpty();
        assertThat(Breaks.between(marked, jar("both", "exports p;", ""))).hasSize(1);
        assertThat(Breaks.between(plain, jar("late", "exports p;", "void a(); @Experimental int b();")))
                .hasSize(1);
    }

    private static Path current(String module) {
        return Release.classPath().stream()
                .filter(jar -> jar.getFileName().toString().matches("chibar-" + module + "-\\d.*"))
                .findFirst()
                .orElseThrow(() -> new AssertionError("chibar-" + module + " is no longer built"));
    }

    private Path jar(String name, String declaration, String methods) throws IOException {
        Path root = Files.createDirectories(directory.resolve(name));
        Path module = Files.writeString(root.resolve("module-info.java"), "module m { " + declaration + " }");
        Path type = Files.writeString(
                root.resolve("I.java"),
                "package p; public interface I { " + methods + " }"
                        + " @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface Experimental {}");
        Release.run("javac", List.of("-d", root.toString(), module.toString(), type.toString()));
        Path jar = directory.resolve(name + ".jar");
        Release.run("jar", List.of("-cf", jar.toString(), "-C", root.toString(), "."));
        return jar;
    }
}
