package org.chibar.core.constraint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.table.Layout;
import org.jspecify.annotations.Nullable;

/** Every parameter of a term stands in one relation to a bound. {@code text} is how errors and reports refer to it. */
record Statement(
        Term term,
        Relation relation,
        double bound,
        String text,
        @Nullable Term coefficients) {
    /** Above this a single statement is taken to have no repeats, since looking for them would cost too much. */
    private static final int MAX_SCREENED = 10_000;

    Statement(Term term, Relation relation, double bound, String text) {
        this(term, relation, bound, text, null);
    }

    boolean isUnion() {
        return term instanceof Union;
    }

    Statement with(Term changed) {
        return new Statement(changed, relation, bound, text, coefficients);
    }

    /** The same relation on a changed term. A union passes the change on to its branches. */
    Statement map(UnaryOperator<Term> change) {
        return term instanceof Union union
                ? with(union.map(branch -> branch.mapTerms(change)))
                : new Statement(
                        change.apply(term),
                        relation,
                        bound,
                        text,
                        coefficients == null ? null : change.apply(coefficients));
    }

    boolean isEquality() {
        return relation == Relation.EQUAL;
    }

    /** Where the listed parameters are all 0 so are any others, so this has no generator. */
    Statement asEquality() {
        if (term instanceof Union union) {
            return with(union.map(Hypothesis::asEqualities));
        }
        Term listed = new Term() {
            @Override
            public Parameters on(Layout layout) {
                return term.on(layout).listed();
            }

            @Override
            public List<List<String>> margins(Layout layout) {
                return term.margins(layout);
            }

            @Override
            public Parameters onMargins(MarginSet margins) {
                return term.onMargins(margins).listed();
            }
        };
        return isEquality() ? this : new Statement(listed, Relation.EQUAL, bound, text + " (as an equality)");
    }

    /** What an inequality states, if that is a dependence. */
    Optional<Dependence> dependence(Layout layout) {
        return (bound == 0 ? term.dependence(layout) : Optional.<Dependence>empty())
                .map(stated -> relation == Relation.AT_LEAST ? stated : stated.opposite());
    }

    /** The constraints that some statements put on a table with this layout. */
    static Constraints workOut(List<Statement> statements, Layout layout, Function<Term, Parameters> parameters) {
        int cells = layout.cellCount();
        List<Parameters> blocks = new ArrayList<>();
        List<Relation> relations = new ArrayList<>();
        DoubleStream.Builder bounds = DoubleStream.builder();
        List<Parameters.Generator> generators = new ArrayList<>();
        for (Statement statement : statements) {
            Parameters block = parameters.apply(statement.term);
            if (block.cellCount() != cells) {
                throw InputException.of(
                        "shape-mismatch",
                        "A term is written for {columns} cells, and the table has {cells}.",
                        "Give its matrices one column per cell, with the last variable running fastest.",
                        block.cellCount(),
                        cells);
            }
            if (statement.relation != Relation.AT_LEAST || statement.bound != 0) {
                block.requireListed();
            } else if (block.generator != null) {
                generators.add(block.generator);
            }
            block.captions.scorings().requireAligned();
            blocks.add(block.bare());
            SparseMatrix constants = block.form.constants();
            int distinct =
                    statements.size() == 1 && constants.entries() == 0 ? Math.min(1, block.size()) : block.size();
            relations.addAll(Collections.nCopies(distinct, statement.relation));
            IntStream.range(0, distinct)
                    .forEach(row -> bounds.add(statement.bound - constants.dot(row, new double[] {1})));
        }
        Parameters all =
                blocks.isEmpty() ? Parameters.logLinear(SparseMatrix.zero(0, cells)) : Parameters.stack(blocks);
        Constraints constraints = new Constraints(
                layout, all, relations.toArray(Relation[]::new), bounds.build().toArray(), generators);
        constraints = layout.hasStructuralZeros() ? StructuralZeros.eliminate(constraints) : constraints;
        return blocks.size() > 1 || constraints.size() <= MAX_SCREENED ? constraints.withoutRepeats() : constraints;
    }
}
