package org.chibar.core;

import java.util.Locale;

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
        require(bytes, what, "Choose fewer variables with `vars`");
    }

    /**
     * Checks that the results of this many replicates fit in the heap.
     *
     * @throws InputException if they need more bytes than the heap may grow to
     * @since 2
     */
    public static void requireForDraws(int draws, double bytesEach) {
        require(
                draws * bytesEach,
                String.format(Locale.ROOT, "A simulation of %,d replicates", draws),
                "Lower `draws`");
    }

    private static void require(double bytes, String what, String fix) {
        if (bytes < MEGABYTE) {
            return;
        }
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw InputException.of(
                    InputException.OUT_OF_MEMORY,
                    "{what} is too large for memory: it needs about {needed:,.0f} MB, and Java may use {heap:,.0f} MB.",
                    fix + ", or raise the limit with -Xmx.",
                    what,
                    bytes / MEGABYTE,
                    heap / MEGABYTE);
        }
    }
}
