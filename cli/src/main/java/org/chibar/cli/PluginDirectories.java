package org.chibar.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Plugins;

/** Loads the bundled plugins and those in the directories that the arguments name. */
final class PluginDirectories {
    static final String FLAG = "--plugins";

    private PluginDirectories() {}

    static Plugins load(String[] args) {
        List<URL> jars = new ArrayList<>();
        for (int i = 0; i < args.length && !args[i].equals("--"); i++) {
            if (args[i].equals(FLAG) && i + 1 < args.length) {
                jars.addAll(jarsIn(Path.of(args[i + 1])));
            } else if (args[i].startsWith(FLAG + "=")) {
                jars.addAll(jarsIn(Path.of(args[i].substring(FLAG.length() + 1))));
            }
        }
        ClassLoader bundled = PluginDirectories.class.getClassLoader();
        // The loader stays open, since providers load classes for as long as the command runs.
        return Plugins.load(jars.isEmpty() ? bundled : new URLClassLoader(jars.toArray(URL[]::new), bundled));
    }

    private static List<URL> jarsIn(Path directory) {
        List<URL> jars = new ArrayList<>();
        try (Stream<Path> files = Files.list(directory)) {
            for (Path jar : files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList()) {
                requireJar(jar);
                jars.add(jar.toUri().toURL());
            }
        } catch (IOException e) {
            throw new InputException(
                    "The plugin directory '" + directory + "' cannot be read.", "Give a directory that holds jars.", e);
        }
        return jars;
    }

    /** A class loader would pass over a damaged jar in silence. */
    private static void requireJar(Path jar) {
        try {
            new JarFile(jar.toFile()).close();
        } catch (IOException e) {
            throw new InputException("The plugin '" + jar + "' is not a readable jar.", "Remove or rebuild it.", e);
        }
    }
}
