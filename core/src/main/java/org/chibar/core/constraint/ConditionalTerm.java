package org.chibar.core.constraint;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/** A term on a marginal or conditional distribution, rewritten as a function of the whole table. */
final class ConditionalTerm implements Term {

    /** A parameter that moves no more than this when the totals do is free of them. */
    private static final double SAME_VALUE = 1e-9;

    private final Term inner;
    private final List<String> variables;
    private final List<String> given;

    ConditionalTerm(Term inner, List<String> variables, List<String> given) {
        this.inner = inner;
        this.variables = variables;
        this.given = given;
    }

    @Override
    public Set<String> given() {
        return Set.copyOf(given);
    }

    @Override
    public Parameters on(Layout layout) {
        List<Variable> own = own(layout);
        List<Variable> conditions = conditions(layout, own);
        Layout margin = beside(own, conditions);
        Parameters parameters = inner.on(Layout.of(own));
        if (layout.strata().isEmpty() && own.equals(layout.variables())) {
            return parameters;
        }
        SparseMatrix toMargin = SparseMatrix.identity(margin.cellCount())
                .selectRows(layout.cellsIn(margin))
                .transpose();
        int size = layout.stratumSize();
        return freeOfTotals(
                lift(parameters, layout, toMargin, parameters.cellCount(), conditions), layout, cell -> cell / size);
    }

    @Override
    public List<List<String>> margins(Layout layout) {
        List<Variable> own = own(layout);
        List<String> conditions = beside(own, conditions(layout, own)).names().stream()
                .skip(own.size())
                .toList();
        // Every variable that is named stays in the layout, even if the inner term ignores it.
        return Stream.concat(
                        inner.margins(Layout.of(own)).stream(), own.stream().map(variable -> List.of(variable.name())))
                .map(names -> Stream.concat(names.stream(), conditions.stream()).toList())
                .toList();
    }

    @Override
    public Parameters onMargins(MarginSet margins) {
        Layout layout = margins.layout();
        List<Variable> own = own(layout);
        List<Variable> conditions = conditions(layout, own);
        MarginSet ofInner = MarginSet.of(Layout.of(own), inner.margins(Layout.of(own)));
        SparseMatrix toMargins = SparseMatrix.stack(ofInner.margins().stream()
                .map(margin -> margins.into(beside(margin.variables(), conditions)))
                .toList());
        int[] strata = margins.strata();
        return freeOfTotals(
                lift(
                        inner.onMargins(ofInner),
                        layout,
                        toMargins,
                        ofInner.margins().get(0).cellCount(),
                        conditions),
                layout,
                cell -> strata[cell]);
    }

    private static Layout beside(List<Variable> own, List<Variable> conditions) {
        return Layout.of(Stream.concat(own.stream(), conditions.stream()).toList());
    }

    @Override
    public Optional<Dependence> dependence(Layout layout) {
        List<Variable> own = own(layout);
        List<Variable> conditions = conditions(layout, own);
        if (conditions.stream().anyMatch(own::contains)) {
            return Optional.empty();
        }
        return inner.dependence(Layout.of(own))
                .map(dependence -> dependence.alsoGiven(
                        conditions.stream().map(Variable::name).toList()));
    }

    List<Variable> own(Layout layout) {
        return variables.isEmpty()
                ? layout.responses().stream()
                        .filter(v -> !given.contains(v.name()))
                        .toList()
                : named(variables, layout).toList();
    }

    private List<Variable> conditions(Layout layout, List<Variable> own) {
        return Stream.concat(
                        named(given, layout),
                        layout.strata().stream().filter(v -> !given.contains(v.name()) && !own.contains(v)))
                .toList();
    }

    private static Stream<Variable> named(List<String> names, Layout layout) {
        return names.stream().map(name -> layout.variables().get(layout.indexOf(name)));
    }

