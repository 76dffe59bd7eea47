package org.chibar.plugins.scale;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Some items that were chosen by looking at the data, so that their coefficient and p-value only describe. Immutable.
 *
 * @since 2
 */
public final class Subscale {
    private final List<String> items;
    private final Coefficient h;
    private final OptionalDouble pValue;
    private final Optional<Subscale> remainder;
    private final boolean spoiled;

    Subscale(List<String> items, Coefficient h, OptionalDouble pValue, boolean spoiled, Optional<Subscale> remainder) {
        this.items = items;
        this.h = h;
        this.pValue = pValue;
        this.spoiled = spoiled;
        this.remainder = remainder;
    }

    /** The items, in the input's order. */
    public List<String> items() {
        return items;
    }

    /** Their H. */
    public Coefficient h() {
        return h;
    }

    /** Their exact test of conditional association, with no allowance for their choice; empty for a pair. */
    public OptionalDouble pValue() {
        return pValue;
    }

    /** What is left without the items that spoil it: itself if none does, and empty if fewer than three are left. */
    public Optional<Subscale> remainder() {
        return spoiled ? remainder : Optional.of(this);
    }

    @Override
    public String toString() {
        return items + ": H = " + h;
    }
}
