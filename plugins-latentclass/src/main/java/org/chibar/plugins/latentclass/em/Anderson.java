package org.chibar.plugins.latentclass.em;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chibar.core.numerics.Numerics;

/** Anderson's mixing: the combination of recent steps whose movements come nearest to cancelling, on square roots. */
final class Anderson {
    private static final int MEMORY = 10;
    private static final double DEPENDENT = 1e-7;

    private final List<double[]> results = new ArrayList<>();
    private final List<double[]> moves = new ArrayList<>();

    void add(double[] from, double[] to) {
        double[] result = new double[to.length];
        double[] move = new double[to.length];
        for (int i = 0; i < to.length; i++) {
            result[i] = Math.sqrt(to[i]);
            move[i] = result[i] - Math.sqrt(from[i]);
        }
        results.add(0, result);
        moves.add(0, move);
        if (moves.size() > MEMORY + 1) {
            results.remove(MEMORY + 1);
            moves.remove(MEMORY + 1);
        }
    }

    void clear() {
        results.clear();
        moves.clear();
    }

    /** Least squares by Gram–Schmidt, newest step first, with the same operations applied to the results. */
    Optional<double[]> propose() {
        if (moves.size() < 3) {
            return Optional.empty();
        }
        double[] left = moves.get(0).clone();
        double[] mixed = results.get(0).clone();
        List<double[]> directions = new ArrayList<>();
        List<double[]> effects = new ArrayList<>();
        for (int k = 1; k < moves.size(); k++) {
            double[] direction = Numerics.addScaled(moves.get(k - 1).clone(), -1, moves.get(k));
            double[] effect = Numerics.addScaled(results.get(k - 1).clone(), -1, results.get(k));
            double before = Numerics.dot(direction, direction);
            for (int j = 0; j < directions.size(); j++) {
                eliminate(direction, effect, directions.get(j), effects.get(j));
            }
            if (Numerics.dot(direction, direction) > DEPENDENT * DEPENDENT * before) {
                directions.add(direction);
                effects.add(effect);
                eliminate(left, mixed, direction, effect);
            }
        }
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] *= mixed[i];
        }
        return Optional.of(mixed);
    }

    private static void eliminate(double[] move, double[] result, double[] direction, double[] effect) {
        double along = Numerics.dot(move, direction) / Numerics.dot(direction, direction);
        Numerics.addScaled(move, -along, direction);
        Numerics.addScaled(result, -along, effect);
    }
}
