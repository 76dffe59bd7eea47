package org.chibar.parameterizations;

/**
 * Which categories a logit compares at each cut between one category and the next.
 *
 * @since 1
 */
public enum LogitType {
    /** {@code l}: the category above the cut with the one below. */
    LOCAL("local"),
    /** {@code g}: all categories above the cut with all below. */
    GLOBAL("global"),
    /** {@code c}: all categories above the cut with the one below. */
    CONTINUATION("continuation"),
    /** {@code r}: the category above the cut with all below. */
    REVERSE_CONTINUATION("reverse continuation");

    private final String words;

    LogitType(String words) {
        this.words = words;
    }

    /** The letter that stands for it in hypothesis text and in the names of orders. */
    public String letter() {
        return words.substring(0, 1);
    }

    /** Its name in words. */
    @Override
    public String toString() {
        return words;
    }
}
