package org.chibar.solvers.sweeps;

/** Nesterov's extrapolation of the cells between sweeps, started afresh whenever a sweep has to undo it. */
final class Momentum {
    private final CellRatios cells;

    // The last sweep's movement, and during a sweep the place where it began.
    private final double[] numeratorMove;
    private final double[] tiltMove;
    private final double[] numeratorExtrapolated;
    private final double[] tiltExtrapolated;
    private int age;

    Momentum(CellRatios cells, boolean tilted) {
        int size = cells.scale.length;
        this.cells = cells;

        this.numeratorMove = new double[size];
        this.tiltMove = new double[tilted ? size : 0];
        this.numeratorExtrapolated = new double[size];
        this.tiltExtrapolated = new double[tiltMove.length];
    }

    /** Repeats a share of the last movement, and returns that share for the multipliers to follow. */
    double extrapolate() {
        double[] numerator = cells.numerator;
        double carry = age / (age + 3.0);
        for (int i = 0; i < numerator.length; i++) {
            if (carry * numeratorMove[i] < -0.7 * numerator[i]) {
                carry = -0.7 * numerator[i] / numeratorMove[i];
            }
        }
        for (int i = 0; i < tiltMove.length; i++) {
            if (carry * tiltMove[i] * cells.scale[i] > 0.5) {
                carry = 0.5 / (tiltMove[i] * cells.scale[i]);
            }
        }
        repeat(carry, numerator, numeratorMove, numeratorExtrapolated);
        for (int i = 0; i < tiltMove.length; i++) {
            double shift = carry * tiltMove[i];
            tiltMove[i] = cells.tilt[i];
            cells.addTilt(i, shift);
            tiltExtrapolated[i] = cells.tilt[i];
        }
        return carry;
    }

    /** Records the movement since the last extrapolation began. */
    void record() {
        measure(cells.numerator, numeratorMove, numeratorExtrapolated);
        double undone = sum(numeratorExtrapolated);
        for (int i = 0; i < tiltMove.length; i++) {
            tiltMove[i] = cells.tilt[i] - tiltMove[i];
            undone += (tiltExtrapolated[i] - cells.tilt[i]) * tiltMove[i] * cells.fit(i) * cells.scale[i];
        }
        age = undone > 0 ? 0 : age + 1;
    }

    // These two have no branch and no sum, so the compiler gives them vector instructions.
    private static void repeat(double carry, double[] place, double[] move, double[] extrapolated) {
        for (int i = 0; i < place.length; i++) {
            double from = place[i];
            double to = from + carry * move[i];
            move[i] = from;
            place[i] = to;
            extrapolated[i] = to;
        }
    }

    /** Leaves in {@code extrapolated} how much of each cell's movement the sweep undid. */
    private static void measure(double[] place, double[] move, double[] extrapolated) {
        for (int i = 0; i < place.length; i++) {
            double moved = place[i] - move[i];
            move[i] = moved;
            extrapolated[i] = (extrapolated[i] - place[i]) * moved / place[i];
        }
    }

    /** Four sums do not wait on each other. */
    private static double sum(double[] values) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < values.length; i += 4) {
            a += values[i];
            b += values[i + 1];
            c += values[i + 2];
            d += values[i + 3];
        }
        for (; i < values.length; i++) {
            a += values[i];
        }
        return (a + b) + (c + d);
    }
}
