package org.chibar.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;

/** Loads the bundled plugins and those in the directories that the arguments name. */
final class PluginDirectories {
    static final String FLAG = "--plugins";

    private static final String SERVICES = "META-INF/services/";
    private static final String INTERFACES = Provider.class.getPackageName() + ".";

    private final Set<Path> jars = new LinkedHashSet<>();

    static List<Path> named(String[] args) {
        List<Path> folders = new ArrayList<>();
        for (int i = 0; i < args.length && !args[i].equals("--"); i++) {
            if (args[i].equals(FLAG) && i + 1 < args.length) {
                folders.add(Path.of(args[i + 1]));
            } else if (args[i].startsWith(FLAG + "=")) {
                folders.add(Path.of(args[i].substring(FLAG.length() + 1)));
            }
        }
        return folders;
    }

    /** A jar that cannot be used gets a warning, and the others are loaded. */
    Plugins load(List<Path> folders, Terminal terminal) {
        folders.forEach(folder -> add(folder, terminal));
        ClassLoader bundled = PluginDirectories.class.getClassLoader();
        // The loader stays open, since providers load classes for as long as the command runs.
        return Plugins.load(
                jars.isEmpty()
                        ? bundled
                        : new URLClassLoader(
                                jars.stream().map(PluginDirectories::url).toArray(URL[]::new), bundled));
    }

    /** The plugin jar whose code was running when this was thrown, if any was. */
    Optional<Path> culprit(Throwable failure) {
        return Stream.of(failure.getStackTrace())
                .flatMap(frame -> jarOf(frame.getClassName()).stream())
                .findFirst();
    }

    Optional<Path> jarOf(String className) {
        return jars.stream()
                .filter(jar -> {
                    try (JarFile file = new JarFile(jar.toFile())) {
                        return file.getEntry(className.replace('.', '/') + ".class") != null;
                    } catch (IOException e) {
                        return false;
                    }
                })
                .findFirst();
    }

    private void add(Path directory, Terminal terminal) {
        try (Stream<Path> files = Files.list(directory.toRealPath())) {
            files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .filter(jar -> isReadable(jar, terminal))
                    .forEach(jars::add);
        } catch (IOException e) {
            throw InputException.of(
                            "unreadable-file",
                            "The plugin directory '{path}' cannot be read.",
                            "Give a directory that holds jars.",
                            directory)
                    .causedBy(e);
        }
    }

    /** Looks for the faults in a jar that a class loader would not report. */
    private static boolean isReadable(Path jar, Terminal terminal) {
        try (JarFile file = new JarFile(jar.toFile())) {
            List<String> listed = file.stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.startsWith(SERVICES + INTERFACES))
                    .map(name -> name.substring(SERVICES.length()))
                    .toList();
            listed.stream()
                    .filter(name -> Provider.class.getResource(name.substring(INTERFACES.length()) + ".class") == null)
                    .forEach(name -> terminal.warn(
                            "The plugin '" + jar + "' was built for another interface version of chibar, which has "
                                    + name + ". That part of it is left out."));
            JarEntry module = file.getJarEntry("module-info.class");
            if (module != null) {
                ModuleDescriptor.read(file.getInputStream(module)).provides().stream()
                        .map(ModuleDescriptor.Provides::service)
                        .filter(name -> name.startsWith(INTERFACES) && !listed.contains(name))
                        .forEach(name -> terminal.warn("The plugin '" + jar
                                + "' declares providers in its module only, so they are left out. List them in "
                                + SERVICES + name + " too."));
            }
            return true;
        } catch (IOException | InvalidModuleDescriptorException e) {
            terminal.warn("The plugin '" + jar + "' is not a readable jar, and was left out. Remove or rebuild it.");
            return false;
        }
    }

    private static URL url(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
