package org.chibar.io.read.stat;

/** A number in a SAS transport file: a sign bit, seven bits for a power of 16, and a fraction of one to seven bytes. */
final class IbmFloat {
    private static final int EXPONENT_BIAS = 64;
    private static final int EXPONENT_BITS = 0x7F;

    private IbmFloat() {}

    /** NaN for each of SAS's missing values. */
    static double value(byte[] bytes, int from, int length) {
        int first = bytes[from];
        long fraction = 0;
        for (int i = 1; i < length; i++) {
            fraction = fraction << Byte.SIZE | Byte.toUnsignedInt(bytes[from + i]);
        }
        if (fraction == 0 && (first == '.' || first == '_' || (first >= 'A' && first <= 'Z'))) {
            return Double.NaN;
        }
        int exponent = first & EXPONENT_BITS;
        // Some programs read 0 as 16^-65, about 5.4e-79, and files that they write again hold that number.
        if (exponent == 0) {
            return 0;
        }
        double size = Math.scalb((double) fraction, 4 * (exponent - EXPONENT_BIAS) - Byte.SIZE * (length - 1));
        return first < 0 ? -size : size;
    }
}
