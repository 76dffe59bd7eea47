package org.chibar.core.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.numerics.Numerics;

/**
 * The part of a {@link Form} that no matrix can say: a weighted sum of smooth functions of its ratios.
 *
 * @param weights a column for each function
 */
record Composites(SparseMatrix weights, List<Node> nodes) {
    /** An input whose cells are all structural zeros. */
    static final int VOID = -1;

    /** A function, and which of the form's ratios each of its inputs is. */
    record Node(Tape tape, List<Integer> inputs) {
        Node renumbered(IntUnaryOperator place) {
            return new Node(
                    tape,
                    inputs.stream()
                            .map(ratio -> ratio == VOID ? VOID : place.applyAsInt(ratio))
                            .toList());
        }

        double[] logs(double[] logRatios) {
            return inputs.stream()
                    .mapToDouble(ratio -> ratio == VOID ? Double.NEGATIVE_INFINITY : logRatios[ratio])
                    .toArray();
        }

        /** A row for each input, with a 1 at its ratio. */
        SparseMatrix selection(int ratios) {
            SparseMatrix.Builder rows = SparseMatrix.builder(ratios);
            for (int ratio : inputs) {
                if (ratio != VOID) {
                    rows.add(ratio, 1);
                }
                rows.endRow();
            }
            return rows.build();
        }
    }

    static Composites none(int rows) {
        return new Composites(SparseMatrix.zero(rows, 0), List.of());
    }

    static Composites stack(List<Form> blocks) {
        List<Node> nodes = new ArrayList<>();
        int before = 0;
        for (Form block : blocks) {
            int shift = before;
            nodes.addAll(block.composites().renumbered(ratio -> shift + ratio).nodes);
            before += block.ratios().rows();
        }
        return new Composites(
                Form.diagonal(
                        blocks.stream().map(block -> block.composites().weights).toList()),
                nodes);
    }

    boolean isEmpty() {
        return nodes.isEmpty();
    }

    Composites combined(SparseMatrix by) {
        return new Composites(by.times(weights), nodes);
    }

    Composites renumbered(IntUnaryOperator place) {
        return new Composites(
                weights, nodes.stream().map(node -> node.renumbered(place)).toList());
    }

    /** The same in each of some groups, which run fastest among the rows and the ratios. */
    Composites inEach(int groups) {
        return new Composites(
                SparseMatrix.kronecker(List.of(weights, SparseMatrix.identity(groups))),
                nodes.stream()
                        .flatMap(node ->
                                IntStream.range(0, groups).mapToObj(g -> node.renumbered(ratio -> ratio * groups + g)))
                        .toList());
    }

    Composites withoutUnused() {
        int[] used = Form.usedColumns(weights).stream().toArray();
        return new Composites(
                Form.selectColumns(weights, used),
                Arrays.stream(used).mapToObj(nodes::get).toList());
    }

    IntStream inputs() {
        return nodes.stream()
                .flatMap(node -> node.inputs.stream())
                .mapToInt(ratio -> ratio)
                .filter(ratio -> ratio != VOID);
    }

    /** Each function's value, before the weights. */
    double[] values(double[] logRatios) {
        return nodes.stream()
                .mapToDouble(node -> node.tape.value(node.logs(logRatios), new double[node.inputs.size()]))
                .toArray();
    }

    /** The derivatives of the weighted sums with respect to the ratios' logs. */
    SparseMatrix jacobian(double[] logRatios) {
        return weights.times(SparseMatrix.stack(nodes.stream()
                .map(node -> {
                    double[] gradient = new double[node.inputs.size()];
                    node.tape.value(node.logs(logRatios), gradient);
                    return SparseMatrix.of(gradient).times(node.selection(logRatios.length));
                })
                .toList()));
    }

    /** Adds the functions' own curvature, given the derivatives of the ratios' logs. That of the logs themselves is left out. */
    void addHessian(double[] logRatios, SparseMatrix ofRatios, double[] rowWeights, double[][] hessian) {
        double[] ofNodes = weights.transposeTimes(rowWeights);
        for (int k = 0; k < ofNodes.length; k++) {
            Node node = nodes.get(k);
            if (ofNodes[k] != 0 && !node.inputs.isEmpty()) {
                SparseMatrix inputs = node.selection(logRatios.length).times(ofRatios);
                double[][] own = node.tape.hessian(node.logs(logRatios));
                for (int input = 0; input < own.length; input++) {
                    double[] row = inputs.transposeTimes(own[input]);
                    for (int e = inputs.start(input); e < inputs.start(input + 1); e++) {
                        Numerics.addScaled(hessian[inputs.column(e)], ofNodes[k] * inputs.value(e), row);
                    }
                }
            }
        }
    }

    /** The form of some functions of so many cells. */
    static Form formOf(int cells, List<Smooth> functions) {
        List<Node> nodes = new ArrayList<>();
        List<Smooth.Leaf> leaves = new ArrayList<>();
        for (Smooth function : functions) {
            Tape tape = new Tape(function);
            nodes.add(new Node(
                    tape,
                    IntStream.range(leaves.size(), leaves.size() + tape.leaves.size())
                            .boxed()
                            .toList()));
            leaves.addAll(tape.leaves);
        }
        SparseMatrix sums = SparseMatrix.stack(Stream.concat(
                        Stream.of(SparseMatrix.zero(0, cells)), leaves.stream().map(Smooth.Leaf::sums))
                .toList());
        int rows = functions.size();
        return new Form(
                SparseMatrix.zero(rows, sums.rows()),
                sums,
                SparseMatrix.zero(rows, leaves.size()),
                Form.diagonal(leaves.stream().map(Smooth.Leaf::powers).toList()),
                SparseMatrix.zero(rows, cells),
                SparseMatrix.zero(rows, 1),
                new Composites(SparseMatrix.identity(rows), nodes));
    }

    /** One row of a form, as a function to compose others from. */
    static Smooth functionOf(Form form, int row) {
        BiFunction<SparseMatrix, Boolean, Smooth> leaf = (powers, isLog) -> {
            int[] used = Form.usedColumns(powers).stream().toArray();
            return Smooth.of(new Smooth.Leaf(form.sums().selectRows(used), Form.selectColumns(powers, used), isLog));
        };
        List<Smooth> parts = new ArrayList<>(List.of(
                Smooth.linear(form.linear().selectRows(row)),
                Smooth.constant(form.constants().dot(row, new double[] {1}))));
        if (form.logs().rowNorm(row) > 0) {
            parts.add(leaf.apply(form.logs().selectRows(row), true));
        }
        SparseMatrix ofRatios = form.ofRatios();
        for (int e = ofRatios.start(row); e < ofRatios.start(row + 1); e++) {
            parts.add(leaf.apply(form.ratios().selectRows(ofRatios.column(e)), false)
                    .times(ofRatios.value(e)));
        }
        SparseMatrix weights = form.composites().weights;
        for (int e = weights.start(row); e < weights.start(row + 1); e++) {
            Node node = form.composites().nodes.get(weights.column(e));
            parts.add(node.tape
                    .of(IntStream.range(0, node.inputs.size())
                            .mapToObj(k -> leaf.apply(
                                    form.ratios().selectRows(node.inputs.get(k)),
                                    node.tape.leaves.get(k).isLog()))
                            .toList())
                    .times(weights.value(e)));
        }
        return Smooth.sum(parts);
    }
}
