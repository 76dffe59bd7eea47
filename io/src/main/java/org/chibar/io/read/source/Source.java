package org.chibar.io.read.source;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.chibar.core.Message;
import org.jspecify.annotations.Nullable;

/** The rows of a text file, a sheet, a statistics package's file or an array, one at a time. */
public interface Source {
    /** The next row, or null at the end. */
    @Nullable
    Line next();

    /** The columns, if the format declares them, so that no row is a header. */
    default Optional<List<Column>> columns() {
        return Optional.empty();
    }

    /** The column that the file says its cases are weighted by. */
    default Optional<String> weight() {
        return Optional.empty();
    }

    /** Whether a point in a number is known to be the decimal mark. */
    default boolean hasDecimalPoint() {
        return true;
    }

    /** Whether a header that is one cell short means that the rows have names. */
    default boolean hasRowNames() {
        return false;
    }

    /** Whether a row leaves out the empty cells at its end. */
    default boolean hasShortRows() {
        return false;
    }

    /** Refuses what was read so far from the columns in use, if it is not what the cells' text shows. */
    default void requireValues(IntPredicate isUsed) {}

    /** Refuses merged cells below a line. They are known once all rows are read. */
    default void requireUnmergedBelow(long line) {}

    /** What the user should know about the rows read so far. */
    default List<Message> notes() {
        return List.of();
    }
}
