package org.chibar.core.constraint;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/**
 * Equalities and inequalities on terms, with the words that a report uses for them.
 *
 * <p>A hypothesis is not tied to a table, and is immutable. It gives the three models that the tests compare: {@link
 * #asEqualities()} lies within the hypothesis, which lies within {@link #withoutInequalities()}.
 */
public final class Hypothesis {
    /** Above this a single statement is taken to have no repeats, since looking for them would cost too much. */
    private static final int MAX_SCREENED = 10_000;

    private static final Hypothesis NONE = unnamed(List.of()).named("none", "No constraint beyond those of the model.");

    private record Statement(Term term, Relation relation, double bound, String text) {}

    private record Words(
            String name, String description, String equalities, List<String> cautions, boolean inMargins) {}

    private final List<Statement> statements;
    private final Words words;
    private final boolean allEqual;
    /** The last answer of {@link #on}. A test asks for it again and again, and a bootstrap thousands of times. */
    private final AtomicReference<SoftReference<Constraints>> last;

    private Hypothesis(List<Statement> statements, Words words, boolean allEqual) {
        this(statements, words, allEqual, new AtomicReference<>());
    }

    private Hypothesis(
            List<Statement> statements,
            Words words,
            boolean allEqual,
            AtomicReference<SoftReference<Constraints>> last) {
        this.last = last;
        this.statements = statements;
        this.words = words;
        this.allEqual = allEqual;
    }

    /** The hypothesis with no constraint. */
    public static Hypothesis none() {
        return NONE;
    }

    /** Every parameter of the term stands in this relation to the bound. Reports show the term's {@code toString()}. */
    public static Hypothesis of(Term term, Relation relation, double bound) {
        if (!Double.isFinite(bound)) {
            throw InputException.of(
                    "invalid-argument", "A constraint has the bound {bound}.", "Give a finite number.", bound);
        }
        String text = (term.getClass().isSynthetic() ? "term" : term) + " " + relation.symbol() + " "
                + Parameters.plain(bound);
        return unnamed(List.of(new Statement(term, relation, bound, text)));
    }

    private static Hypothesis unnamed(List<Statement> statements) {
        String text = statements.stream().map(Statement::text).distinct().collect(Collectors.joining("; "));
        return new Hypothesis(
                statements,
                new Words("custom", text, "every inequality holds as an equality", List.of(), false),
                false);
    }

    /** Both hypotheses at once, described by their statements. */
    public Hypothesis and(Hypothesis other) {
        return statements.isEmpty()
                ? other
                : unnamed(Stream.concat(effective(), other.effective()).toList());
    }

    /** This hypothesis with a short name, such as {@code mtp2}, and a statement of it in full sentences. */
    public Hypothesis named(String name, String description) {
        return new Hypothesis(
                written(name).statements,
                new Words(name, description, words.equalities, words.cautions, words.inMargins),
                allEqual);
    }

    /** This hypothesis as a single statement with the given text, by which errors and reports refer to it. */
    public Hypothesis written(String text) {
        return new Hypothesis(
                statements.stream()
                        .map(s -> new Statement(s.term, s.relation, s.bound, text))
                        .toList(),
                words.name.equals("custom")
                        ? new Words(words.name, text, words.equalities, words.cautions, words.inMargins)
                        : words,
                allEqual);
    }

    /** This hypothesis with a clause for its equality model, such as "the variables are independent". */
    public Hypothesis withEqualityDescription(String clause) {
        return new Hypothesis(
                statements,
                new Words(words.name, words.description, clause, words.cautions, words.inMargins),
                allEqual);
    }

    /** This hypothesis with one more warning against a common misreading of its tests. */
    public Hypothesis withCaution(String caution) {
        List<String> all =
                Stream.concat(words.cautions.stream(), Stream.of(caution)).toList();
        return new Hypothesis(
                statements, new Words(words.name, words.description, words.equalities, all, words.inMargins), allEqual);
    }

    /** This hypothesis with the promise that whatever satisfies it also does so in the margin of any of its responses. */
    public Hypothesis holdingInMargins() {
        return new Hypothesis(
                statements, new Words(words.name, words.description, words.equalities, words.cautions, true), allEqual);
    }

    /** The same relations on changed terms, such as {@code term -> term.of(variables, given)}. */
    public Hypothesis mapTerms(UnaryOperator<Term> change) {
        return unnamed(effective()
                .map(s -> new Statement(change.apply(s.term), s.relation, s.bound, s.text))
                .toList());
    }

    /** The short name, by which an order is chosen. */
    public String name() {
        return words.name;
    }

    /** The hypothesis in words. */
    public String description() {
        return words.description;
    }

    /** The null hypothesis of the type A test, as a clause. */
    public String equalityDescription() {
        return words.equalities;
    }

