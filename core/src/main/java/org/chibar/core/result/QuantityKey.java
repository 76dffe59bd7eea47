package org.chibar.core.result;

import java.util.function.DoubleFunction;

/**
 * The key of a {@link Quantity}, with the type of its value. Immutable.
 *
 * @param <T> the type of the value
 * @since 2
 */
public final class QuantityKey<T extends Number> {
    /** The number of free parameters. */
    public static final QuantityKey<Integer> PARAMETERS = count("parameters");

    /** Akaike's information criterion. */
    public static final QuantityKey<Double> AIC = number("aic");

    /** The Bayesian information criterion. */
    public static final QuantityKey<Double> BIC = number("bic");

    private final String name;
    private final DoubleFunction<T> type;

    private QuantityKey(String name, DoubleFunction<T> type) {
        this.name = name;
        this.type = type;
    }

    /** The key of a number, by its name in JSON. */
    public static QuantityKey<Double> number(String name) {
        return new QuantityKey<>(name, value -> value);
    }

    /** The key of a whole number, by its name in JSON. */
    public static QuantityKey<Integer> count(String name) {
        return new QuantityKey<>(name, value -> Math.toIntExact(Math.round(value)));
    }

    /** The name in JSON. */
    public String name() {
        return name;
    }

    /** The quantity with this key. */
    public Quantity of(String label, T value) {
        return new Quantity(name, label, value.doubleValue());
    }

    T typed(double value) {
        return type.apply(value);
    }

    @Override
    public String toString() {
        return name;
    }
}
