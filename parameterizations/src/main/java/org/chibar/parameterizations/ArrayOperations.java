package org.chibar.parameterizations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Axis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Smooth;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Decimals;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.chibar.parameterizations.functions.EachVariable;
import org.jspecify.annotations.Nullable;

/** Operations on arrays of parameters, which keep their axes and labels. */
final class ArrayOperations {
    private ArrayOperations() {}

    static int axis(Parameters array, String name) {
        List<String> names = array.axes().stream().map(Axis::name).toList();
        if (!names.contains(name)) {
            throw InputException.unknown("axis", name, names);
        }
        return names.indexOf(name);
    }

    static int obviousAxis(Parameters array) {
        List<String> names = longAxes(array).stream().map(Axis::name).toList();
        if (names.contains(EachVariable.AXIS) || names.size() == 1) {
            return axis(array, names.size() == 1 ? names.get(0) : EachVariable.AXIS);
        }
        throw InputException.of(
                "shape-mismatch",
                "diff has no obvious axis in an array of {shape}.",
                "Name one, as in diff(term, variable).",
                shape(array));
    }

    static Parameters diff(Parameters array, int axis) {
        Axis along = array.axes().get(axis);
        int steps = Math.max(0, along.size() - 1);
        SparseMatrix differences =
                steps == 0 ? SparseMatrix.zero(0, along.size()) : SparseMatrix.differences(along.size());
        return along(
                array,
                axis,
                differences,
                new Axis(along.name(), along.positions().subList(0, steps)));
    }

    static Parameters sum(Parameters array, int axis) {
        return along(array, axis, SparseMatrix.ones(array.axes().get(axis).size()), null);
    }

    static Parameters sum(Parameters array) {
        List<Axis> axes = longAxes(array);
        if (axes.size() > 1) {
            throw InputException.of(
                    "shape-mismatch",
                    "sum has no obvious axis in an array of {shape}.",
                    "Name one, as in sum(term, variable).",
                    shape(array));
        }
        return axes.isEmpty() ? array : sum(array, array.axes().indexOf(axes.get(0)));
    }

    static Parameters select(Parameters array, String name, String category) {
        int axis = axis(array, name);
        List<String> positions = array.axes().get(axis).positions();
        if (!positions.contains(category)) {
            throw InputException.unknown("category of " + name, category, positions);
        }
        return slice(array, axis, positions.indexOf(category), positions.indexOf(category));
    }

    static Parameters slice(Parameters array, int axis, int from, int to) {
        List<Axis> axes = array.axes();
        if (axis < 0
                || axis >= axes.size()
                || from < 0
                || from > to
                || to >= axes.get(axis).size()) {
            throw InputException.of(
                    "invalid-index",
                    "Index {axis} is {from}{range}, outside an array of {shape}.",
                    "Give at most one index per axis, counted from 1.",
                    axis + 1,
                    from + 1,
                    from == to ? "" : ":" + (to + 1),
                    shape(array));
        }
        Axis along = axes.get(axis);
        return along(
                array,
                axis,
                SparseMatrix.identity(along.size())
                        .selectRows(IntStream.rangeClosed(from, to).toArray()),
                from == to ? null : new Axis(along.name(), along.positions().subList(from, to + 1)));
    }

    static Parameters transpose(Parameters array) {
        List<Axis> axes = new ArrayList<>(array.axes());
        if (axes.size() < 2) {
            throw InputException.of(
                    "shape-mismatch",
                    "transpose needs two axes, and the array has {shape}.",
                    "Give it a two-way term.",
                    shape(array));
        }
        Collections.swap(axes, 0, 1);
        return apply(array, spread(array, axes), axes);
    }

    static Parameters times(Parameters array, double factor) {
        return apply(array, SparseMatrix.identity(array.size()).scaled(row -> factor, column -> 1), array.axes());
    }

    private static List<Axis> commonAxes(Parameters left, Parameters right) {
        return (right.size() > left.size() && left.size() > 0)
                        || right.size() == 0
                        || (isConstant(left) && right.size() == left.size())
                ? right.axes()
                : left.axes();
    }

    static Parameters compose(
            Parameters left, String symbol, BinaryOperator<Smooth> operator, Parameters right, Layout layout) {
        List<Axis> axes = commonAxes(left, right);
        SparseMatrix fromLeft = align(left, axes, layout);
        SparseMatrix fromRight = align(right, axes, layout);
        return Parameters.smooth(
                        left.cellCount(),
                        IntStream.range(0, fromLeft.rows())
                                .mapToObj(row -> operator.apply(
                                        left.function(fromLeft.column(row)), right.function(fromRight.column(row))))
                                .toList())
                .scoredAs(left)
                .scoredAs(right)
                .arranged(axes)
                .labelled(row -> operand(left, fromLeft.column(row)) + " " + symbol + " "
                        + operand(right, fromRight.column(row)));
    }

