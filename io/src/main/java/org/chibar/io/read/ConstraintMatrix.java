package org.chibar.io.read;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Context;
import org.chibar.core.report.Numbers;
import org.chibar.core.table.Layout;
import org.chibar.io.read.source.Line;
import org.chibar.io.read.source.Source;

/** A file with one linear constraint on some terms in each row. */
public final class ConstraintMatrix {
    private static final int MAX_ROWS = 100_000;
    private static final Map<String, Relation> RELATIONS = Map.of(
            ">=",
            Relation.AT_LEAST,
            "\u2265",
            Relation.AT_LEAST,
            "<=",
            Relation.AT_MOST,
            "\u2264",
            Relation.AT_MOST,
            "==",
            Relation.EQUAL,
            "=",
            Relation.EQUAL);
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d{1,12}(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,2})?");

    /** The rows that have one relation. */
    private static final class Rows {
        final SparseMatrix.Builder weights;
        final List<Double> bounds = new ArrayList<>();
        final List<Long> lines = new ArrayList<>();

        Rows(int width) {
            this.weights = SparseMatrix.builder(width);
        }
    }

    private record Heading(String text, Term term, int width) {}

    private final Source source;
    private final String file;
    private final List<Heading> headings = new ArrayList<>();
    private final Map<Relation, Rows> rows = new EnumMap<>(Relation.class);
    private int count;

    public ConstraintMatrix(Source source, String file, Context context) {
        this.source = source;
        this.file = file;
        Line header = Objects.requireNonNullElse(source.next(), Line.blank(1, 1));
        int width = header.end() - 2;
        if (width < 1
                || header.cell(0).isEmpty()
                || !header.cell(width).equalsIgnoreCase("relation")
                || !header.cell(width + 1).equalsIgnoreCase("bound")) {
            throw invalid(
                    header,
                    "The header must start with a term, and end with 'relation' and 'bound'.",
                    "Write one such as prob(y),,,relation,bound for a term with three elements.");
        }
        int[] starts = IntStream.rangeClosed(0, width)
                .filter(c -> !header.cell(c).isEmpty())
                .toArray();
        for (int k = 0; k + 1 < starts.length; k++) {
            String text = header.cell(starts[k]);
            try {
                headings.add(
                        new Heading(text, context.plugins().term(text, context.options()), starts[k + 1] - starts[k]));
            } catch (InputException e) {
                throw e.after("The header of '{path}' must hold terms, in quotes if they have commas.", file);
            }
        }
        for (Line line = source.next(); line != null; line = source.next()) {
            if (!line.isBlank()) {
                add(line, width);
            }
        }
        if (count == 0) {
            throw invalid(header, "No constraint follows the header.", "Give one in each row.");
        }
    }

    public Hypothesis hypothesis() {
        return rows.entrySet().stream()
                .map(entry -> Hypothesis.of(term(entry.getValue()), entry.getKey(), 0))
                .reduce(Hypothesis.none(), Hypothesis::and)
                .written("the " + Numbers.count(count) + " constraints in " + file);
    }

    private void add(Line line, int width) {
        if (++count > MAX_ROWS) {
            throw InputException.of(
                    "limit-exceeded",
                    "'{path}' has over {limit:,d} constraints.",
                    "Leave out those that others imply.",
                    file,
                    MAX_ROWS);
        }
        Relation relation = RELATIONS.get(line.cell(width));
        if (relation == null || line.end() != width + 2) {
            throw invalid(
                    line,
                    "It must have " + width + " weights, a relation and a bound.",
                    "Write the relation as >=, <= or ==.");
        }
        Rows alike = rows.computeIfAbsent(relation, unused -> new Rows(width));
        for (int c = 0; c < width; c++) {
            alike.weights.add(c, number(line, c));
        }
        alike.weights.endRow();
        alike.bounds.add(number(line, width + 1));
        alike.lines.add(line.number());
    }

    private double number(Line line, int column) {
        String text =
                source.hasDecimalPoint() ? line.cell(column) : line.cell(column).replace(',', '.');
        if (!NUMBER.matcher(text).matches()) {
            throw invalid(
                    line,
                    "Column " + (column + 1) + " has '" + line.cell(column) + "'.",
                    "Give a number, and 0 for no weight.");
        }
        return Double.parseDouble(text);
    }

    private Term term(Rows some) {
        SparseMatrix weights = some.weights.build();
        Function<Function<Term, Parameters>, Parameters> of = parameters -> Parameters.stack(headings.stream()
                        .map(heading -> checked(heading, parameters.apply(heading.term)))
                        .toList())
                .combined(weights)
                .plus(some.bounds.stream().mapToDouble(bound -> -bound).toArray())
                .labelled(row -> "line " + some.lines.get(row) + " of " + file);
        return new Term() {
            @Override
            public Parameters on(Layout layout) {
                return of.apply(term -> term.on(layout));
            }

            @Override
            public List<List<String>> margins(Layout layout) {
                return headings.stream()
                        .flatMap(heading -> heading.term.margins(layout).stream())
                        .toList();
            }

            @Override
            public Parameters onMargins(MarginSet margins) {
                return of.apply(term -> term.onMargins(margins));
            }
        };
    }

    private Parameters checked(Heading heading, Parameters parameters) {
        if (parameters.size() != heading.width) {
            throw InputException.of(
                    "shape-mismatch",
                    "In '{path}', {term} has {columns} columns and {elements} elements.",
                    "Give it one column for each, with the header left empty after the first.",
                    file,
                    heading.text,
                    heading.width,
                    parameters.size());
        }
        return parameters;
    }

    private InputException invalid(Line line, String problem, String fix) {
        return InputException.of(
                "invalid-constraints",
                "Line {line} of '{path}': {problem}",
                "{fix}",
                line.number(),
                file,
                problem,
                fix);
    }
}
