package org.chibar.io.read.pattern;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.io.read.category.Categories;

/** Warns of counts that look like percentages, which would claim a sample of 100 for each group. */
final class Percentages {
    /** Rounding to whole percentages can move a sum by this much. */
    private static final double WHOLE_ROUNDING = 1.01;

    /** The same with decimals, as a share of the sum. */
    private static final double ROUNDING = 0.0031;

    /** The same for proportions with two decimals. */
    private static final double PROPORTION_ROUNDING = 0.0101;

    private static final int MAX_VARIABLES = 8;

    private Percentages() {}

    static Optional<Message> note(PatternCounts patterns, List<Categories> columns) {
        boolean whole = IntStream.range(0, patterns.size()).allMatch(p -> patterns.count(p) % 1 == 0);
        for (int v = columns.size() <= MAX_VARIABLES ? columns.size() - 1 : -1; v >= (whole ? 0 : -1); v--) {
            Map<ByteBuffer, Double> sums = new HashMap<>();
            for (int p = 0; p < patterns.size(); p++) {
                byte[] others = v < 0 ? new byte[1] : patterns.codes(p).clone();
                others[Math.max(0, v)] = 0;
                sums.merge(ByteBuffer.wrap(others), patterns.count(p), Double::sum);
            }
            if ((sums.size() > 1 || !whole)
                    && sums.size() < patterns.size()
                    && (sums.values().stream()
                                    .allMatch(sum -> Math.abs(sum - 100) < (whole ? WHOLE_ROUNDING : 100 * ROUNDING))
                            || (!whole
                                    && sums.values().stream()
                                            .allMatch(sum -> Math.abs(sum - 1) < PROPORTION_ROUNDING)))) {
                return Optional.of(Message.of(
                        "possible-percentages",
                        "The counts sum to {sum}{where}, so they may be percentages or proportions. The tests need numbers of cases.",
                        Math.round(sums.values().iterator().next()) > 1 ? 100 : 1,
                        v < 0 ? "" : " over '" + columns.get(v).variable() + "' each time"));
            }
        }
        return Optional.empty();
    }
}
