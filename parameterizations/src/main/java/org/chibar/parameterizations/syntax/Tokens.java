package org.chibar.parameterizations.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chibar.core.InputException;

/** Splits hypothesis text into tokens, and makes the errors that point into it. */
public final class Tokens {
    static final int MAX_LENGTH = 1_000_000;

    private static final Pattern TOKEN = Pattern.compile("(?<space>[ \\t\\r\\p{Z}]++|#[^\\n]*+)"
            + "|(?<number>(?>\\d++\\.?\\d*+|\\.\\d++)(?>[eE][+-]?\\d++)?+(?![\\p{L}_]))"
            + "|(?<name>[\\p{L}\\d_][\\p{L}\\p{M}\\d_.]*+(?:-(?=[\\p{L}\\d])[\\p{L}\\p{M}\\d_.]++){0,20})"
            + "|(?<quoted>\"[^\"]*+\"|'[^']*+'|`[^`]*+`)"
            + "|(?<symbol>[<>=]=|[-+*/()\\[\\],|;:=<>~\\n\u2264\u2265\u2212])");
    private static final Map<String, String> SPELLINGS = Map.of("\u2264", "<=", "\u2265", ">=", "\u2212", "-");

    public enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    public record Token(Kind kind, String text, int start, int end) {
        public boolean is(String symbol) {
            return kind == Kind.SYMBOL && text.equals(symbol);
        }
    }

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int position;

    public Tokens(String text) {
        this.text = text;
        if (text.length() > MAX_LENGTH) {
            throw InputException.of(
                    "limit-exceeded",
                    "The hypothesis has {characters} characters, and the limit is {limit}.",
                    "Constrain whole arrays at once, or give a matrix of constraints.",
                    text.length(),
                    MAX_LENGTH);
        }
        Matcher matcher = TOKEN.matcher(text);
        int open = 0;
        for (int at = 0; at < text.length(); at = matcher.end()) {
            if (!matcher.region(at, text.length()).lookingAt()) {
                boolean quote = "\"'`".indexOf(text.charAt(at)) >= 0;
                throw error(
                        at,
                        quote
                                ? "This quote is never closed."
                                : "'" + Character.toString(text.codePointAt(at)) + "' has no meaning here.",
                        "Put a name with spaces or signs between quotes.");
            }
            String found = SPELLINGS.getOrDefault(matcher.group(), matcher.group());
            open += found.equals("(") || found.equals("[") ? 1 : found.equals(")") || found.equals("]") ? -1 : 0;
            if (matcher.group("quoted") != null) {
                tokens.add(new Token(Kind.NAME, found.substring(1, found.length() - 1), at, matcher.end()));
            } else if (matcher.group("space") == null && !(found.equals("\n") && open > 0)) {
                Kind kind = matcher.group("number") != null
                        ? Kind.NUMBER
                        : matcher.group("name") != null ? Kind.NAME : Kind.SYMBOL;
                tokens.add(new Token(kind, found.equals("\n") ? ";" : found, at, matcher.end()));
            }
        }
        tokens.add(new Token(Kind.END, "", text.length(), text.length()));
    }

    public Token peek(int ahead) {
        return tokens.get(Math.min(position + ahead, tokens.size() - 1));
    }

    public Token next() {
        Token token = peek(0);
        position++;
        return token;
    }

    public boolean accept(String symbol) {
        boolean found = peek(0).is(symbol);
        position += found ? 1 : 0;
        return found;
    }

    public void expect(String symbol) {
        if (!accept(symbol)) {
            throw unexpected("'" + symbol + "'");
        }
    }

    /** A name, which may also be written as a number. */
    public Token name(String wanted) {
        if (peek(0).kind != Kind.NAME && peek(0).kind != Kind.NUMBER) {
            throw unexpected(wanted);
        }
        return next();
    }

    /** The text from a token to the last one read. */
    public String since(Token first) {
        return text.substring(first.start, peek(-1).end);
    }

    public InputException unexpected(String wanted) {
        Token found = peek(0);
        return error(
                found.start,
                found.kind == Kind.END ? "The text ends too soon." : "'" + found.text + "' does not belong here.",
                "Write " + wanted + ".");
    }

    /** A fault in the text itself. */
    public InputException error(int at, String problem, String fix) {
        return located(at, InputException.of("hypothesis-syntax", "{problem}", "{fix}", problem, fix));
    }

    public InputException located(int at, InputException error) {
        String excerpt = (at > 30 ? "..." : "") + text.substring(Math.max(0, at - 30), at) + " >>> "
                + text.substring(at, Math.min(text.length(), at + 30)) + (at + 30 < text.length() ? "..." : "");
        int lineStart = text.lastIndexOf('\n', at - 1) + 1;
        return lineStart == 0
                ? error.after("In the hypothesis at character {character} ({excerpt}):", at + 1, excerpt.strip())
                : error.after(
                        "In the hypothesis at character {character}, on line {line} ({excerpt}):",
                        at + 1,
                        text.substring(0, lineStart).lines().count() + 1,
                        excerpt.strip().replaceAll("\\R", " "));
    }

    /** Runs a step, and ties an error that has no place yet to a token. */
    public <T> T at(Token token, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw e.isBeyondLimit() || e.message().parts().containsKey("character") ? e : located(token.start, e);
        }
    }
}
