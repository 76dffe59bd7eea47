package org.chibar.core.fit;

/**
 * SQUAREM (Varadhan and Roland 2008), which extrapolates two steps of a fixed-point map such as EM's. The caller keeps
 * a trial only if it is no worse. Not thread-safe.
 *
 * @since 2
 */
public final class Squarem {
    private static final double GROWTH = 4;

    private double maxLength = GROWTH;
    private double length = 1;

    /** Starts with short steps. */
    public Squarem() {}

    /** The trial point, from a point and its next two iterates. */
    public double[] extrapolate(double[] first, double[] second, double[] third) {
        double[] secondDifference = new double[first.length];
        double firstSquares = 0;
        double secondSquares = 0;
        for (int i = 0; i < first.length; i++) {
            double difference = second[i] - first[i];
            secondDifference[i] = third[i] - first[i] - 2 * difference;
            firstSquares += difference * difference;
            secondSquares += secondDifference[i] * secondDifference[i];
        }
        length = Math.max(1, Math.min(maxLength, secondSquares > 0 ? Math.sqrt(firstSquares / secondSquares) : 1));
        double[] trial = new double[first.length];
        for (int i = 0; i < trial.length; i++) {
            trial[i] = first[i] + 2 * length * (second[i] - first[i]) + length * length * secondDifference[i];
        }
        return trial;
    }

    /** Says whether the last trial was kept, which sets how long the next step may be. */
    public void record(boolean kept) {
        maxLength = kept ? (length == maxLength ? GROWTH * maxLength : maxLength) : Math.max(2, length / GROWTH);
    }
}
