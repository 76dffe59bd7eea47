package org.chibar.parameterizations.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chibar.core.table.Layout;
import org.chibar.parameterizations.syntax.Tokens.Token;

/**
 * What stands between the brackets of a call: {@code a, b | c, type=gg}.
 *
 * @param variables the names before the bar
 * @param given the names after it
 * @param named the value of each {@code name=value}, with a list's elements joined by commas
 */
public record Arguments(List<Token> variables, List<Token> given, Map<Token, String> named) {
    public static final Arguments NONE = new Arguments(List.of(), List.of(), Map.of());

    public static Arguments read(Tokens tokens) {
        Arguments arguments = new Arguments(new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>());
        tokens.expect("(");
        boolean afterBar = tokens.accept("|");
        boolean more = afterBar || !tokens.peek(0).is(")");
        while (more) {
            Token name = tokens.name("a variable's name");
            if (!tokens.accept("=")) {
                (afterBar ? arguments.given : arguments.variables).add(name);
            } else if (arguments.named.keySet().stream()
                    .anyMatch(earlier -> earlier.text().equals(name.text()))) {
                throw tokens.error(name.start(), "'" + name.text() + "' is set twice.", "Keep one.");
            } else {
                arguments.named.put(name, tokens.peek(0).is("[") ? String.join(",", list(tokens)) : value(tokens));
            }
            boolean bar = !afterBar && tokens.accept("|");
            afterBar |= bar;
            more = bar || tokens.accept(",");
        }
        tokens.expect(")");
        return arguments;
    }

    public static List<String> list(Tokens tokens) {
        List<String> values = new ArrayList<>();
        tokens.expect("[");
        do {
            values.add(value(tokens));
        } while (tokens.accept(","));
        tokens.expect("]");
        return values;
    }

    public static String value(Tokens tokens) {
        return (tokens.accept("-") ? "-" : "") + tokens.name("a value").text();
    }

    public static List<String> texts(List<Token> names) {
        return names.stream().map(Token::text).toList();
    }

    /** Checks the variables against a table, so that an unknown one is pointed at. */
    public void check(Layout layout, Tokens tokens) {
        Stream.concat(variables.stream(), given.stream())
                .forEach(name -> tokens.at(name, () -> layout.indexOf(name.text())));
    }
}
