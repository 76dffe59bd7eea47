package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.levels;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random tables, written in random ways. The seed names the case that failed. */
class ReaderPropertiesTest {
    private static final List<List<String>> LABELS = List.of(
            List.of("0", "1", "2", "3"),
            List.of("-1", "2", "10", "11"),
            List.of("<2", "2-9", "10-19", "20+"),
            List.of("never", "sometimes", "often", "always"));

    static LongStream seeds() {
        return LongStream.range(0, 100).map(seed -> seed * 7919);
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Table table(Random random, int variables, int largestCount) {
        Layout layout = Layout.of(IntStream.range(0, variables)
                .mapToObj(v -> new Variable("é" + v, pick(random, LABELS).subList(0, 2 + random.nextInt(3))))
                .toList());
        return Table.of(
                layout,
                random.ints(layout.cellCount(), 1, largestCount + 1)
                        .asDoubleStream()
                        .toArray());
    }

    /** Each pattern once per case, or in two rows whose counts add up. */
    private static List<List<String>> listing(Table table, boolean counted, Random random) {
        List<Variable> variables = table.layout().variables();
        List<List<String>> rows = new ArrayList<>();
        for (int p = 0; p < table.patternCount(); p++) {
            List<String> labels = new ArrayList<>();
            for (int v = 0; v < variables.size(); v++) {
                labels.add(variables.get(v).levels().get(table.level(p, v)));
            }
            int count = (int) table.count(p);
            int part = random.nextInt(count + 1);
            rows.addAll(
                    counted
                            ? List.of(plus(labels, part), plus(labels, (count - part) + ".0"))
                            : Collections.nCopies(count, labels));
        }
        Collections.shuffle(rows, random);
        List<String> names = variables.stream().map(Variable::name).toList();
        rows.add(0, counted ? plus(names, "Freq") : names);
        return rows;
    }

    private static List<List<String>> crossTab(Table table, boolean totals) {
        List<String> down = levels(table, 0);
        List<String> across = levels(table, 1);
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("é0", across.stream(), totals, "Total"));
        for (int r = 0; r < down.size(); r++) {
            rows.add(row(
                    down.get(r),
                    Arrays.stream(table.cellCounts(), r * across.size(), (r + 1) * across.size())
                            .boxed(),
                    totals,
                    table.margin(0)[r]));
        }
        if (totals) {
            rows.add(row("Total", Arrays.stream(table.margin(1)).boxed(), true, table.total()));
        }
        return rows;
    }

    private static List<String> row(String label, Stream<?> cells, boolean totals, Object total) {
        List<String> row =
                Stream.concat(Stream.of(label), cells.map(String::valueOf)).toList();
        return totals ? plus(row, total) : row;
    }

    private static List<String> plus(List<String> cells, Object last) {
        return Stream.concat(cells.stream(), Stream.of(last.toString())).toList();
    }

    private static byte[] saved(List<List<String>> rows, Random random) throws IOException {
        if (random.nextInt(6) == 0) {
            String text = rows.stream().map(row -> String.join(",", row)).collect(Collectors.joining("~"));
            return WorkbookTest.workbook(
                    book -> WorkbookTest.fill(book.newWorksheet("Data"), text, random.nextInt(3), random.nextInt(3)));
        }
        String delimiter = pick(random, List.of(",", ";", "\t", "|"));
        String end = pick(random, List.of("\n", "\r\n", "\r"));
        StringBuilder text = new StringBuilder(random.nextBoolean() ? "A title" + end : "");
        for (List<String> row : rows) {
            text.append(row.stream()
                    .map(cell -> delimiter.equals(";") ? cell.replace('.', ',') : cell)
                    .map(cell -> pick(random, List.of("#", "#", "\"#\"", " # ")).replace("#", cell))
                    .collect(Collectors.joining(delimiter)));
            text.append(end).append(pick(random, List.of("", "", "", end, delimiter.repeat(row.size() - 1) + end)));
        }
        String charset = pick(random, List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
        return ((charset.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "") + text)
                .getBytes(Charset.forName(charset));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyListingGivesItsTableAndRowsThatAddUpToIt(long seed) throws IOException {
        Random random = new Random(seed);
        Table table = table(random, 2 + random.nextInt(3), 5);
        byte[] file = saved(listing(table, random.nextBoolean(), random), random);
        Rows rows = Tables.readRows(new ByteArrayInputStream(file), DEFAULTS);
        Table.Builder sum = Table.builder(table.layout());
        IntStream.range(0, rows.size())
                .filter(r -> rows.levels(r)[0] != Table.MISSING)
                .forEach(r -> sum.add(rows.levels(r), rows.count(r)));
        assertThat(rows.table()).isEqualTo(table).isEqualTo(sum.build());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aCrossTabGivesItsTableOrAsksForTheLayout(long seed) throws IOException {
        Random random = new Random(seed);
        Table table = table(random, 2, pick(random, List.of(3, 500)));
        byte[] file = saved(crossTab(table, random.nextBoolean()), random);
        ReadOptions named = DEFAULTS.vars("é0", "é1");
        assertThat(Tables.read(new ByteArrayInputStream(file), named.layout(FileLayout.CROSSTAB)))
                .isEqualTo(table);
        try {
            assertThat(Tables.read(new ByteArrayInputStream(file), DEFAULTS).cellCounts())
                    .isEqualTo(table.cellCounts());
        } catch (InputException e) {
            assertThat(e).hasMessageContaining("`layout = crosstab`");
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aDamagedFileGivesATableOrARefusalWithAFix(long seed) throws IOException {
        Random random = new Random(seed);
        Table table = table(random, 2, 30);
        byte[] whole = saved(random.nextBoolean() ? crossTab(table, true) : listing(table, true, random), random);
        byte[] slips = ",;\"\n\t -.0a".getBytes(StandardCharsets.US_ASCII);
        for (int trial = 0; trial < 20; trial++) {
            byte[] file =
                    Arrays.copyOf(whole, random.nextInt(4) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            random.ints(3, 0, file.length).forEach(at -> file[at] = slips[random.nextInt(slips.length)]);
            try {
                assertThat(Tables.read(new ByteArrayInputStream(file), DEFAULTS).total())
                        .isPositive();
            } catch (InputException e) {
                assertThat(e.fix()).isNotBlank();
            }
        }
    }
}
