package org.chibar.core.problem;

import org.chibar.core.InputException;

/** Argument checks shared by the least-squares problems. */
final class Vectors {
    private Vectors() {}

    /** A copy of a vector that has the right length and is finite. */
    static double[] checked(double[] vector, int length, String what) {
        if (vector.length != length) {
            throw InputException.of(
                    "shape-mismatch", "There are {size} {things}.", "Give {expected}.", vector.length, what, length);
        }
        for (double x : vector) {
            if (!Double.isFinite(x)) {
                throw InputException.of(
                        "invalid-argument", "The {things} include {value}.", "Give finite numbers.", what, x);
            }
        }
        return vector.clone();
    }

    static boolean isFinite(double[] vector) {
        for (double x : vector) {
            if (!Double.isFinite(x)) {
                return false;
            }
        }
        return true;
    }
}
