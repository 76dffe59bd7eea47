package org.chibar.solvers.sweeps;

/** Nesterov's extrapolation of the cells between sweeps, started afresh whenever a sweep has to undo it. */
final class Momentum {
    private final CellRatios cells;
    private final boolean tilted;
    // The last sweep's movement, and during a sweep the place where it began.
    private final double[] numeratorMove;
    private final double[] tiltMove;
    private final double[] numeratorExtrapolated;
    private final double[] tiltExtrapolated;
    private int age;

    Momentum(CellRatios cells, boolean tilted) {
        int size = cells.scale.length;
        this.cells = cells;
        this.tilted = tilted;
        this.numeratorMove = new double[size];
        this.tiltMove = new double[size];
        this.numeratorExtrapolated = new double[size];
        this.tiltExtrapolated = new double[size];
    }

    /** Repeats a share of the last movement, and returns that share for the multipliers to follow. */
    double extrapolate() {
        double[] numerator = cells.numerator;
        double carry = age / (age + 3.0);
        for (int i = 0; i < numerator.length; i++) {
            if (carry * numeratorMove[i] < -0.7 * numerator[i]) {
                carry = -0.7 * numerator[i] / numeratorMove[i];
            }
            if (tilted && carry * tiltMove[i] * cells.scale[i] > 0.5) {
                carry = 0.5 / (tiltMove[i] * cells.scale[i]);
            }
        }
        for (int i = 0; i < numerator.length; i++) {
            double shift = carry * numeratorMove[i];
            numeratorMove[i] = numerator[i];
            numerator[i] += shift;
            numeratorExtrapolated[i] = numerator[i];
            if (tilted) {
                shift = carry * tiltMove[i];
                tiltMove[i] = cells.tilt[i];
                cells.addTilt(i, shift);
                tiltExtrapolated[i] = cells.tilt[i];
            }
        }
        return carry;
    }

    /** Records the movement since the last extrapolation began. */
    void record() {
        double[] numerator = cells.numerator;
        double undone = 0;
        for (int i = 0; i < numerator.length; i++) {
            numeratorMove[i] = numerator[i] - numeratorMove[i];
            undone += (numeratorExtrapolated[i] - numerator[i]) * numeratorMove[i] / numerator[i];
            if (tilted) {
                tiltMove[i] = cells.tilt[i] - tiltMove[i];
                undone += (tiltExtrapolated[i] - cells.tilt[i]) * tiltMove[i] * cells.fit(i) * cells.scale[i];
            }
        }
        age = undone > 0 ? 0 : age + 1;
    }
}
