package org.chibar.core.plugin;

import java.lang.ref.SoftReference;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;
import org.jspecify.annotations.Nullable;

/**
 * The providers that are installed, found by {@link ServiceLoader} on the module path or class path. Immutable.
 *
 * @since 1
 */
public final class Plugins {
    private record Kind(Class<? extends Provider> type, String noun) {}

    private static final List<Kind> KINDS = List.of(
            new Kind(Parameterization.class, "parameterization"),
            new Kind(ConstraintSolver.class, "solver"),
            new Kind(NullDistribution.class, "null distribution"),
            new Kind(DirectTest.class, "direct test"),
            new Kind(Model.class, "model"),
            new Kind(AnalysisProvider.class, "analysis"),
            new Kind(HypothesisLanguage.class, "hypothesis language"));

    /** Soft, since the providers refer to their loader, which must be free to go. */
    private static final Map<ClassLoader, SoftReference<Plugins>> SHARED = new WeakHashMap<>();

    private final List<Provider> providers;
    private volatile @Nullable Map<String, String> versions;

    private final Map<Class<?>, List<?>> byKind = new ConcurrentHashMap<>();

    private final List<Message> problems;

    private Plugins(List<Provider> providers, List<Message> problems) {
        this.problems = List.copyOf(problems);
        // Among equals ours come first, so that a tie never depends on the order of the jars.
        this.providers = providers.stream()
                .sorted(Comparator.comparing(Provider::id)
                        .thenComparing(provider -> !Origin.isBundled(provider.getClass()))
                        .thenComparing(provider -> provider.getClass().getName()))
                .toList();
    }

    /** The providers that the current thread's class loader sees, or chibar's own loader if that one does not see chibar. */
    public static Plugins load() {
        return load(loaderThatSees(Plugins.class));
    }

    /**
     * The same for a loader that sees the given class, and found only once for each loader.
     *
     * @since 2
     */
    public static Plugins shared(Class<?> caller) {
        ClassLoader loader = loaderThatSees(caller);
        synchronized (SHARED) {
            SoftReference<Plugins> kept = SHARED.get(loader);
            Plugins known = kept == null ? null : kept.get();
            if (known != null) {
                return known;
            }
        }
        Plugins found = load(loader);
        synchronized (SHARED) {
            SHARED.put(loader, new SoftReference<>(found));
        }
        return found;
    }

    private static ClassLoader loaderThatSees(Class<?> type) {
        ClassLoader own = Objects.requireNonNullElseGet(type.getClassLoader(), ClassLoader::getSystemClassLoader);
        ClassLoader ofThread = Thread.currentThread().getContextClassLoader();
        try {
            return ofThread != null
                            && Class.forName(type.getName(), false, ofThread).equals(type)
                    ? ofThread
                    : own;
        } catch (ClassNotFoundException e) {
            return own;
        }
    }

    /** The providers that a class loader sees. One that is broken is left out, and named in {@link #problems()}. */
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
     * The provider of one kind with this id, or with this {@linkplain Names qualified name}.
     *
     * @throws InputException if there is none, listing those that there are, or if there are two
     */
    public <P extends Provider> P get(Class<P> type, String id) {
        List<P> all = all(type);
        return Names.find(kind(type).noun, id, all)
                .orElseThrow(() -> unknown(
                        kind(type).noun,
                        id,
                        all.stream().map(provider -> Names.of(provider, all)).toList()));
    }

    /** Every named order, by name. One whose name is taken has its qualified name. */
    public List<Hypothesis> orders(Options options) {
        List<Names.Entry<Hypothesis>> entries = orderEntries(options);
        Map<String, Hypothesis> orders = new TreeMap<>(Map.of("none", Hypothesis.none()));
        for (Names.Entry<Hypothesis> entry : entries) {
            String name = Names.shown(entry, entries);
            orders.put(
                    name,
                    name.equals(entry.name())
                            ? entry.value()
                            : entry.value().named(name, entry.value().description()));
        }
        return List.copyOf(orders.values());
    }

    /**
     * Every name that an order answers to, the plain ones first.
     *
     * @since 2
     */
    public List<String> orderNames(Options options) {
        return Stream.concat(Stream.of("none"), Names.allOf(orderEntries(options)).stream())
                .distinct()
                .toList();
    }

    private List<Names.Entry<Hypothesis>> orderEntries(Options options) {
        return all(Parameterization.class).stream()
                .flatMap(provider -> provider.orders(options).stream()
                        .map(order -> new Names.Entry<>(order.name(), provider, order)))
                .toList();
    }

    /** The order with this name, in any case. */
    public Hypothesis order(String name) {
        return order(name, Options.none());
    }