    /**
     * @param toMargin sums the outer cells into each of the term's own cells within each group
     * @param whole how many of the term's own cells, from the first, make up the whole of a group
     */
    private static Parameters lift(
            Parameters parameters, Layout layout, SparseMatrix toMargin, int whole, List<Variable> conditions) {
        int groups = toMargin.rows() / parameters.cellCount();
        UnaryOperator<SparseMatrix> each =
                matrix -> SparseMatrix.kronecker(List.of(matrix, SparseMatrix.identity(groups)));
        SparseMatrix total =
                each.apply(SparseMatrix.ones(parameters.cellCount()).scaled(row -> 1, cell -> cell < whole ? 1 : 0));
        Form form = parameters.form;
        SparseMatrix sums = each.apply(form.sums()).times(toMargin);
        SparseMatrix constants = SparseMatrix.kronecker(
                List.of(form.constants(), SparseMatrix.ones(groups).transpose()));
        Form lifted;
        if (layout.strata().containsAll(conditions)) {
            lifted = new Form(
                    each.apply(form.logs()),
                    sums,
                    each.apply(form.ofRatios()),
                    each.apply(form.ratios()),
                    each.apply(form.linear()).times(toMargin),
                    constants,
                    form.composites().inEach(groups));
        } else {
            // The sums are the term's own, then each cell of the margin, then the total that each is divided by.
            int cells = parameters.cellCount();
            UnaryOperator<SparseMatrix> divided = matrix ->
                    each.apply(Form.beside(matrix, SparseMatrix.zero(matrix.rows(), cells), negatedRowSums(matrix)));
            SparseMatrix cellRatios = each.apply(Form.beside(
                    SparseMatrix.zero(cells, form.sums().rows()),
                    SparseMatrix.identity(cells),
                    negatedRowSums(SparseMatrix.identity(cells))));
            lifted = new Form(
                    divided.apply(form.logs()),
                    SparseMatrix.stack(List.of(sums, toMargin, total.times(toMargin))),
                    each.apply(Form.beside(form.ofRatios(), form.linear())),
                    SparseMatrix.stack(List.of(divided.apply(form.ratios()), cellRatios)),
                    SparseMatrix.zero(constants.rows(), toMargin.columns()),
                    constants,
                    form.composites().inEach(groups));
        }
        Parameters result = Parameters.of(lifted)
                .with(parameters.captions.scorings())
                .arranged(Stream.concat(
                                parameters.axes().stream(), conditions.stream().map(Axis::levels))
                        .toList())
                .labelled(row -> label(parameters, row / groups, conditions, row % groups))
                .located(row -> parameters
                        .coordinates(row / groups)
                        .alsoGiven(
                                conditions.isEmpty()
                                        ? List.of()
                                        : Coordinates.ofCell(Layout.of(conditions), row % groups)));
        Parameters.Generator generator = parameters.generator;
        return generator == null
                ? result
                : result.extendedBy((logs, tolerance) -> {
                    double[] all = Parameters.logSums(toMargin, logs);
                    double[] totals = Parameters.logSums(total, all);
                    List<Parameters> found = IntStream.range(0, groups)
                            .mapToObj(g -> IntStream.range(0, parameters.cellCount())
                                    .mapToDouble(i -> all[i * groups + g] - totals[g])
                                    .toArray())
                            .flatMap(ofGroup -> generator.negativeAt(ofGroup, tolerance).stream())
                            .toList();
                    return found.isEmpty()
                            ? Optional.empty()
                            : Optional.of(lift(Parameters.stack(found), layout, toMargin, whole, conditions));
                });
    }

    private static String label(Parameters inner, int row, List<Variable> conditions, int group) {
        String label = inner.label(row);
        return conditions.isEmpty()
                ? label
                : label
                        + (inner.coordinates(row).given().isEmpty() ? " given " : ", ")
                        + Layout.of(conditions).describe(group);
    }

    /** The sizes of strata are fixed by design, so a term may name a stratum variable only if they cancel. */
    private Parameters freeOfTotals(Parameters parameters, Layout layout, IntUnaryOperator strata) {
        Variable stratum = own(layout).stream()
                .filter(layout.strata()::contains)
                .findFirst()
                .orElse(null);
        if (stratum == null) {
            return parameters;
        }
        double[] base = IntStream.range(0, parameters.cellCount())
                .mapToDouble(Math::sin)
                .toArray();
        double[] before = parameters.values(base);
        double[] after = parameters.values(IntStream.range(0, base.length)
                .mapToDouble(i -> base[i] + Math.cos(strata.applyAsInt(i)))
                .toArray());
        if (IntStream.range(0, before.length).anyMatch(row -> Math.abs(before[row] - after[row]) > SAME_VALUE)) {
            throw InputException.of(
                    "fixed-by-design",
                    "These parameters depend on the distribution of '{variable}', which `by` fixes.",
                    "Put it after the bar, use local log odds ratios for it, or drop `by`.",
                    stratum.name());
        }
        return parameters;
    }

    private static SparseMatrix negatedRowSums(SparseMatrix matrix) {
        SparseMatrix sums = matrix.times(SparseMatrix.ones(matrix.columns()).transpose());
        return sums.scaled(row -> sums.rowNorm(row) > Parameters.CANCELLED * matrix.rowNorm(row) ? -1 : 0, column -> 1);
    }

    @Override
    public String toString() {
        return "term";
    }
}
