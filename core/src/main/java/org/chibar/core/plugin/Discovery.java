package org.chibar.core.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;

/** Loads the providers that a class loader sees. One that is broken is left out, with a sentence that names its jar. */
final class Discovery {
    private static final String MANIFEST_VERSION = "Chibar-Interface-Version";
    /** A loader that fails for ever must not hang us. */
    private static final int MAX_FAILURES = 1000;

    final List<Provider> providers = new ArrayList<>();
    final List<Message> problems = new ArrayList<>();

    private final ClassLoader loader;
    /** One class may provide several kinds, and is then kept once. */
    private final Set<String> seen = new HashSet<>();

    Discovery(ClassLoader loader, List<Class<? extends Provider>> kinds) {
        this.loader = loader;
        kinds.forEach(this::load);
        Catalog.present(loader).forEach(this::requireListed);
    }

    /** Merging jars keeps only one service file of each name, unless the build is told to join them. */
    private void requireListed(String artifact, List<String> ids) {
        List<String> missing = ids.stream()
                .filter(id -> providers.stream()
                        .noneMatch(found -> found.id().equals(id) && Origin.isBundled(found.getClass())))
                .toList();
        if (!missing.isEmpty()) {
            problems.add(Message.of(
                    "missing-providers",
                    "The classes of {artifact} are present, but its providers {providers} were not found, so the defaults may differ. If jars were merged, join their META-INF/services files.",
                    artifact,
                    missing));
        }
    }

    private void load(Class<? extends Provider> kind) {
        Map<String, Set<String>> listed = listed(kind);
        List<Throwable> failures = new ArrayList<>();
        Iterator<? extends Provider> found = ServiceLoader.load(kind, loader).iterator();
        while (failures.size() < MAX_FAILURES) {
            try {
                if (!found.hasNext()) {
                    break;
                }
                Provider provider = found.next();
                Set<String> jars = listed.remove(provider.getClass().getName());
                if (seen.add(provider.getClass().getName())) {
                    admit(provider, kind, jars == null ? Set.of() : jars);
                }
            } catch (ServiceConfigurationError | LinkageError e) {
                failures.add(e);
            }
        }
        listed.forEach((name, jars) -> {
            // The service loader passes over a listed class of a named module by design.
            failureOf(name, kind).ifPresent(reason -> leaveOut(name + " in " + String.join(" and ", jars), reason));
        });
        if (listed.isEmpty()) {
            failures.forEach(failure -> leaveOut("of the kind " + kind.getSimpleName(), failure.toString()));
        }
    }

    private void admit(Provider provider, Class<? extends Provider> kind, Set<String> jars) {
        try {
            Optional<String> fault =
                    versionFault(provider.getClass()).or(() -> missingMethod(provider.getClass(), kind));
            if (fault.isEmpty() && !provider.id().matches("[a-z][a-z0-9-]*")) {
                fault = Optional.of("its id '" + provider.id() + "' is not lower-case letters, digits and hyphens");
            }
            if (fault.isPresent()) {
                leaveOut(Origin.describe(provider.getClass()), fault.get());
                return;
            }
            // These are called whenever anything is listed, so they must work.
            Objects.requireNonNull(provider.description(), "its description is null");
            provider.options().forEach(Objects::requireNonNull);
            provider.keys().forEach(Objects::requireNonNull);
            provider.tables().forEach(Objects::requireNonNull);
            if (provider instanceof AnalysisProvider analysis) {
                analysis.inputs().forEach(Objects::requireNonNull);
            }
            if (provider instanceof Parameterization parameterization) {
                parameterization.orders(Options.none()).forEach(Objects::requireNonNull);
            }
        } catch (RuntimeException | LinkageError e) {
            leaveOut(Origin.describe(provider.getClass()), explain(e));
            return;
        }
        if (jars.size() > 1) {
            // No name can tell two copies of a class apart. Ours are needed by everything else, so the first one stays.
            boolean kept = Origin.isBundled(provider.getClass());
            problems.add(Message.of(
                    "duplicate-plugin",
                    "The id '{name}' is provided by both {jars}, so " + (kept ? "the first is used" : "it was left out")
                            + ". Remove one of them.",
                    provider.id(),
                    String.join(" and ", jars)));
            if (!kept) {
                return;
            }
        }
        providers.add(provider);
    }

    /** The jars that list each class. The service loader does not say, and hides a second copy. */
    private Map<String, Set<String>> listed(Class<?> kind) {
        Map<String, Set<String>> listed = new LinkedHashMap<>();
        String resource = "META-INF/services/" + kind.getName();
        loader.resources(resource).forEach(url -> {
            try {
                URLConnection connection = url.openConnection();
                connection.setUseCaches(false);
                try (InputStream in = connection.getInputStream()) {
                    new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .map(line -> line.replaceAll("#.*", "").strip())
                            .filter(name -> !name.isEmpty())
                            .forEach(name -> listed.computeIfAbsent(name, unused -> new LinkedHashSet<>())
                                    .add(Origin.jar(url).replace(resource, "")));
                }
            } catch (IOException e) {
                leaveOut("in " + Origin.jar(url), e.toString());
            }
        });
        return listed;
    }

    private Optional<String> failureOf(String name, Class<?> kind) {
        try {
            Class<?> type = Class.forName(name, false, loader);
            if (type.getModule().isNamed()) {
                return Optional.of("its module does not declare it with 'provides'");
            }
            if (!kind.isAssignableFrom(type)) {
                return Optional.of("it is not a " + kind.getSimpleName());
            }
            type.getConstructor().newInstance();
            return Optional.of("its line in META-INF/services could not be read");
        } catch (ReflectiveOperationException | LinkageError e) {
            return Optional.of(explain(e));
        }
    }

    private static String explain(Throwable failure) {
        Throwable cause = failure instanceof InvocationTargetException && failure.getCause() != null
                ? failure.getCause()
                : failure;
        return (cause instanceof UnsupportedClassVersionError
                        ? "it needs a newer Java: "
                        : cause instanceof LinkageError
                                ? "it lacks a class, or was built for another interface version of chibar: "
                                : "")
                + cause;
    }

    private static Optional<String> missingMethod(Class<?> type, Class<?> kind) {
        return Stream.of(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(Method::getName)
                .sorted()
                .findFirst()
                .map(name -> "it was built for another interface version of chibar, and lacks " + kind.getSimpleName()
                        + "." + name);
    }

    private static Optional<String> versionFault(Class<?> type) {
        return (Origin.isBundled(type) ? Optional.<String>empty() : Origin.attribute(type, MANIFEST_VERSION))
                .filter(version -> IntStream.rangeClosed(1, Provider.INTERFACE_VERSION)
                        .mapToObj(Integer::toString)
                        .noneMatch(version::equals))
                .map(version -> "it was built for interface version " + version + ", and this chibar has "
                        + Provider.INTERFACE_VERSION);
    }

    private void leaveOut(String plugin, String reason) {
        problems.add(Message.of(
                "broken-plugin",
                "The plugin {plugin} was left out: {reason}. Remove or rebuild its jar.",
                plugin,
                reason));
    }
}
