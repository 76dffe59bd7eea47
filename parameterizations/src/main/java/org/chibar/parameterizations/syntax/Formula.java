package org.chibar.parameterizations.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.plugin.Options;
import org.chibar.parameterizations.syntax.Tokens.Kind;
import org.chibar.parameterizations.syntax.Tokens.Token;

/**
 * The right side of a model formula, in Wilkinson and Rogers's notation. It always has an intercept.
 *
 * @param effects each a product of factors, the lowest orders first
 */
public record Formula(List<List<Factor>> effects) {
    private static final int MAX_DEGREE = 6;
    private static final int MAX_EFFECTS = 1000;
    private static final int MAX_DEPTH = 40;

    /** An axis as categories if the degree is 0, and otherwise as that power of its scores. */
    public record Factor(String axis, int degree, Options arguments) {
        boolean isLike(Factor other) {
            return axis.equals(other.axis) && degree == other.degree;
        }
    }

    /** The formula of a whole text. */
    public static Formula of(String text) {
        Tokens tokens = new Tokens(text);
        Formula formula = read(tokens);
        if (tokens.peek(0).kind() != Kind.END) {
            throw tokens.unexpected("+, * or : between effects");
        }
        return formula;
    }

    public static Formula read(Tokens tokens) {
        return new Formula(Stream.concat(Stream.of(List.<Factor>of()), sum(tokens, 0).stream())
                .sorted(Comparator.comparingInt(List::size))
                .toList());
    }

    private static List<List<Factor>> sum(Tokens tokens, int depth) {
        List<List<Factor>> effects = new ArrayList<>();
        do {
            List<List<Factor>> crossed = interaction(tokens, depth);
            while (tokens.accept("*")) {
                List<List<Factor>> right = interaction(tokens, depth);
                crossed = Stream.of(crossed, right, product(tokens, crossed, right))
                        .flatMap(List::stream)
                        .toList();
            }
            effects.addAll(crossed);
        } while (tokens.accept("+"));
        return effects;
    }

    private static List<List<Factor>> interaction(Tokens tokens, int depth) {
        List<List<Factor>> effects = atom(tokens, depth);
        while (tokens.accept(":")) {
            effects = product(tokens, effects, atom(tokens, depth));
        }
        return effects;
    }

    private static List<List<Factor>> product(Tokens tokens, List<List<Factor>> left, List<List<Factor>> right) {
        if ((long) left.size() * right.size() > MAX_EFFECTS) {
            throw tokens.error(
                    tokens.peek(-1).start(), "The formula has too many effects.", "Keep to " + MAX_EFFECTS + ".");
        }
        return left.stream()
                .flatMap(first -> right.stream()
                        .map(second -> Stream.concat(
                                        first.stream(),
                                        second.stream()
                                                .filter(factor -> first.stream().noneMatch(factor::isLike)))
                                .toList()))
                .toList();
    }

    private static List<List<Factor>> atom(Tokens tokens, int depth) {
        if (depth < MAX_DEPTH && tokens.accept("(")) {
            List<List<Factor>> inner = sum(tokens, depth + 1);
            tokens.expect(")");
            return inner;
        }
        Token name = tokens.name("an axis such as dose, linear(dose), or 1");
        if (name.kind() == Kind.NUMBER && name.text().equals("1")) {
            return List.of(List.of());
        }
        if (!tokens.peek(0).is("(")) {
            return List.of(List.of(new Factor(name.text(), 0, Options.none())));
        }
        Arguments arguments = Arguments.read(tokens);
        List<String> words = Arguments.texts(arguments.variables());
        int degree = name.text().equals("linear") && words.size() == 1
                ? 1
                : name.text().equals("poly")
                                && words.size() == 2
                                && words.get(1).matches("\\d")
                        ? Integer.parseInt(words.get(1))
                        : 0;
        if (degree < 1
                || degree > MAX_DEGREE
                || !arguments.given().isEmpty()
                || arguments.named().keySet().stream()
                        .anyMatch(key -> !key.text().equals("scores"))) {
            throw tokens.error(
                    name.start(),
                    "This is no effect that a formula knows.",
                    "Write linear(dose), or poly(dose, 2) up to degree " + MAX_DEGREE
                            + ". Either takes scores=[0, 1, 5].");
        }
        Options scores = arguments.named().values().stream()
                .findFirst()
                .map(list -> Options.none().with("scores", list))
                .orElse(Options.none());
        return IntStream.rangeClosed(1, degree)
                .mapToObj(power -> List.of(new Factor(words.get(0), power, scores)))
                .toList();
    }
}