    /** Warnings against common misreadings. */
    public List<String> cautions() {
        return words.cautions;
    }

    /** Each statement as a hypothesis of its own, described by its text. */
    public List<Hypothesis> statements() {
        return effective()
                .collect(Collectors.groupingBy(Statement::text, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Hypothesis::unnamed)
                .toList();
    }

    /** The variables that every term is conditional on. */
    public Set<String> given() {
        return statements.stream()
                .map(s -> s.term.given())
                .reduce((a, b) -> a.stream().filter(b::contains).collect(Collectors.toSet()))
                .orElse(Set.of());
    }

    /** Whether any statement is an inequality. */
    public boolean hasInequalities() {
        return effective().anyMatch(s -> s.relation != Relation.EQUAL);
    }

    /** The dependences that the inequalities state, one for each; none unless every inequality states one. */
    public List<Dependence> dependences(Layout layout) {
        List<Dependence> all = new ArrayList<>();
        for (Statement s : effective().filter(s -> s.relation != Relation.EQUAL).toList()) {
            Optional<Dependence> stated = s.bound == 0 ? s.term.dependence(layout) : Optional.empty();
            if (stated.isEmpty()) {
                return List.of();
            }
            all.add(
                    s.relation == Relation.AT_LEAST
                            ? stated.get()
                            : stated.get().opposite());
        }
        return List.copyOf(all);
    }

    /** Whether it passes to every margin of the responses: by {@link #holdingInMargins}, or as a dependence of them all that does. */
    public boolean holdsInMargins(Layout layout) {
        if (words.inMargins) {
            return true;
        }
        List<Dependence> all = dependences(layout);
        Set<String> responses = layout.responses().stream().map(Variable::name).collect(Collectors.toSet());
        return !all.isEmpty()
                && effective().noneMatch(s -> s.relation == Relation.EQUAL)
                && all.stream()
                        .allMatch(d ->
                                d.holdsInMargins() && Set.copyOf(d.variables()).equals(responses));
    }

    /** The null hypothesis of the type A test: every inequality made an equality. */
    public Hypothesis asEqualities() {
        return new Hypothesis(
                statements,
                new Words(
                        name() + " as equalities",
                        "The model in which " + words.equalities + ".",
                        words.equalities,
                        List.of(),
                        false),
                true,
                last);
    }

    /** The alternative of the type B test: the equalities alone. */
    public Hypothesis withoutInequalities() {
        List<Statement> equalities =
                effective().filter(s -> s.relation == Relation.EQUAL).toList();
        return equalities.isEmpty() ? none() : unnamed(equalities);
    }

    /** The constraints on a table with this layout. Repeats, and constraints that always hold, are left out. */
    public Constraints on(Layout layout) {
        SoftReference<Constraints> kept = last.get();
        Constraints constraints = kept == null ? null : kept.get();
        if (constraints == null || !constraints.layout().equals(layout)) {
            constraints = workOut(layout);
            last.set(new SoftReference<>(constraints));
        }
        // This comes last, so that the equality model is the face of the very cone that was worked out.
        return allEqual ? constraints.asEqualities() : constraints;
    }

    private Constraints workOut(Layout layout) {
        int cells = layout.cellCount();
        List<Parameters> blocks = new ArrayList<>();
        List<Relation> relations = new ArrayList<>();
        DoubleStream.Builder bounds = DoubleStream.builder();
        List<Parameters.Generator> generators = new ArrayList<>();
        for (Statement statement : statements) {
            Parameters block = statement.term.on(layout);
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
            blocks.add(block.bare());
            relations.addAll(Collections.nCopies(block.size(), statement.relation));
            Arrays.stream(block.form.constants().times(new double[] {1})).forEach(c -> bounds.add(statement.bound - c));
        }
        Parameters all =
                blocks.isEmpty() ? Parameters.logLinear(SparseMatrix.zero(0, cells)) : Parameters.stack(blocks);
        Constraints constraints = new Constraints(
                layout, all, relations.toArray(Relation[]::new), bounds.build().toArray(), generators);
        constraints = layout.hasStructuralZeros() ? StructuralZeros.eliminate(constraints) : constraints;
        return blocks.size() > 1 || constraints.size() <= MAX_SCREENED ? constraints.withoutRepeats() : constraints;
    }

    private Stream<Statement> effective() {
        return statements.stream()
                .map(s -> !allEqual || s.relation == Relation.EQUAL
                        ? s
                        : new Statement(
                                layout -> {
                                    Parameters parameters = s.term.on(layout);
                                    return new Parameters(parameters.form, parameters::label, null, null);
                                },
                                Relation.EQUAL,
                                s.bound,
                                s.text + " (as an equality)"));
    }

    @Override
    public String toString() {
        return name() + ": " + description();
    }
}
