package org.chibar.parameterizations.functions;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Axis;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Cuts;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Options;
import org.chibar.core.table.Variable;

/** A variable's logits of one type. A baseline logit is the sum of the local ones from the first category up. */
record Contrasts(Variable variable, Type type) {
    enum Type {
        LOCAL(Dependence.Pooling.NONE),
        GLOBAL(Dependence.Pooling.BOTH),
        CONTINUATION(Dependence.Pooling.ABOVE),
        REVERSE_CONTINUATION(Dependence.Pooling.BELOW),
        BASELINE(Dependence.Pooling.NONE);

        final Dependence.Pooling pooling;

        Type(Dependence.Pooling pooling) {
            this.pooling = pooling;
        }
    }

    /** The argument {@code type}, which has one letter for each variable. */
    static List<Type> read(Options arguments, int letters) {
        String text = arguments.asMap().getOrDefault("type", "l".repeat(letters));
        List<Type> types = text.chars()
                .boxed()
                .flatMap(c -> Stream.of(Type.values())
                        .filter(t -> Character.toLowerCase(t.name().charAt(0)) == c))
                .toList();
        if (types.size() != letters || text.length() != letters) {
            throw InputException.of(
                    "invalid-argument",
                    "Unknown type '{type}'.",
                    "Use {letters} of the letters l, g, c, r and b (local, global, continuation, reverse continuation, baseline).",
                    text,
                    letters == 1 ? "one" : "two");
        }
        return types;
    }

    Cuts cuts() {
        return new Cuts(variable, type.pooling);
    }

    /** The category that a logit starts from. */
    int from(int cut) {
        return type == Type.BASELINE ? 0 : cut;
    }

    /** The logits from the logs of the cuts' sums. */
    SparseMatrix matrix() {
        SparseMatrix.Builder runs = SparseMatrix.builder(variable.size() - 1);
        for (int cut = 0; cut + 1 < variable.size(); cut++) {
            IntStream.rangeClosed(from(cut), cut).forEach(step -> runs.add(step, 1));
            runs.endRow();
        }
        return runs.build().times(cuts().contrasts());
    }

    Axis axis() {
        return type == Type.BASELINE
                ? new Axis(variable.name(), variable.levels().subList(1, variable.size()))
                : Axis.steps(variable);
    }

    String label(int cut) {
        return type == Type.BASELINE
                ? variable.name() + " (" + variable.levels().get(0) + " to "
                        + variable.levels().get(cut + 1) + ")"
                : cuts().label(cut);
    }

    Coordinates.Position position(int cut) {
        return type == Type.BASELINE
                ? Coordinates.Position.level(variable, cut + 1)
                : Coordinates.Position.cut(variable, cut);
    }

    Parameters logits() {
        return Parameters.logOfSums(matrix(), cuts().sums())
                .arranged(List.of(axis()))
                .labelled(cut -> "logit of " + label(cut))
                .located(cut -> Coordinates.of(position(cut)));
    }
}
