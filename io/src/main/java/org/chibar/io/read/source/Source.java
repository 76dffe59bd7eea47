package org.chibar.io.read.source;

import java.util.List;
import org.chibar.core.Message;
import org.jspecify.annotations.Nullable;

/** The rows of a text file, a sheet or an array, one at a time. */
public interface Source {
    /** The next row, or null at the end. */
    @Nullable
    Line next();

    /** Whether a point in a number is known to be the decimal mark. */
    default boolean hasDecimalPoint() {
        return true;
    }

    /** Whether a row leaves out the empty cells at its end. */
    default boolean hasShortRows() {
        return false;
    }

    /** Refuses anything below the header that would be misread, but that the cells' text does not show. */
    default void requirePlainBelow(long headerLine) {}

    /** What the user should know about the rows read so far. */
    default List<Message> notes() {
        return List.of();
    }
}
