package org.chibar.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.inference.Analysis;
import org.chibar.io.Hypotheses;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that state a hypothesis. */
final class HypothesisFlags {
    @Option(
            names = "--order",
            paramLabel = "NAME",
            order = 0,
            description = "A named hypothesis. 'chibar plugins' lists them.")
    @Nullable
    String order;

    @Option(
            names = "--hypothesis",
            paramLabel = "TEXT",
            order = 1,
            description =
                    "A hypothesis in text, such as 'lor(a, b) >= 0'. @FILE reads it from a text file, or a matrix from a CSV file. It may be repeated, and joined with --order.")
    List<String> statements = new ArrayList<>();

    /** Whether the flags, with this default, put no constraint on the table. */
    boolean statesNone(Optional<String> otherwise) {
        return statements.isEmpty()
                && Optional.ofNullable(order)
                        .or(() -> otherwise)
                        .equals(Optional.of(Hypothesis.none().name()));
    }

    /** Checks the flags, and returns what states them. With neither flag, the order is {@code otherwise}. */
    UnaryOperator<Analysis> read(Context context, Optional<String> otherwise) {
        Optional<String> name =
                Optional.ofNullable(order).or(() -> statements.isEmpty() ? otherwise : Optional.empty());
        if (name.isEmpty() && statements.isEmpty()) {
            throw InputException.of(
                    "no-hypothesis", "No hypothesis is stated.", "Add `order=NAME` or `hypothesis=TEXT`.");
        }
        name.ifPresent(each -> context.plugins().order(each, context.options()));
        List<Hypothesis> read =
                statements.stream().map(text -> Hypotheses.of(text, context)).toList();
        return analysis -> {
            Analysis stated = name.map(analysis::order).orElse(analysis);
            for (int k = 0; k < read.size(); k++) {
                // Text is read again by the analysis, which then knows the options that it used.
                stated = statements.get(k).startsWith("@") ? stated.and(read.get(k)) : stated.and(statements.get(k));
            }
            return stated;
        };
    }
}
