package org.chibar.core.constraint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.table.Layout;

/**
 * Equalities and inequalities on terms, with the words that a report uses for them.
 *
 * <p>A hypothesis is not tied to a table, and is immutable. It gives the three models that the tests compare: {@link
 * #asEqualities()} lies within the hypothesis, which lies within {@link #withoutInequalities()}.
 */
public final class Hypothesis {
    private static final String ALL_EQUAL = "every inequality holds as an equality";

    private record Statement(Term term, Relation relation, double bound) {}

    private final List<Statement> statements;
    private final String name;
    private final String description;
    private final String equalityDescription;
    private final List<String> cautions;

    private Hypothesis(
            List<Statement> statements,
            String name,
            String description,
            String equalityDescription,
            List<String> cautions) {
        this.statements = statements;
        this.name = name;
        this.description = description;
        this.equalityDescription = equalityDescription;
        this.cautions = cautions;
    }

    /** Every parameter of the term stands in this relation to the bound. */
    public static Hypothesis of(Term term, Relation relation, double bound) {
        if (!Double.isFinite(bound)) {
            throw new InputException("A constraint has the bound " + bound + ".", "Give a finite number.");
        }
        return unnamed(List.of(new Statement(term, relation, bound)));
    }

    private static Hypothesis unnamed(List<Statement> statements) {
        return new Hypothesis(statements, "custom", "The stated constraints hold.", ALL_EQUAL, List.of());
    }

    /** Both hypotheses at once, not yet named. */
    public Hypothesis and(Hypothesis other) {
        return unnamed(
                Stream.concat(statements.stream(), other.statements.stream()).toList());
    }

    /** This hypothesis with a short name, such as {@code mtp2}, and a statement of it in full sentences. */
    public Hypothesis named(String name, String description) {
        return new Hypothesis(statements, name, description, equalityDescription, cautions);
    }

    /** This hypothesis with a clause for its equality model, such as "the variables are independent". */
    public Hypothesis withEqualityDescription(String clause) {
        return new Hypothesis(statements, name, description, clause, cautions);
    }

    /** This hypothesis with one more warning against a common misreading of its tests. */
    public Hypothesis withCaution(String caution) {
        List<String> all = Stream.concat(cautions.stream(), Stream.of(caution)).toList();
        return new Hypothesis(statements, name, description, equalityDescription, all);
    }

    /** The short name, which {@code --order} takes. */
    public String name() {
        return name;
    }

    /** The hypothesis in words. */
    public String description() {
        return description;
    }

    /** The null hypothesis of the type A test, as a clause. */
    public String equalityDescription() {
        return equalityDescription;
    }

    /** Warnings against common misreadings. */
    public List<String> cautions() {
        return cautions;
    }

    /** Whether any statement is an inequality. */
    public boolean hasInequalities() {
        return statements.stream().anyMatch(s -> s.relation != Relation.EQUAL);
    }

    /** The null hypothesis of the type A test: every inequality made an equality. */
    public Hypothesis asEqualities() {
        return unnamed(statements.stream()
                        .map(s -> new Statement(s.term, Relation.EQUAL, s.bound))
                        .toList())
                .named(name + " as equalities", "The model in which " + equalityDescription + ".");
    }

    /** The alternative of the type B test: the equalities alone. */
    public Hypothesis withoutInequalities() {
        return unnamed(statements.stream()
                        .filter(s -> s.relation == Relation.EQUAL)
                        .toList())
                .named(name + " without inequalities", "The equalities hold, if there are any.");
    }

    /** The constraints on a table with this layout. */
    public Constraints on(Layout layout) {
        int cells = layout.cellCount();
        List<Parameters> blocks =
                statements.stream().map(s -> s.term.on(layout)).toList();
        int size = blocks.stream().mapToInt(Parameters::size).sum();
        Relation[] relations = new Relation[size];
        double[] bounds = new double[size];
        for (int b = 0, row = 0; b < blocks.size(); b++) {
            Parameters block = blocks.get(b);
            if (block.cellCount() != cells) {
                throw new InputException(
                        "A term is written for " + block.cellCount() + " cells, and the table has " + cells + ".",
                        "Give its matrices one column per cell, with the last variable running fastest.");
            }
            Arrays.fill(relations, row, row + block.size(), statements.get(b).relation);
            Arrays.fill(bounds, row, row + block.size(), statements.get(b).bound);
            row += block.size();
        }
        Parameters all =
                blocks.isEmpty() ? Parameters.logLinear(SparseMatrix.zero(0, cells)) : Parameters.stack(blocks);
        return new Constraints(layout, all, relations, bounds);
    }

    @Override
    public String toString() {
        return name + ": " + description;
    }
}
