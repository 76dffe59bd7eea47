package org.chibar.inference.exact;

/** A complex number that is multiplied in place, for the inner loops of a Fourier sum. */
final class Complex {
    double real;
    double imaginary;

    Complex(double real, double imaginary) {
        this.real = real;
        this.imaginary = imaginary;
    }

    void times(double x, double y) {
        double next = real * x - imaginary * y;
        imaginary = real * y + imaginary * x;
        real = next;
    }

    /** Multiplies by (x + iy) to a power, by repeated squaring. */
    void timesPower(double x, double y, long power) {
        for (long rest = power; rest > 0; rest >>= 1) {
            if ((rest & 1) == 1) {
                times(x, y);
            }
            double next = x * x - y * y;
            y = 2 * x * y;
            x = next;
        }
    }

    double squaredModulus() {
        return real * real + imaginary * imaginary;
    }
}
