package org.chibar.core.plugin;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import org.chibar.core.InputException;

/** The values given to provider options. Immutable. */
public final class Options {
    private static final Options NONE = new Options(Map.of());

    private final Map<String, String> values;

    private Options(Map<String, String> values) {
        this.values = values;
    }

    /** No option set. */
    public static Options none() {
        return NONE;
    }

    /** These values and one more, which replaces an earlier value of the same option. */
    public Options with(String name, Object value) {
        Map<String, String> more = new TreeMap<>(values);
        more.put(name, value.toString());
        return new Options(Collections.unmodifiableMap(more));
    }

    /** The values by option name. */
    public Map<String, String> asMap() {
        return values;
    }

    /** An option's text, if it was set. */
    public Optional<String> text(Option option) {
        return Optional.ofNullable(values.get(option.name()));
    }

    /** An option's value, if it was set, which must be a whole number within the limits. */
    public OptionalInt integer(Option option, int min, int max) {
        OptionalDouble number = parse(
                option, x -> x >= min && x <= max && x == Math.rint(x), "a whole number from " + min + " to " + max);
        return number.isPresent() ? OptionalInt.of((int) number.getAsDouble()) : OptionalInt.empty();
    }

    /** An option's value, if it was set, which must be a number within the limits. */
    public OptionalDouble number(Option option, double min, double max) {
        return parse(option, x -> x >= min && x <= max, "a number from " + min + " to " + max);
    }

    private OptionalDouble parse(Option option, DoublePredicate isValid, String wanted) {
        String text = values.get(option.name());
        if (text == null) {
            return OptionalDouble.empty();
        }
        try {
            double value = new BigDecimal(text.strip()).doubleValue();
            if (isValid.test(value)) {
                return OptionalDouble.of(value);
            }
        } catch (NumberFormatException e) {
            throw invalid(option, text, wanted).causedBy(e);
        }
        throw invalid(option, text, wanted);
    }

    private static InputException invalid(Option option, String text, String wanted) {
        return InputException.of(
                "invalid-setting", "`{setting}` cannot be '{value}'.", "Give {wanted}.", option.name(), text, wanted);
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
