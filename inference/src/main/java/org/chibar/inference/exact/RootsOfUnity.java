package org.chibar.inference.exact;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The nth roots of unity: the nodes of a discrete Fourier transform. */
final class RootsOfUnity {
    /** Most strata are small, and need the same few sizes again and again. */
    private static final List<RootsOfUnity> SMALL =
            IntStream.range(0, 128).mapToObj(RootsOfUnity::new).toList();

    final double[] cos;
    final double[] sin;

    private RootsOfUnity(int size) {
        this.cos = new double[size];
        this.sin = new double[size];
        Arrays.setAll(cos, node -> Math.cos(2 * Math.PI * node / size));
        Arrays.setAll(sin, node -> Math.sin(2 * Math.PI * node / size));
    }

    static RootsOfUnity of(int size) {
        return size < SMALL.size() ? SMALL.get(size) : new RootsOfUnity(size);
    }
}
