package org.chibar.parameterizations.functions;

import java.util.List;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.plugin.Options;
import org.chibar.parameterizations.LogitType;

/** Reads the types of logit in hypothesis text. */
final class LogitTypes {
    private LogitTypes() {}

    /** Reads the argument {@code type}, which has one letter per variable and is local by default. */
    static List<LogitType> read(Options arguments, int letters) {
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
}
