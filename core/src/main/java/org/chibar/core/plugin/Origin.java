package org.chibar.core.plugin;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.net.URI;
import java.net.URL;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Where a provider came from: its jar, its version, and whether it is chibar's own. */
final class Origin {
    private static final String BUNDLED = "org.chibar.";

    private Origin() {}

    static boolean isBundled(Class<?> type) {
        return isBundled(type.getName());
    }

    /** Ours are all top-level classes. */
    static boolean isBundled(String className) {
        return className.startsWith(BUNDLED) && !className.contains("$");
    }

    /** It stays the same for ours whichever package they move to. */
    static String qualifier(Provider provider) {
        Class<?> type = provider.getClass();
        return isBundled(type) ? "chibar" : type.getPackageName().isEmpty() ? type.getName() : type.getPackageName();
    }

    /** The class and the jar that it came from. */
    static String describe(Class<?> type) {
        return type.getName() + location(type).map(path -> " in " + path).orElse("");
    }

    /** The version that its module, its manifest or Maven's record in its jar states; or else the jar's name. */
    static String version(Class<?> type) {
        return Optional.ofNullable(type.getModule().getDescriptor())
                .flatMap(ModuleDescriptor::rawVersion)
                .or(() -> attribute(type, "Implementation-Version"))
                .or(() -> fromJar(type, Origin::mavenVersion))
                .or(() -> fromJar(
                        type,
                        jar -> Optional.of(
                                "unknown, in " + Path.of(jar.getName()).getFileName())))
                .orElse("unknown");
    }

    /** An entry in the manifest of the class's jar. */
    static Optional<String> attribute(Class<?> type, String name) {
        return fromJar(
                type,
                jar -> Optional.ofNullable(jar.getManifest())
                        .map(manifest -> manifest.getMainAttributes().getValue(name))
                        .map(String::strip));
    }

    static String jar(URL url) {
        String path = url.toString().replaceFirst("^jar:", "").replaceFirst("!/.*", "");
        try {
            return Path.of(URI.create(path)).toString();
        } catch (IllegalArgumentException | FileSystemNotFoundException notAFile) {
            return path;
        }
    }

    private interface JarReader {
        Optional<String> read(JarFile jar) throws IOException;
    }

    private static Optional<String> fromJar(Class<?> type, JarReader reader) {
        return location(type).filter(path -> path.endsWith(".jar")).flatMap(path -> {
            try (JarFile jar = new JarFile(path)) {
                return reader.read(jar);
            } catch (IOException notAPlainFile) {
                return Optional.empty();
            }
        });
    }

    /** A merged jar has several records, and none of them is surely the plugin's. */
    private static Optional<String> mavenVersion(JarFile jar) throws IOException {
        List<JarEntry> records = jar.stream()
                .filter(entry -> entry.getName().matches("META-INF/maven/.*/pom\\.properties"))
                .toList();
        Properties record = new Properties();
        if (records.size() == 1) {
            record.load(jar.getInputStream(records.get(0)));
        }
        return Optional.ofNullable(record.getProperty("version"));
    }

    private static Optional<String> location(Class<?> type) {
        return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
                .map(CodeSource::getLocation)
                .map(Origin::jar);
    }
}
