package org.chibar.core.constraint;

import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.numerics.Decimals;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/**
 * Equalities and inequalities on terms, with the words that a report uses for them.
 *
 * <p>A hypothesis is not tied to a table, and is immutable. It gives the three models that the tests compare: {@link
 * #asEqualities()} lies within the hypothesis, which lies within {@link #withoutInequalities()}.
 *
 * @since 1
 */
public final class Hypothesis {

    private static final Hypothesis NONE = unnamed(List.of()).named("none", "No constraint beyond those of the model.");

    private final List<Statement> statements;
    private final Wording words;
    private final boolean allEqual;
    private final boolean inMargins;

    /** The last answer of {@link #on}. A test asks for it again and again, and a bootstrap thousands of times. */
    private final AtomicReference<SoftReference<Constraints>> last;

    private Hypothesis(
            List<Statement> statements,
            Wording words,
            boolean allEqual,
            boolean inMargins,
            AtomicReference<SoftReference<Constraints>> last) {
        this.statements = statements;
        this.words = words;
        this.allEqual = allEqual;
        this.inMargins = inMargins;
        this.last = last;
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
        String text =
                (term.getClass().isSynthetic() ? "term" : term) + " " + relation.symbol() + " " + Decimals.brief(bound);
        return unnamed(List.of(new Statement(term, relation, bound, text)));
    }

    private static Hypothesis unnamed(List<Statement> statements) {
        return new Hypothesis(statements, Wording.of(statements), false, false, new AtomicReference<>());
    }

    /** Both hypotheses at once, described by their statements. */
    public Hypothesis and(Hypothesis other) {
        return statements.isEmpty()
                ? other
                : unnamed(Stream.concat(effective(), other.effective()).toList());
    }

    /**
     * At least one of the two holds.
     *
     * @since 2
     */
    public Hypothesis or(Hypothesis other) {
        return anyOf(layout -> List.of(this, other), "(" + bracketed() + " or " + other.bracketed() + ")");
    }

    /**
     * At least one of some hypotheses holds, which may depend on the table, as the places of a peak do.
     *
     * @param text how reports refer to it
     * @since 2
     */
    public static Hypothesis anyOf(Function<Layout, List<Hypothesis>> alternatives, String text) {
        return unnamed(List.of(new Statement(new Union(alternatives), Relation.AT_LEAST, 0, text)));
    }

    /**
     * The hypotheses of which at least one holds, none with alternatives of its own. Usually that is this alone. If there are several, {@link #on} is refused.
     *
     * @since 2
     */
    public List<Hypothesis> alternatives(Layout layout) {
        if (statements.stream().noneMatch(Statement::isUnion)) {
            return List.of(this);
        }
        return Union.expand(effective().toList(), layout, Hypothesis::unnamed);
    }

    /**
     * This hypothesis on the joint distribution of some variables, given others, as by {@link Term#of}.
     *
     * @since 2
     */
    public Hypothesis within(List<String> variables, List<String> given) {
        return unnamed(effective()
                .map(s -> s.term() instanceof Union union
                        ? s.with(union.of(variables, given, branch -> branch.within(variables, given)))
                        : s.map(term -> term.of(variables, given)))
                .toList());
    }

    /**
     * This hypothesis as a model formula, whose fits report these coefficients.
     *
     * @since 2
     */
    public Hypothesis withCoefficients(Term coefficients) {
        return unnamed(effective()
                .map(s -> new Statement(s.term(), s.relation(), s.bound(), s.text(), coefficients))
                .toList());
    }

    /**
     * The coefficients of each model formula, by its text.
     *
     * @since 2
     */
    public Map<String, Term> coefficients() {
        Map<String, Term> all = new LinkedHashMap<>();
        Set<Term> seen = new HashSet<>();
        for (Statement statement : statements) {
            Term term = statement.coefficients();
            if (term != null && seen.add(term)) {
                all.put(statement.text() + (all.containsKey(statement.text()) ? " (" + seen.size() + ")" : ""), term);
            }
        }
        return Collections.unmodifiableMap(all);
    }

    private String bracketed() {
        String text = Wording.of(statements).description();
        return statements.stream().map(Statement::text).distinct().count() > 1 ? "(" + text + ")" : text;
    }

    /** This hypothesis with a short name, such as {@code mtp2}, and a statement of it in full sentences. */
    public Hypothesis named(String name, String description) {
        return written(name).with(words.named(name, description));
    }

    /** This hypothesis as a single statement with the given text, by which errors and reports refer to it. */
    public Hypothesis written(String text) {
        return new Hypothesis(
                statements.stream()
                        .map(s -> new Statement(s.term(), s.relation(), s.bound(), text, s.coefficients()))
                        .toList(),
                words.written(text),
                allEqual,
                inMargins,
                new AtomicReference<>());
    }

    /** This hypothesis with a clause for its equality model, such as "the variables are independent". */
    public Hypothesis withEqualityDescription(String clause) {
        return with(words.withEqualities(clause));
    }

