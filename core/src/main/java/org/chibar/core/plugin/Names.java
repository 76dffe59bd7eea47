package org.chibar.core.plugin;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chibar.core.InputException;

/**
 * Finds providers by name. Where two share one, a qualified name settles it: {@code chibar.} or the provider's package,
 * or its class, before the plain name.
 *
 * @since 2
 */
public final class Names {
    /** A provider, or one of its orders, under its plain name. */
    record Entry<T>(String name, Provider owner, T value) {
        List<String> qualified() {
            return List.of(
                    Origin.qualifier(owner) + "." + name, owner.getClass().getName() + "." + name);
        }
    }

    private Names() {}

    /**
     * The candidate with this plain or qualified name, if there is one.
     *
     * @param kind what they are, such as "solver"
     * @throws InputException if the name could mean two
     */
    public static <P extends Provider> Optional<P> find(String kind, String name, List<P> candidates) {
        return find(kind, entries(candidates), name::equals);
    }

    /** The name that a provider is shown by among its rivals. A rival never changes that of one of chibar's first providers. */
    public static String of(Provider provider, List<? extends Provider> rivals) {
        // Every replicate's provenance asks, so the usual case is kept cheap.
        return rivals.stream().filter(rival -> rival.id().equals(provider.id())).count() < 2
                ? provider.id()
                : shown(new Entry<>(provider.id(), provider, provider), entries(rivals));
    }

    /** Every name that a candidate answers to, the plain ones first. */
    public static List<String> all(List<? extends Provider> candidates) {
        return allOf(entries(candidates));
    }

    static List<String> allOf(List<? extends Entry<?>> entries) {
        return Stream.concat(
                        entries.stream().map(Entry::name),
                        entries.stream().flatMap(entry -> entry.qualified().stream()))
                .distinct()
                .toList();
    }

    static <T> Optional<T> find(String kind, List<Entry<T>> entries, Predicate<String> isTyped) {
        List<Entry<T>> found = contenders(entries.stream()
                .filter(entry ->
                        isTyped.test(entry.name) || entry.qualified().stream().anyMatch(isTyped))
                .toList());
        if (found.size() > 1) {
            throw InputException.of(
                    "name-clash",
                    "The {kind} '{name}' is provided by both {first} and {second}.",
                    "Name one in full ({names}), or remove a jar.",
                    kind,
                    found.get(0).name,
                    Origin.describe(found.get(0).owner.getClass()),
                    Origin.describe(found.get(1).owner.getClass()),
                    found.stream().map(entry -> qualified(entry, found)).toList());
        }
        return found.stream().findFirst().map(Entry::value);
    }

    static String shown(Entry<?> entry, List<? extends Entry<?>> entries) {
        List<? extends Entry<?>> alike = entries.stream()
                .filter(other -> other.name().equalsIgnoreCase(entry.name))
                .toList();
        List<Provider> contenders = contenders(alike).stream().map(Entry::owner).toList();
        return alike.size() < 2
                        || (contenders.contains(entry.owner)
                                && (contenders.size() == 1 || Origin.isBundled(entry.owner.getClass())))
                ? entry.name
                : qualified(entry, alike);
    }

    private static <E extends Entry<?>> List<E> contenders(List<E> alike) {
        List<E> firm =
                alike.stream().filter(entry -> !entry.owner().yieldsName()).toList();
        return firm.isEmpty() ? alike : firm;
    }

    private static String qualified(Entry<?> entry, List<? extends Entry<?>> alike) {
        String shorter = entry.qualified().get(0);
        return alike.stream()
                                .filter(other -> other.qualified().contains(shorter))
                                .count()
                        > 1
                ? entry.qualified().get(1)
                : shorter;
    }

    private static <P extends Provider> List<Entry<P>> entries(List<P> providers) {
        return providers.stream()
                .map(provider -> new Entry<>(provider.id(), provider, provider))
                .toList();
    }
}
