package org.chibar.core.constraint;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chibar.core.numerics.Numerics;

/** A {@link Smooth} function laid out in the order of its evaluation, with its leaves as inputs. Immutable. */
final class Tape {
    /** The step in an input's log, for second derivatives. Its error is about this squared. */
    private static final double STEP = 1e-5;

    final List<Smooth.Leaf> leaves = new ArrayList<>();

    /** The leaves come first, and the result last. */
    private final List<Smooth> steps = new ArrayList<>();

    private final int[][] arguments;

    Tape(Smooth function) {
        IdentityHashMap<Smooth, Integer> places = new IdentityHashMap<>();
        List<Smooth> all = new ArrayList<>();
        // A long sum that was built term by term is too deep for recursion.
        Deque<Smooth> pending =
                new ArrayDeque<>(List.of(function.leaf == null ? function : Smooth.sum(List.of(function))));
        while (!pending.isEmpty()) {
            List<Smooth> missing = pending.element().arguments.stream()
                    .filter(each -> !places.containsKey(each))
                    .toList();
            missing.forEach(pending::push);
            if (missing.isEmpty() && places.putIfAbsent(pending.element(), 0) == null) {
                all.add(pending.element());
            }
            if (missing.isEmpty()) {
                pending.pop();
            }
        }
        all.stream().filter(step -> step.leaf != null).forEach(step -> {
            leaves.add(Objects.requireNonNull(step.leaf));
            steps.add(step);
        });
        all.stream().filter(step -> step.leaf == null).forEach(steps::add);
        IntStream.range(0, steps.size()).forEach(k -> places.put(steps.get(k), k));
        this.arguments = steps.stream()
                .map(step -> step.arguments.stream()
                        .mapToInt(each -> Objects.requireNonNull(places.get(each)))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** The same function of other inputs. */
    Smooth of(List<Smooth> inputs) {
        List<Smooth> made = new ArrayList<>(inputs);
        for (int k = leaves.size(); k < steps.size(); k++) {
            made.add(Smooth.of(Arrays.stream(arguments[k]).mapToObj(made::get).toList(), steps.get(k).rule));
        }
        return made.get(made.size() - 1);
    }

    /** The value at the logs of the leaves' products. It fills in the derivatives with respect to those logs. */
    double value(double[] logs, double[] gradient) {
        double[] values = new double[steps.size()];
        double[][] slopes = new double[steps.size()][];
        for (int k = 0; k < values.length; k++) {
            if (k < logs.length) {
                values[k] = leaves.get(k).isLog() ? logs[k] : Math.exp(logs[k]);
            } else {
                double[] at = new double[arguments[k].length];
                for (int a = 0; a < at.length; a++) {
                    at[a] = values[arguments[k][a]];
                }
                slopes[k] = new double[at.length];
                values[k] = steps.get(k).rule.apply(at, slopes[k]);
            }
        }
        double[] effects = new double[values.length];
        effects[values.length - 1] = 1;
        for (int k = values.length - 1; k >= logs.length; k--) {
            for (int a = 0; a < arguments[k].length; a++) {
                effects[arguments[k][a]] += effects[k] * slopes[k][a];
            }
        }
        for (int k = 0; k < logs.length; k++) {
            double slope = leaves.get(k).isLog() ? effects[k] : effects[k] * values[k];
            // Where there is no derivative there is no value either, and that is what callers look at.
            gradient[k] = Double.isFinite(slope) ? slope : 0;
        }
        return values[values.length - 1];
    }

    /** The second derivatives with respect to the logs, by central differences of the first. */
    double[][] hessian(double[] logs) {
        double[][] hessian = new double[logs.length][logs.length];
        double[] moved = logs.clone();
        double[] gradient = new double[logs.length];
        for (int k = 0; k < logs.length; k++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                moved[k] = logs[k] + sign * STEP;
                value(moved, gradient);
                Numerics.addScaled(hessian[k], sign / (2 * STEP), gradient);
            }
            moved[k] = logs[k];
        }
        return hessian;
    }
}
