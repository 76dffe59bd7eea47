package org.chibar.io.read.cell;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Objects;

/** The lists of words that are kept as resources. */
final class WordLists {

    private WordLists() {}

    /** The lines of a list, without comments. */
    static List<String> read(String name) {
        try (InputStream in = Objects.requireNonNull(WordLists.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Without case, accents, spaces and punctuation. */
    static String folded(String words) {
        StringBuilder folded = new StringBuilder();
        String plain = Normalizer.normalize(words, Normalizer.Form.NFKD);
        for (int i = 0; i < plain.length(); i++) {
            char c = plain.charAt(i);
            // Signs change a label's meaning, as in "mild+" and "<weekly".
            if (Character.isLetterOrDigit(c)
                    || Character.isSurrogate(c)
                    || Character.getType(c) == Character.MATH_SYMBOL
                    || Character.getType(c) == Character.OTHER_SYMBOL) {
                folded.append(Character.toLowerCase(c));
            }
        }
        return folded.toString();
    }
}
