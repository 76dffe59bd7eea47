package org.chibar.io.read.layout;

import java.util.List;
import java.util.function.IntPredicate;
import org.chibar.core.Message;
import org.chibar.io.read.source.Source;

/** Rows that are made from those of another grid, whose notes and checks they keep. */
abstract class Reshaped implements Source {
    final Grid grid;
    private final IntPredicate isUsed;

    Reshaped(Grid grid, IntPredicate isUsed) {
        this.grid = grid;
        this.isUsed = isUsed;
    }

    @Override
    public boolean hasDecimalPoint() {
        return grid.hasDecimalPoint();
    }

    @Override
    public void requireValues(IntPredicate unused) {
        grid.requirePlain(isUsed);
    }

    @Override
    public List<Message> notes() {
        return grid.notes();
    }
}
