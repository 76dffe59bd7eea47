package org.chibar.core.plugin;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;

/** The providers that are installed, found by {@link ServiceLoader} on the module path or class path. Immutable. */
public final class Plugins {
    private record Kind(Class<? extends Provider> type, String noun, String artifact) {}

    private static final List<Kind> KINDS = List.of(
            new Kind(Parameterization.class, "parameterization", "chibar-parameterizations or chibar-plugins-mtp2"),
            new Kind(ConstraintSolver.class, "solver", "chibar-solvers"),
            new Kind(NullDistribution.class, "null distribution", "chibar-inference"),
            new Kind(DirectTest.class, "direct test", "chibar-inference"),
            new Kind(Model.class, "model", "chibar-inference"),
            new Kind(HypothesisLanguage.class, "hypothesis language", "chibar-parameterizations"));

    private final List<Provider> providers;

    private final Map<Class<?>, List<?>> byKind = new ConcurrentHashMap<>();

    private final List<String> problems;

    private Plugins(List<Provider> providers, List<String> problems) {
        this.problems = List.copyOf(problems);
        this.providers =
                providers.stream().sorted(Comparator.comparing(Provider::id)).toList();
        for (Kind kind : KINDS) {
            Map<String, Provider> seen = new HashMap<>();
            for (Provider provider : all(kind.type)) {
                Provider earlier = seen.put(provider.id(), provider);
                if (earlier != null) {
                    throw clash(kind.noun, provider.id(), earlier, provider);
                }
            }
        }
    }

    /** The providers that the current thread's class loader sees. */
    public static Plugins load() {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return load(loader == null ? ClassLoader.getSystemClassLoader() : loader);
    }

    /**
     * The providers that a class loader sees. One that is broken is left out, and named in {@link #problems()}.
     *
     * @throws InputException if two of a kind share an id
     */
    public static Plugins load(ClassLoader loader) {
        Discovery found = new Discovery(
                loader,
                KINDS.stream().<Class<? extends Provider>>map(Kind::type).toList());
        return new Plugins(found.providers, found.problems);
    }

    /** Exactly these providers, with no discovery. */
    public static Plugins of(Provider... providers) {
        return new Plugins(List.of(providers), List.of());
    }

    /** These providers and one more. */
    public Plugins with(Provider provider) {
        return new Plugins(
                Stream.concat(providers.stream(), Stream.of(provider)).toList(), problems);
    }

    /** The providers of one kind, by id. */
    @SuppressWarnings("unchecked") // Each list was filtered by its key.
    public <P extends Provider> List<P> all(Class<P> type) {
        return (List<P>) byKind.computeIfAbsent(
                type, kind -> providers.stream().filter(kind::isInstance).toList());
    }

    /**
     * The provider of one kind with this id.
     *
     * @throws InputException if there is none, listing those that there are
     */
    public <P extends Provider> P get(Class<P> type, String id) {
        List<P> all = all(type);
        return all.stream()
                .filter(provider -> provider.id().equals(id))
                .findFirst()
                .orElseThrow(() -> unknown(
                        kind(type).noun, id, all.stream().map(Provider::id).toList()));
    }

    /** Every named order, by name. */
    public List<Hypothesis> orders(Options options) {
        Map<String, Hypothesis> orders = new TreeMap<>(Map.of("none", Hypothesis.none()));
        Map<String, Provider> owners = new HashMap<>();
        for (Parameterization provider : all(Parameterization.class)) {
            for (Hypothesis order : provider.orders(options)) {
                Provider earlier = owners.put(order.name(), provider);
                if (earlier != null) {
                    throw clash("order", order.name(), earlier, provider);
                }
                orders.put(order.name(), order);
            }
        }
        return List.copyOf(orders.values());
    }

    /** The order with this name, in any case. */
    public Hypothesis order(String name) {
        return order(name, Options.none());
    }

    /** The order with this name, in any case, with values for its options. */
    public Hypothesis order(String name, Options options) {
        List<Hypothesis> orders = orders(options);
        return orders.stream()
                .filter(order -> order.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> unknown(
                        "order", name, orders.stream().map(Hypothesis::name).toList()));
    }

    /** The hypothesis that a text states, such as {@code lor(income, satisfaction) >= 0}. */
    public Hypothesis hypothesis(String text) {
        return hypothesis(text, Options.none());
    }

    /** The hypothesis that a text states, with values for the options of its terms. */
    public Hypothesis hypothesis(String text, Options options) {
        return installed(HypothesisLanguage.class).get(0).parse(text, this, options);
    }

    /** The term that a text states, such as {@code cdf(b | a)}. A parameterization's id stands for it on all responses. */
    public Term term(String text, Options options) {
        return all(Parameterization.class).stream()
                .filter(provider -> provider.id().equals(text))
                .findFirst()
                .map(provider -> provider.term(options))
                .orElseGet(() -> installed(HypothesisLanguage.class).get(0).parseTerm(text, this, options));
    }

    /** The options that the providers declare, each name once. */
    public List<Option> options() {
        Map<String, Option> options = new TreeMap<>();
        providers.forEach(provider -> provider.options().forEach(option -> options.putIfAbsent(option.name(), option)));
        return List.copyOf(options.values());
    }

    /** A sentence for each provider that was found but could not be loaded. */
    public List<String> problems() {
        return problems;
    }

    /** The error for a name that is not among the known ones. It names the artifact to add, or the plugins that failed. */
    public InputException unknown(String kind, String name, Collection<String> known) {
        InputException plain = InputException.unknown(kind, name, known);
        // A name that is installed, and only of another kind, is a slip.
        return Catalog.artifactOf(name, kind.equals("order"))
                .filter(artifact -> kind.equals("order")
                        || providers.stream()
                                .noneMatch(provider -> provider.id().equals(name)))
                .map(artifact -> InputException.of(
                        "not-installed",
                        "The {kind} '{name}' is not installed.",
                        "Add {artifact} to the class path or module path.",
                        kind,
                        name,
                        artifact))
                .orElse(problems.isEmpty() ? plain : plain.after("{problems}", String.join(" ", problems)));
    }

    /** The providers of one kind, of which there must be some. */
    <P extends Provider> List<P> installed(Class<P> type) {
        List<P> all = all(type);
        if (all.isEmpty()) {
            throw InputException.of(
                    "not-installed",
                    "No {kind} is installed.",
                    "Add {artifact} to the class path or module path.",
                    kind(type).noun,
                    kind(type).artifact);
        }
        return all;
    }

    private static Kind kind(Class<?> type) {
        return KINDS.stream()
                .filter(kind -> kind.type == type)
                .findFirst()
                .orElse(new Kind(Provider.class, "provider", "its jar"));
    }

    private static InputException clash(String noun, String id, Provider first, Provider second) {
        return InputException.of(
                "name-clash",
                "The {kind} '{name}' is provided by both {first} and {second}.",
                "Remove one of them.",
                noun,
                id,
                Discovery.origin(first.getClass()),
                Discovery.origin(second.getClass()));
    }

    @Override
    public String toString() {
        return "Plugins " + providers.stream().map(Provider::id).toList();
    }
}
