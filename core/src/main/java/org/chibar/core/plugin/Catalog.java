package org.chibar.core.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What chibar's own artifacts provide, so that an error can say which one is missing or damaged. It selects nothing. */
final class Catalog {
    private static final Properties ENTRIES = load();

    private Catalog() {}

    static Optional<String> artifactOf(String name, boolean isOrder) {
        return artifacts()
                .filter(artifact ->
                        names(artifact + (isOrder ? ".orders" : ".ids")).contains(name))
                .findFirst();
    }

    static String artifactOf(Class<?> kind) {
        return ENTRIES.getProperty("kind." + kind.getSimpleName(), "its jar");
    }

    /** The artifacts whose classes the loader has, each with the ids that it should provide. */
    static Map<String, List<String>> present(ClassLoader loader) {
        Map<String, List<String>> present = new TreeMap<>();
        artifacts()
                .filter(artifact ->
                        loader.getResource(names(artifact + ".class").get(0).replace('.', '/') + ".class") != null)
                .forEach(artifact -> present.put(artifact, names(artifact + ".ids")));
        return present;
    }

    private static Stream<String> artifacts() {
        return ENTRIES.stringPropertyNames().stream()
                .filter(key -> key.endsWith(".ids"))
                .map(key -> key.replace(".ids", ""));
    }

    private static List<String> names(String key) {
        return List.of(ENTRIES.getProperty(key, "").split(" ", -1));
    }

    private static Properties load() {
        Properties entries = new Properties();
        try (InputStream in = Objects.requireNonNull(Catalog.class.getResourceAsStream("catalog.properties"))) {
            entries.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return entries;
    }
}
