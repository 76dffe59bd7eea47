package org.chibar.core.constraint;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The words that a report uses for a hypothesis.
 *
 * @param equalities its equality model, as a clause
 */
record Wording(String name, String description, String equalities, List<String> cautions) {
    private static final String UNNAMED = "custom";

    static Wording of(List<Statement> statements) {
        String text = statements.stream().map(Statement::text).distinct().collect(Collectors.joining("; "));
        return new Wording(UNNAMED, text, "every inequality holds as an equality", List.of());
    }

    Wording named(String newName, String newDescription) {
        return new Wording(newName, newDescription, equalities, cautions);
    }

    /** A named hypothesis keeps its own description. */
    Wording written(String text) {
        return name.equals(UNNAMED) ? named(name, text) : this;
    }

    Wording withEqualities(String clause) {
        return new Wording(name, description, clause, cautions);
    }

    Wording withCaution(String caution) {
        return new Wording(
                name,
                description,
                equalities,
                Stream.concat(cautions.stream(), Stream.of(caution)).toList());
    }

    Wording asEqualities() {
        return new Wording(name + " as equalities", "The model in which " + equalities + ".", equalities, List.of());
    }
}