    /** The order with this name, in any case, with values for its options. */
    public Hypothesis order(String name, Options options) {
        // A bundled order must not stand in for a plugin's of the same name that failed to load.
        if (problems.stream().anyMatch(problem -> problem.text().contains("'" + name + "'"))
                && orderEntries(options).stream()
                        .filter(entry -> entry.name().equals(name))
                        .allMatch(entry -> entry.owner().yieldsName())) {
            throw withProblems(InputException.of(
                    "name-clash", "The order '{name}' cannot be used.", "Mend the plugin, or remove its jar.", name));
        }
        return Names.find("order", orderEntries(options), name::equalsIgnoreCase)
                .or(() -> Optional.of(Hypothesis.none())
                        .filter(none -> none.name().equalsIgnoreCase(name)))
                .orElseThrow(() -> unknown(
                        "order",
                        name,
                        orders(options).stream().map(Hypothesis::name).toList()));
    }

    /**
     * The hypothesis that a text states, such as {@code lor(income, satisfaction) >= 0}. Text in another language than
     * chibar's own starts with that language's id and a colon.
     */
    public Hypothesis hypothesis(String text) {
        return hypothesis(text, Options.none());
    }

    /** The hypothesis that a text states, with values for the options of its terms. */
    public Hypothesis hypothesis(String text, Options options) {
        return inLanguage(text, (language, rest) -> language.parse(rest, this, options));
    }

    /** The term that a text states, such as {@code cdf(b | a)}. A parameterization's id stands for it on all responses. */
    public Term term(String text, Options options) {
        return Names.find("parameterization", text, all(Parameterization.class))
                .map(provider -> provider.term(options))
                .orElseGet(() -> inLanguage(text, (language, rest) -> language.parseTerm(rest, this, options)));
    }

    private <T> T inLanguage(String text, BiFunction<HypothesisLanguage, String, T> read) {
        List<HypothesisLanguage> all = installed(HypothesisLanguage.class);
        String[] sides = text.split(":", 2);
        Optional<HypothesisLanguage> named =
                sides.length < 2 ? Optional.empty() : Names.find("hypothesis language", sides[0].strip(), all);
        if (named.isPresent()) {
            return read.apply(named.get(), sides[1].strip());
        }
        return read.apply(
                all.stream()
                        .filter(language -> Origin.isBundled(language.getClass()))
                        .findFirst()
                        .orElse(all.get(0)),
                text);
    }

    /** The options that the providers declare, each name once. */
    public List<Option> options() {
        Map<String, Option> options = new TreeMap<>();
        providers.forEach(provider -> provider.options().forEach(option -> options.putIfAbsent(option.name(), option)));
        return List.copyOf(options.values());
    }

    /** A sentence for each provider that was found but could not be loaded. */
    public List<String> problems() {
        return Message.texts(problems);
    }

    /**
     * The {@link #problems()} with their codes and parts.
     *
     * @since 2
     */
    public List<Message> messages() {
        return problems;
    }

    /**
     * The version of each plugin that is not chibar's own, by its package. Any of them may have changed a default.
     *
     * @since 2
     */
    public Map<String, String> versions() {
        Map<String, String> known = versions;
        if (known == null) {
            Map<String, String> found = new TreeMap<>();
            providers.stream()
                    .filter(provider -> !Origin.isBundled(provider.getClass()))
                    .forEach(provider -> found.merge(
                            Origin.qualifier(provider),
                            Origin.version(provider.getClass()),
                            (one, other) -> one.equals(other) ? one : one + ", " + other));
            known = Collections.unmodifiableMap(found);
            versions = known;
        }
        return known;
    }

    /** The error for a name that is not among the known ones. It names the artifact to add, or the plugins that failed. */
    public InputException unknown(String kind, String name, Collection<String> known) {
        String plain = name.replaceFirst("^chibar\\.", "");
        // If a provider of another kind has this name, the user mixed them up and no artifact is missing.
        Optional<String> artifact = Catalog.artifactOf(plain, kind.equals("order"))
                .filter(unused -> kind.equals("order")
                        || providers.stream()
                                .noneMatch(provider -> provider.id().equals(plain)));
        return withProblems(artifact.map(missing -> InputException.of(
                        "not-installed",
                        "The {kind} '{name}' is not installed.",
                        "Add {artifact} to the class path or module path.",
                        kind,
                        plain,
                        missing))
                .orElseGet(() -> InputException.unknown(kind, name, known)));
    }

    /** What failed to load is the likeliest reason that something is missing. */
    InputException withProblems(InputException missing) {
        return problems.isEmpty() ? missing : missing.after("{problems}", problems);
    }

    /** The providers of one kind, of which there must be some. */
    <P extends Provider> List<P> installed(Class<P> type) {
        List<P> all = all(type);
        if (all.isEmpty()) {
            throw withProblems(InputException.of(
                    "not-installed",
                    "No {kind} is installed.",
                    "Add {artifact} to the class path or module path.",
                    kind(type).noun,
                    Catalog.artifactOf(type)));
        }
        return all;
    }

    private static Kind kind(Class<?> type) {
        return KINDS.stream()
                .filter(kind -> kind.type == type)
                .findFirst()
                .orElse(new Kind(Provider.class, "provider"));
    }

    @Override
    public String toString() {
        return "Plugins " + providers.stream().map(Provider::id).toList();
    }
}