    private static String operand(Parameters array, int index) {
        return isConstant(array)
                ? Decimals.brief(array.values(new double[array.cellCount()])[index])
                : "[" + array.label(index) + "]";
    }

    static Parameters add(Parameters left, double factor, Parameters right, Layout layout) {
        List<Axis> axes = commonAxes(left, right);
        SparseMatrix fromLeft = align(left, axes, layout);
        SparseMatrix fromRight = align(right, axes, layout).scaled(row -> factor, column -> 1);
        SparseMatrix weights = SparseMatrix.stack(List.of(fromLeft.transpose(), fromRight.transpose()))
                .transpose();
        Parameters both = Parameters.stack(List.of(left, right));
        // A constant goes into the bound, so it has no part in the label.
        SparseMatrix shown =
                weights.scaled(row -> 1, column -> isConstant(column < left.size() ? left : right) ? 0 : 1);
        return both.combined(weights).arranged(axes).labelled(row -> Parameters.describe(shown, row, both::label));
    }

    private static boolean isConstant(Parameters array) {
        return array.size() > 0 && array.label(0).isEmpty();
    }

    /** The matrix that lays an array out on the given axes: by position if the shapes agree, else by name. */
    private static SparseMatrix align(Parameters array, List<Axis> axes, Layout layout) {
        List<Axis> own = longAxes(array);
        List<Axis> wanted = axes.stream().filter(axis -> axis.size() != 1).toList();
        int size = axes.stream().mapToInt(Axis::size).reduce(1, (a, b) -> a * b);
        if (own.stream()
                        .map(Axis::size)
                        .toList()
                        .equals(wanted.stream().map(Axis::size).toList())
                || (isConstant(array) && array.size() == size)) {
            for (int k = 0; k < own.size() && !isConstant(array); k++) {
                requireComparable(own.get(k).name(), wanted.get(k).name(), layout);
            }
            return SparseMatrix.identity(size);
        }
        if (!wanted.containsAll(own) || own.size() == wanted.size()) {
            throw InputException.of(
                    "shape-mismatch",
                    "An array of {shape} is set against one of {other}.",
                    "Give both the same shape, with an index or with `levels`.",
                    shape(array),
                    shape(axes));
        }
        return spread(array, axes);
    }

    private static void requireComparable(String first, String second, Layout layout) {
        List<Variable> both = layout.variables().stream()
                .filter(v -> v.name().equals(first) || v.name().equals(second))
                .toList();
        if (both.size() == 2
                && !Collections.disjoint(both.get(0).levels(), both.get(1).levels())
                && both.get(0).size() == both.get(1).size()) {
            EachVariable.requireSameCategories(both);
        }
    }

    /** Picks, for each element on the given axes, the array's element at the same positions of its own axes. */
    private static SparseMatrix spread(Parameters array, List<Axis> axes) {
        int[] source = new int[axes.stream().mapToInt(Axis::size).reduce(1, (a, b) -> a * b)];
        for (Axis own : longAxes(array)) {
            int stride = axes.subList(axes.indexOf(own) + 1, axes.size()).stream()
                    .mapToInt(Axis::size)
                    .reduce(1, (a, b) -> a * b);
            Arrays.setAll(source, i -> source[i] * own.size() + i / stride % own.size());
        }
        return SparseMatrix.identity(array.size()).selectRows(source);
    }

    private static Parameters along(Parameters array, int axis, SparseMatrix matrix, @Nullable Axis result) {
        List<Axis> axes = new ArrayList<>(array.axes());
        List<SparseMatrix> factors = IntStream.range(0, axes.size())
                .mapToObj(k ->
                        k == axis ? matrix : SparseMatrix.identity(axes.get(k).size()))
                .toList();
        axes.remove(axis);
        if (result != null) {
            axes.add(axis, result);
        }
        return apply(array, SparseMatrix.kronecker(factors), axes);
    }

    private static Parameters apply(Parameters array, SparseMatrix weights, List<Axis> axes) {
        boolean constant = isConstant(array);
        return array.combined(weights)
                .arranged(axes)
                .labelled(row -> constant ? "" : Parameters.describe(weights, row, array::label));
    }

    private static List<Axis> longAxes(Parameters array) {
        return array.axes().stream().filter(axis -> axis.size() != 1).toList();
    }

    private static String shape(Parameters array) {
        return shape(array.axes());
    }

    private static String shape(List<Axis> axes) {
        return axes.isEmpty()
                ? "one element"
                : axes.stream()
                        .map(axis -> axis.size() + " (" + axis.name() + ")")
                        .collect(Collectors.joining(" x "));
    }
}
