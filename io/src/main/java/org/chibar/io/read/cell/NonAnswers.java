package org.chibar.io.read.cell;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Labels such as "Don't know", which mark the lack of an answer and have no place on a scale. */
public final class NonAnswers {
    private static final Pattern CODE = Pattern.compile("^[(\\[]?-?\\d+[)\\]]? ?[.=:-]? ?| ?[(\\[]-?\\d+[)\\]]$");
    private static final Pattern ERROR = Pattern.compile("n/a|n\\.a\\.|nan|null|<na>|\\?|#[a-z/0]+[!?]|#n/a");
    private static final Pattern ANY = Pattern.compile(WordLists.read("non-answers.txt").stream()
            .map(line -> Pattern.quote(WordLists.folded(line)) + (line.endsWith("*") ? ".*" : ""))
            .collect(Collectors.joining("|")));

    private NonAnswers() {}

    /** It may come with a code, as in "8 = Don't know". */
    public static boolean isOne(String label) {
        return isBlank(label)
                || (label.chars().anyMatch(Character::isLetter)
                        && ANY.matcher(WordLists.folded(CODE.matcher(label).replaceAll("")))
                                .matches());
    }

    /** Whether it is some program's way of writing no value. */
    public static boolean isBlank(String label) {
        return ERROR.matcher(label.toLowerCase(Locale.ROOT)).matches();
    }
}
