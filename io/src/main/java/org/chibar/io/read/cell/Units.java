package org.chibar.io.read.cell;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The units of time and of mass, so that "6 months" can be placed below "1 year". Words are in lower case. */
final class Units {
    private static final double DAY = 86_400;
    private static final double YEAR = 365.25 * DAY;

    /** A unit's size in seconds or in micrograms. */
    private record Unit(String kind, double size, List<String> words) {}

    private static final List<Unit> KNOWN = List.of(
            new Unit("(time)", 1, List.of("second", "sec")),
            new Unit("(time)", 60, List.of("minute", "min")),
            new Unit("(time)", 3600, List.of("hour", "hr", "h")),
            new Unit("(time)", DAY, List.of("day")),
            new Unit("(time)", 7 * DAY, List.of("week", "wk")),
            new Unit("(time)", YEAR / 12, List.of("month", "mo")),
            new Unit("(time)", YEAR, List.of("year", "yr")),
            new Unit("(mass)", 1, List.of("mcg", "ug", "\u00b5g", "\u03bcg")),
            new Unit("(mass)", 1e3, List.of("mg")),
            new Unit("(mass)", 1e6, List.of("g")),
            new Unit("(mass)", 1e9, List.of("kg")));

    private static final List<String> NUMBERS =
            List.of("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve");
    private static final Pattern NUMBER_WORD = Pattern.compile("\\b(" + String.join("|", NUMBERS) + ")\\b");

    /** In "once a year" the article means "per", so only one that follows a comparison is a number. */
    private static final Pattern ARTICLE = Pattern.compile(
            "(^|\\b(?:than|under|over|between|and|to|least|most) )an? (?=second|minute|hour|day|week|month|year)");

    private Units() {}

    /** With digits for the numbers that are spelled out, as in "less than a year" and "two or more". */
    static String withDigits(String label) {
        return NUMBER_WORD
                .matcher(ARTICLE.matcher(label).replaceAll("$1one "))
                .replaceAll(word -> Integer.toString(NUMBERS.indexOf(word.group()) + 1));
    }

    /** The same for units that can be compared. Any other word is a kind of its own. */
    static String kind(String word) {
        return find(word).map(Unit::kind).orElse(singular(word));
    }

    static double inSmallest(double value, String word) {
        return value * find(word).map(Unit::size).orElse(1.0);
    }

    private static Optional<Unit> find(String word) {
        return KNOWN.stream()
                .filter(unit -> unit.words.contains(singular(word)))
                .findFirst();
    }

    /** One year and two years have the same unit, but m and ms do not. */
    private static String singular(String word) {
        return word.length() > 2 && word.endsWith("s") ? word.substring(0, word.length() - 1) : word;
    }
}
