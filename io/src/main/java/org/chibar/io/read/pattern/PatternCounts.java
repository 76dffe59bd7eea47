package org.chibar.io.read.pattern;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chibar.io.read.category.Categories;
import org.chibar.io.read.settings.Limits;

/** The distinct patterns of {@linkplain Categories codes} and their counts, numbered as they first appear. */
final class PatternCounts {
    private final Map<ByteBuffer, Integer> numbers = new HashMap<>();
    private final List<byte[]> patterns = new ArrayList<>();
    private double[] counts = new double[16];

    /** The levels of the pattern that starts at this offset. */
    static int[] decode(byte[] codes, int offset, int[][] levelOfCode) {
        int[] levels = new int[levelOfCode.length];
        for (int v = 0; v < levels.length; v++) {
            levels[v] = levelOfCode[v][codes[offset + v] & 0xFF];
        }
        return levels;
    }

    /** Returns the pattern's number. Copies the codes if they are new, so the caller may reuse the array. */
    int add(byte[] codes, double count) {
        int number = numberOf(codes);
        if (number < 0) {
            number = patterns.size();
            Limits.requirePatterns(number + 1L, codes.length);
            patterns.add(codes.clone());
            numbers.put(ByteBuffer.wrap(patterns.get(number)), number);
            if (number == counts.length) {
                counts = Arrays.copyOf(counts, 2 * number);
            }
        }
        counts[number] += count;
        return number;
    }

    int size() {
        return patterns.size();
    }

    byte[] codes(int number) {
        return patterns.get(number);
    }

    double count(int number) {
        return counts[number];
    }

    /** The cases with each code of a variable, from {@link Categories#MISSING} on. */
    double[] margin(int variable, int categories) {
        double[] margin = new double[categories + 1];
        for (int number = 0; number < patterns.size(); number++) {
            margin[patterns.get(number)[variable] & 0xFF] += counts[number];
        }
        return margin;
    }

    /** Whether every combination of the codes that occur is listed. */
    boolean hasEveryCombination() {
        long complete = patterns.stream().filter(PatternCounts::isComplete).count();
        double cells = 1;
        for (int v = 0; v < patterns.get(0).length && cells <= complete; v++) {
            int variable = v;
            cells *= (double) patterns.stream()
                    .mapToInt(codes -> codes[variable])
                    .filter(code -> code != Categories.MISSING)
                    .distinct()
                    .count();
        }
        return cells == (double) complete;
    }

    /** Whether a variable's categories came in one order wherever the other variables are alike. */
    boolean keepsOneOrder(int variable) {
        for (int number = 0; number < patterns.size(); number++) {
            byte[] previous = patterns.get(number).clone();
            previous[variable]--;
            if (isComplete(patterns.get(number)) && isComplete(previous) && numberOf(previous) > number) {
                return false;
            }
        }
        return true;
    }

    /** The number of distinct patterns in the first variables alone. */
    long distinctInFirst(int variables) {
        return patterns.stream()
                .map(codes -> ByteBuffer.wrap(codes, 0, variables))
                .distinct()
                .count();
    }

    private int numberOf(byte[] codes) {
        return numbers.getOrDefault(ByteBuffer.wrap(codes), -1);
    }

    private static boolean isComplete(byte[] codes) {
        return IntStream.range(0, codes.length).noneMatch(v -> codes[v] == Categories.MISSING);
    }
}
