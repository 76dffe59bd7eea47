package org.chibar.core;

/**
 * Refuses work that cannot fit in the Java heap, before anything large is allocated.
 *
 * @since 1
 */
public final class Memory {
    private static final double MEGABYTE = 1 << 20;

    private Memory() {}

    /**
     * Checks that {@code what}, the subject of a sentence, fits in the heap.
     *
     * @throws InputException if it needs more bytes than the heap may grow to
     */
    public static void require(double bytes, String what) {
        if (bytes < MEGABYTE) {
            return;
        }
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw InputException.of(
                    InputException.OUT_OF_MEMORY,
                    "{what} is too large for memory: it needs about {needed:,.0f} MB, and Java may use {heap:,.0f} MB.",
                    "Choose fewer variables with `vars`, or raise the limit with -Xmx.",
                    what,
                    bytes / MEGABYTE,
                    heap / MEGABYTE);
        }
    }
}
