package org.chibar.core.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;

/** The names that chibar's own artifacts provide, so that an error can say which to add. It selects nothing. */
final class Catalog {
    private Catalog() {}

    static Optional<String> artifactOf(String name, boolean isOrder) {
        Properties names = new Properties();
        try (InputStream in = Objects.requireNonNull(Catalog.class.getResourceAsStream("catalog.properties"))) {
            names.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String suffix = isOrder ? ".orders" : ".ids";
        return names.stringPropertyNames().stream()
                .filter(key -> key.endsWith(suffix)
                        && List.of(names.getProperty(key, "").split(" ", -1)).contains(name))
                .map(key -> key.replace(suffix, ""))
                .findFirst();
    }
}
