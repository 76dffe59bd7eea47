package org.chibar.core.plugin;

import java.lang.reflect.Array;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The values given to provider options. They never change.
 *
 * @since 1
 */
public final class Options {
    private static final Options NONE = new Options(Map.of(), false);

    /** Copies of these options share an entry until they replace it, so a read counts wherever it happens. */
    private static final class Value {
        final List<String> texts;

        /** The value as it was set, and the key that says what type it has. Null if it came as text. */
        final @Nullable Typed typed;

        volatile boolean wasRead;

        Value(List<String> texts, @Nullable Typed typed) {
            this.texts = texts;
            this.typed = typed;
        }

        List<String> read() {
            if (!wasRead) {
                wasRead = true;
            }
            return texts;
        }
    }

    private record Typed(OptionKey<?> key, Object value) {}

    private final Map<String, Value> entries;
    private final boolean watched;

    private Options(Map<String, Value> entries, boolean watched) {
        this.entries = entries;
        this.watched = watched;
    }

    /** No option set. */
    public static Options none() {
        return NONE;
    }

    /** These values and one more, which replaces an earlier value of the same option. */
    public Options with(String name, Object value) {
        return withValue(name, new Value(isArray(value) ? texts(value) : List.of(value.toString()), null));
    }

    /**
     * The same by a typed key, which gets this very value back, so an array must not be changed afterwards. A text, a
     * number or a switch is checked against the key's limits at once.
     *
     * @since 2
     */
    public <T> Options set(OptionKey<T> key, T value) {
        List<String> texts = texts(value);
        boolean plain = value instanceof List<?> many ? many.stream().allMatch(Options::isPlain) : isPlain(value);
        if (plain) {
            key.read(texts);
        }
        return withValue(
                key.option().name(),
                new Value(texts, new Typed(key, value instanceof List<?> many ? List.copyOf(many) : value)));
    }

    /**
     * An option's value, or else its default, if it has one.
     *
     * @throws InputException if the value is not one that the key allows
     * @since 2
     */
    public <T> Optional<T> get(OptionKey<T> key) {
        Value entry = entries.get(key.option().name());
        List<String> texts = entry == null ? null : entry.read();
        if (entry != null && entry.typed != null && entry.typed.key.readsAs(key)) {
            @SuppressWarnings("unchecked") // Keys that read alike have the same type.
            T value = (T) entry.typed.value;
            return Optional.of(value);
        }
        return key.read(texts);
    }

    /**
     * An option's value, or else its default.
     *
     * @throws InputException if there is neither, or the value is not one that the key allows
     * @since 2
     */
    public <T> T require(OptionKey<T> key) {
        return get(key).orElseThrow(key::missing);
    }

    /** The values by option name, a repeated option's joined by commas. */
    public Map<String, String> asMap() {
        Map<String, String> values = recorded();
        return new AbstractMap<>() {
            @Override
            public @Nullable String get(Object name) {
                Optional.ofNullable(entries.get(String.valueOf(name))).ifPresent(Value::read);
                return values.get(String.valueOf(name));
            }

            @Override
            public boolean containsKey(Object name) {
                return get(name) != null;
            }

            @Override
            public Set<Map.Entry<String, String>> entrySet() {
                entries.values().forEach(Value::read);
                return values.entrySet();
            }
        };
    }

    /** An option's text, if it was set. */
    public Optional<String> text(Option option) {
        return get(OptionKey.text(option));
    }

    /** An option's value, if it was set, which must be a whole number within the limits. */
    public OptionalInt integer(Option option, int min, int max) {
        return get(OptionKey.integer(option, min, max)).map(OptionalInt::of).orElse(OptionalInt.empty());
    }

    /** An option's value, if it was set, which must be a number within the limits. */
    public OptionalDouble number(Option option, double min, double max) {
        return get(OptionKey.number(option, min, max)).map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }

    /** The values for the record, which is no use of them. */
    Map<String, String> recorded() {
        Map<String, String> values = new TreeMap<>();
        entries.forEach((name, entry) -> values.put(name, String.join(",", entry.texts)));
        return Collections.unmodifiableMap(values);
    }

    /** A copy of which nothing has been read yet. */
    Options watched() {
        Map<String, Value> fresh = new TreeMap<>();
        entries.forEach((name, entry) -> fresh.put(name, new Value(entry.texts, entry.typed)));
        return new Options(fresh, true);
    }

    boolean isWatched() {
        return watched;
    }

    List<String> unread() {
        return entries.entrySet().stream()
                .filter(entry -> !entry.getValue().wasRead)
                .map(Map.Entry::getKey)
                .toList();
    }

    private Options withValue(String name, Value value) {
        Map<String, Value> more = new TreeMap<>(entries);
        more.put(name, value);
        return new Options(more, watched);
    }

    private static boolean isPlain(Object value) {
        return value instanceof String || value instanceof Number || value instanceof Boolean;
    }

    private static boolean isArray(Object value) {
        return value.getClass().isArray();
    }

    /** The text of a value, or of each element of a list or an array. */
    private static List<String> texts(Object value) {
        if (isArray(value)) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(k -> String.join(",", texts(Array.get(value, k))))
                    .toList();
        }
        return value instanceof List<?> many
                ? many.stream().map(Object::toString).toList()
                : List.of(value.toString());
    }

    @Override
    public String toString() {
        return recorded().toString();
    }
}
