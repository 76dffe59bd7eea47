package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Seeded jumbles of the words that steer the readers. Each gives a table or a refusal, and can be described. */
class TextFuzzTest {
    private static final List<String> CELLS = List.of(
            "",
            "",
            "0",
            "1",
            "1",
            "2",
            "3",
            "12",
            "40",
            "0110",
            "1.5",
            "-9",
            "NA",
            "a",
            "b",
            "id",
            "item",
            "value",
            "n",
            "total",
            "Total",
            "All",
            "count",
            "dead",
            "weight",
            "yes",
            "no",
            "A1",
            "A2",
            "Mean",
            "Don't know",
            "\"",
            "# x",
            "Response",
            "a\\b",
            "IV",
            "8 = Refused");
    private static final List<ReadOptions> OPTIONS = Stream.<UnaryOperator<ReadOptions>>of(
                    o -> o,
                    o -> o,
                    ReadOptions::noHeader,
                    o -> o.rowLabels(2),
                    o -> o.noHeader().rowLabels(1),
                    o -> o.layout(FileLayout.CROSSTAB),
                    o -> o.noHeader().layout(FileLayout.CROSSTAB),
                    o -> o.longFormat("1", "2", "3"),
                    o -> o.events("2").trials("3"),
                    o -> o.split("1"),
                    o -> o.vars("1:2"),
                    o -> o.by("1").exclude("a*"),
                    o -> o.exclude("1").dropMissingStrata(),
                    o -> o.missingIn("2", "1"))
            .map(change -> change.apply(Texts.DEFAULTS))
            .toList();

    @Tag("slow")
    @Test
    void noTextCrashesAReader() {
        Random random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < Integer.getInteger("fuzz", 4000); trial++) {
            int width = 1 + random.nextInt(5);
            String gap = List.of(",", ",", "\t", " ", "   ").get(random.nextInt(5));
            int words = random.nextBoolean() ? 10 : CELLS.size();
            String text = IntStream.range(0, 1 + random.nextInt(9))
                    .mapToObj(row -> random.ints(
                                    random.nextInt(12) == 0 ? 1 + random.nextInt(5) : width,
                                    0,
                                    row <= random.nextInt(3) ? CELLS.size() : words)
                            .mapToObj(CELLS::get)
                            .collect(Collectors.joining(gap)))
                    .collect(Collectors.joining("~"));
            ReadOptions options = OPTIONS.get(trial % OPTIONS.size());
            try {
                read += Tables.read(Texts.stream(text), options).total() > 0 ? 1 : 0;
            } catch (InputException refused) {
                if (trial % 5 == 0) {
                    describe(text, options);
                }
            } catch (RuntimeException e) {
                throw new AssertionError(trial % OPTIONS.size() + ": " + text, e);
            }
        }
        assertThat(read).isGreaterThan(100);
    }

    private static void describe(String text, ReadOptions options) {
        try {
            assertThat(ResultReport.of(Tables.describe(Texts.stream(text), options))
                            .text())
                    .contains("To read it");
        } catch (InputException e) {
            assertThat(e.code()).as(text).isIn("no-table", "invalid-csv", "invalid-cross-tab");
        }
    }
}