    /** This hypothesis with one more warning against a common misreading of its tests. */
    public Hypothesis withCaution(String caution) {
        return with(words.withCaution(caution));
    }

    /**
     * This hypothesis with the promise that whatever satisfies it also does so in the margin of any of its responses.
     *
     * @since 2
     */
    public Hypothesis holdingInMargins() {
        return new Hypothesis(statements, words, allEqual, true, last);
    }

    /** The same relations on changed terms, such as {@code term -> term.of(variables, given)}. */
    public Hypothesis mapTerms(UnaryOperator<Term> change) {
        return unnamed(effective().map(s -> s.map(change)).toList());
    }

    /** The short name, by which an order is chosen. */
    public String name() {
        return words.name();
    }

    /** The hypothesis in words. */
    public String description() {
        return words.description();
    }

    /** The null hypothesis of the type A test, as a clause. */
    public String equalityDescription() {
        return words.equalities();
    }

    /** Warnings against common misreadings. */
    public List<String> cautions() {
        return words.cautions();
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
                .map(s -> s.term().given())
                .reduce((a, b) -> a.stream().filter(b::contains).collect(Collectors.toSet()))
                .orElse(Set.of());
    }

    /**
     * Whether any statement is an equality.
     *
     * @since 2
     */
    public boolean hasEqualities() {
        return effective().anyMatch(Statement::isEquality);
    }

    /** Whether any statement is an inequality. */
    public boolean hasInequalities() {
        return effective().anyMatch(s -> !s.isEquality());
    }

    /**
     * The dependences that the inequalities state, one for each; none unless every inequality states one.
     *
     * @since 2
     */
    public List<Dependence> dependences(Layout layout) {
        List<Optional<Dependence>> all = effective()
                .filter(s -> !s.isEquality())
                .map(s -> s.dependence(layout))
                .toList();
        return all.stream().allMatch(Optional::isPresent)
                ? all.stream().flatMap(Optional::stream).toList()
                : List.of();
    }

    /**
     * Whether it passes to every margin of the responses: by {@link #holdingInMargins}, or as a dependence of them all that does.
     *
     * @since 2
     */
    public boolean holdsInMargins(Layout layout) {
        if (inMargins) {
            return true;
        }
        List<Dependence> all = dependences(layout);
        Set<String> responses = layout.responses().stream().map(Variable::name).collect(Collectors.toSet());
        return !all.isEmpty()
                && effective().noneMatch(Statement::isEquality)
                && all.stream()
                        .allMatch(d ->
                                d.holdsInMargins() && Set.copyOf(d.variables()).equals(responses));
    }

    /** The null hypothesis of the type A test: every inequality made an equality. */
    public Hypothesis asEqualities() {
        return new Hypothesis(statements, words.asEqualities(), true, false, last);
    }

    /** The alternative of the type B test: the equalities alone. */
    public Hypothesis withoutInequalities() {
        List<Statement> equalities = effective().filter(Statement::isEquality).toList();
        return equalities.isEmpty() ? none() : unnamed(equalities);
    }

    /** The constraints on a table with this layout. Repeats, and constraints that always hold, are left out. */
    public Constraints on(Layout layout) {
        List<Hypothesis> alternatives = alternatives(layout);
        if (alternatives.size() == 1 && !alternatives.contains(this)) {
            return alternatives.get(0).on(layout);
        }
        SoftReference<Constraints> kept = last.get();
        Constraints constraints = kept == null ? null : kept.get();
        if (constraints == null || !constraints.layout().equals(layout)) {
            constraints = Statement.workOut(statements, layout, term -> term.on(layout));
            last.set(new SoftReference<>(constraints));
        }
        // This comes last, so that the equality model is the face of the very cone that was worked out.
        return allEqual ? constraints.asEqualities() : constraints;
    }

    /**
     * The margins of a table that it depends on. This does not lay out the table.
     *
     * @since 2
     */
    public MarginSet margins(Layout layout) {
        return MarginSet.of(
                layout,
                statements.stream()
                        .flatMap(s -> s.term().margins(layout).stream())
                        .toList());
    }

    /**
     * The constraints on the cells of some margins, which cover its own. Their layout only numbers those cells.
     *
     * @since 2
     */
    public Constraints onMargins(MarginSet margins) {
        Constraints constraints = Statement.workOut(
                statements, Layout.of(Variable.coded("cell", margins.cellCount())), term -> term.onMargins(margins));
        return allEqual ? constraints.asEqualities() : constraints;
    }

    private Stream<Statement> effective() {
        return statements.stream().map(s -> allEqual ? s.asEquality() : s);
    }

    private Hypothesis with(Wording other) {
        return new Hypothesis(statements, other, allEqual, inMargins, new AtomicReference<>());
    }

    @Override
    public String toString() {
        return name() + ": " + description();
    }
}
