package org.chibar.core;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message's wording with its values filled in. Values are never read as markup.
 *
 * @param pieces strings, settings and other messages
 */
record Template(List<Object> pieces, Map<String, Object> parts) {
    private static final Pattern VALUE = Pattern.compile("\\{(\\w+)(?::([^}]+))?}");

    static Template literal(String text) {
        return new Template(text.isEmpty() ? List.of() : List.of(text), Map.of());
    }

    static Map<String, Object> bind(String template, Object... values) {
        List<String> names = VALUE.matcher(template)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
        if (names.size() != values.length) {
            throw new IllegalArgumentException(values.length + " values for " + names + " in: " + template);
        }
        Map<String, Object> parts = new LinkedHashMap<>();
        IntStream.range(0, values.length).forEach(k -> parts.put(names.get(k), part(values[k])));
        return Collections.unmodifiableMap(parts);
    }

    static Template of(String template, Map<String, Object> parts) {
        String[] runs = template.split("`", -1);
        List<Object> pieces = new ArrayList<>();
        for (int k = 0; k < runs.length; k++) {
            pieces.addAll(k % 2 == 0 ? filled(runs[k], parts) : List.of(setting(runs[k], parts)));
        }
        return new Template(template.isEmpty() ? List.of() : List.copyOf(pieces), parts);
    }

    /** Both, with a space between them. */
    Template then(Template next) {
        Map<String, Object> both = new LinkedHashMap<>(parts);
        next.parts.forEach(both::putIfAbsent);
        return new Template(
                Stream.of(pieces, next.pieces.isEmpty() ? List.of() : List.<Object>of(" "), next.pieces)
                        .flatMap(List::stream)
                        .toList(),
                Collections.unmodifiableMap(both));
    }

    String text(Function<Setting, String> spelling) {
        return pieces.stream().map(piece -> text(piece, spelling)).collect(Collectors.joining());
    }

    private static String text(Object piece, Function<Setting, String> spelling) {
        if (piece instanceof List<?> list) {
            return list.stream()
                    .map(each -> text(each, spelling))
                    .collect(Collectors.joining(list.stream().anyMatch(Message.class::isInstance) ? " " : ", "));
        }
        return piece instanceof Setting setting
                ? spelling.apply(setting)
                : piece instanceof Message inner ? inner.text(spelling) : piece.toString();
    }

    /** Anything else is kept as its text, so that a message holds on to nothing large or mutable. */
    private static Object part(@Nullable Object value) {
        if (value instanceof Collection<?> many) {
            return many.stream().map(Template::part).toList();
        }
        return value instanceof Number || value instanceof Message ? value : String.valueOf(value);
    }

    private static List<Object> filled(String run, Map<String, Object> parts) {
        List<Object> pieces = new ArrayList<>();
        Matcher match = VALUE.matcher(run);
        int from = 0;
        for (; match.find(); from = match.end()) {
            Object value = Objects.requireNonNull(parts.get(match.group(1)));
            pieces.add(run.substring(from, match.start()));
            pieces.add(match.group(2) == null ? value : String.format(Locale.ROOT, "%" + match.group(2), value));
        }
        pieces.add(run.substring(from));
        return pieces;
    }

    private static Setting setting(String run, Map<String, Object> parts) {
        List<List<String>> sides = Stream.of(run.split("=", 3))
                .map(side -> {
                    Matcher whole = VALUE.matcher(side);
                    return whole.matches() && parts.get(whole.group(1)) instanceof List<?> list
                            ? list.stream().map(Object::toString).toList()
                            : List.of(new Template(filled(side, parts), parts).text(Setting::toString));
                })
                .toList();
        return new Setting(
                sides.get(0).get(0),
                sides.size() == 3 ? sides.get(1).get(0) : null,
                sides.size() == 1 ? List.of() : sides.get(sides.size() - 1));
    }
}
