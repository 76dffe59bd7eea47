package org.chibar.core.plugin;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.chibar.core.InputException;
import org.chibar.core.problem.LikelihoodProblem;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Option} with the type and the limits of its value. Immutable.
 *
 * @param <T> the type of the value
 * @since 2
 */
public final class OptionKey<T> {
    /** {@link Option#DRAWS}. */
    public static final OptionKey<Integer> DRAWS = integer(Option.DRAWS, 1, 10_000_000);

    /** {@link Option#STARTS}. */
    public static final OptionKey<Integer> STARTS = integer(Option.STARTS, 1, 10_000);

    /** {@link Option#TOLERANCE}. */
    public static final OptionKey<Double> TOLERANCE =
            number(Option.TOLERANCE, LikelihoodProblem.MIN_TOLERANCE, LikelihoodProblem.MAX_TOLERANCE);

    /** Whether tests that need no fit come with one. */
    public static final OptionKey<String> WITH_FIT = choice(
                    new Option(
                            "with-fit",
                            "auto|always|never",
                            "Whether to add the fit and G2 to tests that need neither. Default: auto, which does if the table is small enough."),
                    "auto",
                    "always",
                    "never")
            .withDefault("auto");

    /** The significance level of any analysis that has one. */
    public static final OptionKey<Double> ALPHA = numeric(
                    new Option("alpha", "LEVEL", "The significance level. Default: 0.05."),
                    "a level between 0 and 1",
                    x -> x > 0 && x < 1,
                    x -> x)
            .withDefault(0.05);

    /** How often an option is given, and with what. */
    public enum Arity {
        /** It is on or off, and takes no value on the command line. */
        SWITCH,
        /** It has one value. */
        ONE,
        /** It may be repeated. */
        MANY
    }

    private final Option option;
    private final Arity arity;
    private final String wanted;
    private final Function<List<String>, Optional<T>> reader;
    private final @Nullable T fallback;
    private final List<String> aliases;

    private OptionKey(
            Option option,
            Arity arity,
            String wanted,
            Function<List<String>, Optional<T>> reader,
            @Nullable T fallback,
            List<String> aliases) {
        this.option = option;
        this.arity = arity;
        this.wanted = wanted;
        this.reader = reader;
        this.fallback = fallback;
        this.aliases = aliases;
    }

    /**
     * A value of any type.
     *
     * @param wanted what the user should give, such as "a date"
     * @param reader the value of a text; empty if it has none
     */
    public static <T> OptionKey<T> of(Option option, String wanted, Function<String, Optional<T>> reader) {
        return new OptionKey<>(
                option, Arity.ONE, wanted, texts -> reader.apply(String.join(",", texts)), null, List.of());
    }

    /** Any text. */
    public static OptionKey<String> text(Option option) {
        return of(option, "text", Optional::of);
    }

    /** Texts, one for each time that the flag is given. */
    public static OptionKey<List<String>> texts(Option option) {
        return new OptionKey<>(option, Arity.MANY, "text", Optional::of, null, List.of());
    }

    /** One of these words. */
    public static OptionKey<String> choice(Option option, String... words) {
        List<String> known = List.of(words);
        return of(
                option,
                known.size() < 2
                        ? String.join("", known)
                        : String.join(", ", known.subList(0, known.size() - 1)) + " or " + known.get(known.size() - 1),
                text -> Optional.of(text).filter(known::contains));
    }

    /** A switch, which is off unless it is set. */
    public static OptionKey<Boolean> flag(Option option) {
        OptionKey<String> word = choice(option, "true", "false");
        return new OptionKey<>(
                option,
                Arity.SWITCH,
                word.wanted,
                texts -> word.reader.apply(texts).map(Boolean::valueOf),
                false,
                List.of());
    }

    /** A whole number within the limits. */
    public static OptionKey<Integer> integer(Option option, int min, int max) {
        return whole(option, min, max, x -> (int) x);
    }

    /** A whole number within limits of up to 2^53. */
    public static OptionKey<Long> largeInteger(Option option, long min, long max) {
        return whole(option, min, max, x -> (long) x);
    }

    /** A number within the limits. */
    public static OptionKey<Double> number(Option option, double min, double max) {
        return numeric(option, "a number from " + min + " to " + max, x -> x >= min && x <= max, x -> x);
    }

    private static <T> OptionKey<T> whole(Option option, long min, long max, DoubleFunction<T> value) {
        return numeric(
                option,
                "a whole number from " + min + " to " + max,
                x -> x >= min && x <= max && x == Math.rint(x),
                value);
    }

    private static <T> OptionKey<T> numeric(
            Option option, String wanted, DoublePredicate isValid, DoubleFunction<T> value) {
        return of(option, wanted, text -> {
            try {
                return Optional.of(new BigDecimal(text.strip()).doubleValue())
                        .filter(isValid::test)
                        .map(value::apply);
            } catch (NumberFormatException e) {
                return Optional.empty();
            }
        });
    }

    /** This key with the value that it has when it is not set. */
    public OptionKey<T> withDefault(T value) {
        return new OptionKey<>(option, arity, wanted, reader, value, aliases);
    }

    /** This key with other names for its flag. A single letter makes a short flag. */
    public OptionKey<T> alsoNamed(String... names) {
        return new OptionKey<>(option, arity, wanted, reader, fallback, List.of(names));
    }

    /** The name and the help. */
    public Option option() {
        return option;
    }

    /** How often it is given, and with what. */
    public Arity arity() {
        return arity;
    }

    /** The other names for its flag. */
    public List<String> aliases() {
        return aliases;
    }

    Optional<T> read(@Nullable List<String> texts) {
        return texts == null
                ? Optional.ofNullable(fallback)
                : Optional.of(reader.apply(texts)
                        .orElseThrow(() -> InputException.of(
                                "invalid-setting",
                                "`{setting}` cannot be '{value}'.",
                                "Give {wanted}.",
                                option.name(),
                                texts,
                                wanted)));
    }

    /** Whether another key is this one, but for its default and its aliases. */
    boolean readsAs(OptionKey<?> other) {
        return reader.equals(other.reader);
    }

    InputException missing() {
        return InputException.of("missing-setting", "`{setting}` is needed.", "Give {wanted}.", option.name(), wanted);
    }

    @Override
    public String toString() {
        return option.name();
    }
}
