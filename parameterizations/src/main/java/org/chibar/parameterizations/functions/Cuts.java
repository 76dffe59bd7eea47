package org.chibar.parameterizations.functions;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Options;
import org.chibar.core.table.Variable;
import org.chibar.parameterizations.LogitType;

/** The groups of categories that one type of logit compares, at each cut of a variable. */
record Cuts(Variable variable, LogitType type) {
    /** Reads the argument {@code type}, which has one letter per variable and is local by default. */
    static List<LogitType> types(Options arguments, int letters) {
        String text = arguments.asMap().getOrDefault("type", "l".repeat(letters));
        List<LogitType> types = text.chars()
                .boxed()
                .flatMap(c ->
                        Stream.of(LogitType.values()).filter(t -> t.letter().charAt(0) == c))
                .toList();
        if (types.size() != letters || text.length() != letters) {
            throw InputException.of(
                    "invalid-argument",
                    "Unknown type '{type}'.",
                    "Use {letters} of the letters l, g, c and r (local, global, continuation, reverse continuation).",
                    text,
                    letters == 1 ? "one" : "two");
        }
        return types;
    }

    static Dependence.Pooling pooling(LogitType type) {
        return switch (type) {
            case LOCAL -> Dependence.Pooling.NONE;
            case GLOBAL -> Dependence.Pooling.BOTH;
            case CONTINUATION -> Dependence.Pooling.ABOVE;
            case REVERSE_CONTINUATION -> Dependence.Pooling.BELOW;
        };
    }

    /** The lower and then the upper group of each cut. */
    SparseMatrix sums() {
        SparseMatrix.Builder sums = SparseMatrix.builder(variable.size());
        for (int cut = 0; cut + 1 < variable.size(); cut++) {
            IntStream.rangeClosed(poolsBelow() ? 0 : cut, cut).forEach(level -> sums.add(level, 1));
            sums.endRow();
            IntStream.range(cut + 1, poolsAbove() ? variable.size() : cut + 2).forEach(level -> sums.add(level, 1));
            sums.endRow();
        }
        return sums.build();
    }

    SparseMatrix contrasts() {
        return SparseMatrix.kronecker(List.of(SparseMatrix.identity(variable.size() - 1), SparseMatrix.differences(2)));
    }

    String label(int cut) {
        return variable.name() + " (" + (poolsBelow() && cut > 0 ? "<=" : "")
                + variable.levels().get(cut) + " to " + (poolsAbove() && cut + 2 < variable.size() ? ">=" : "")
                + variable.levels().get(cut + 1) + ")";
    }

    private boolean poolsBelow() {
        return pooling(type).poolsBelow();
    }

    private boolean poolsAbove() {
        return pooling(type).poolsAbove();
    }
}
