package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.report.Result;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.io.ReadOptions;
import org.chibar.io.Report;
import org.chibar.io.ResultReport;
import org.chibar.io.Tables;
import org.chibar.plugins.compare.Comparison;
import org.chibar.plugins.scale.Scale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The same data give the same numbers and the same warning codes from the command and from each way in from Java. */
@SuppressWarnings("EnumOrdinal") // The places of the constants only deal out the cases.
class EntryPointsTest {
    private static final List<String> NAMES = List.of("a", "b", "c");
    private static final int NO_ANSWER = 9;

    /** The Bayes factor of one inequality is quick. */
    private static final String RIVAL = "prob(a)[1]>=prob(a)[2]";

    /** How the answers 1 to 3, and 9 for none, are stored. */
    private enum Kind {
        NUMBERS(code -> code),
        DOUBLES(code -> (double) code),
        LONGS(code -> code == NO_ANSWER ? -99L : (1L << 40) + code),
        TEXT(code -> code == NO_ANSWER
                ? "Refused"
                : List.of("never", "sometimes", "always").get(code - 1)),
        LABELLED(code -> code + " = "
                + (code == NO_ANSWER ? "Other" : List.of("red", "green", "blue").get(code - 1))),
        ENUMS(code -> code == NO_ANSWER ? Rating.REFUSED : Rating.values()[code - 1]);

        @SuppressWarnings("ImmutableEnumChecker")
        private final IntFunction<Object> value;

        Kind(IntFunction<Object> value) {
            this.value = value;
        }
    }

    private enum Missing {
        UNDECLARED,
        EVERYWHERE,
        BY_VARIABLE
    }

    private enum Rating {
        LOW,
        MEDIUM,
        HIGH,
        REFUSED
    }

    record Case(Object a, Object b, Object c) {}

    record Rated(Rating a, Rating b, Rating c) {}

    private record Command(String line, String vars, List<Function<Table, String>> inJava) {}

    private static final List<Command> COMMANDS = List.of(
            new Command(
                    "fit --order=tp2",
                    "a:b",
                    List.of(table ->
                            Report.of(Analysis.of(table).order("tp2").fit()).json())),
            new Command(
                    "test --order=tp2 --draws=50",
                    "a:b",
                    List.of(table -> Report.of(Analysis.of(table)
                                    .order("tp2")
                                    .option("draws", 50)
                                    .test())
                            .json())),
            new Command(
                    "screen", "a:c", List.of(table -> json(Analysis.of(table).run("screen", Result.class)))),
            new Command(
                    "scale",
                    "a:c",
                    List.of(
                            table -> json(Analysis.of(table).run("scale", Result.class)),
                            table -> json(Scale.of(table)))),
            new Command(
                    "compare --candidate=" + RIVAL + " --draws=20000",
                    "a",
                    List.of(
                            table -> json(Analysis.of(table)
                                    .option("candidate", RIVAL)
                                    .option("draws", 20000)
                                    .run("compare", Result.class)),
                            table -> json(comparison(table)))));

    @TempDir
    Path directory;

    private static Comparison comparison(Table table) {
        Plugins plugins = Plugins.shared(Comparison.class);
        Context context = Context.of(plugins).withOptions(Options.none().with("draws", 20000));
        return Comparison.of(table, List.of(plugins.hypothesis(RIVAL)), context);
    }

    private static String json(Result result) {
        return ResultReport.of(result).json();
    }

    /**
     * Numbers with a warning meet every command, and the other data meet one each. Words for no answer have no place in an
     * order, so a file with them is refused until they are declared.
     */
    static Stream<Arguments> data() {
        return Stream.of(Kind.values())
                .flatMap(kind -> Stream.of(Missing.values())
                        .filter(missing -> missing != Missing.UNDECLARED || (kind != Kind.TEXT && kind != Kind.ENUMS))
                        .flatMap(missing -> IntStream.range(0, COMMANDS.size())
                                .filter(turn -> (kind == Kind.NUMBERS && missing == Missing.UNDECLARED)
                                        || turn == (kind.ordinal() + 2 * missing.ordinal()) % COMMANDS.size())
                                .mapToObj(turn -> Arguments.of(kind, missing, turn))));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("data")
    void everyEntryPointAgreesWithTheCommand(Kind kind, Missing missing, int turn) throws IOException {
        Object[][] rows = rows(kind, missing != Missing.EVERYWHERE);
        Path file = Files.write(
                directory.resolve("data.csv"),
                Stream.concat(Stream.<Object[]>of(NAMES.toArray()), Stream.of(rows))
                        .map(row -> Stream.of(row)
                                .map(cell -> Objects.toString(cell, ""))
                                .collect(Collectors.joining(",")))
                        .toList());
        String code = kind.value.apply(NO_ANSWER).toString();
        Command command = COMMANDS.get(turn);
        ReadOptions options = ReadOptions.defaults().vars(command.vars);
        List<String> flags = new ArrayList<>(List.of(file.toString(), "--format=json", "--vars=" + command.vars));
        if (missing == Missing.EVERYWHERE) {
            options = options.missing(code);
            flags.add("--missing=" + code);
        } else if (missing == Missing.BY_VARIABLE) {
            options = options.missingIn("a", code).missingIn("b", code).missingIn("c", code);
            NAMES.forEach(name -> flags.add("--missing=" + name + "=" + code));
        }
        Map<String, Table> tables = tables(kind, rows, file, options);
        List<String> ways = List.copyOf(tables.keySet());
        Table read = tables.get(ways.get(0));

        tables.forEach((way, table) -> {
            assertThat(table).as(way).isEqualTo(read);
            assertThat(codes(table)).as(way).isEqualTo(codes(read));
        });
        Map<String, String> expected =
                figures(Run.of(Stream.concat(Stream.of(command.line.split(" ", -1)), flags.stream())
                        .toArray(String[]::new)));
        assertThat(expected).hasSizeGreaterThan(5);
        assertThat(expected.containsValue("possible-missing-code")).isEqualTo(missing == Missing.UNDECLARED);
        // The tables are equal, so each command can take another in turn.
        String way = ways.get((kind.ordinal() + missing.ordinal() + turn) % ways.size());
        for (Function<Table, String> inJava : command.inJava) {
            assertThat(figures(new Run(0, inJava.apply(tables.get(way)), "")))
                    .as("%s of %s, way %d", command.line, way, command.inJava.indexOf(inJava))
                    .isEqualTo(expected);
        }
    }

    private static List<String> codes(Table table) {
        return table.messages().stream().map(Message::code).toList();
    }

    /** Three items of one trait. The last is always answered, since a row of blanks is no case. */
    private static Object[][] rows(Kind kind, boolean withBlanks) {
        Random random = new Random(2 * kind.name().hashCode() + (withBlanks ? 1 : 0));
        Object[][] rows = new Object[150 + random.nextInt(100)][NAMES.size()];
        for (Object[] row : rows) {
            double trait = random.nextGaussian();
            for (int v = 0; v < row.length; v++) {
                double answer = trait + random.nextGaussian();
                double chance = v == row.length - 1 ? 1 : random.nextDouble();
                int code = chance < 0.05 ? NO_ANSWER : answer < -0.6 ? 1 : answer < 0.6 ? 2 : 3;
                row[v] = withBlanks && chance > 0.05 && chance < 0.1 ? null : kind.value.apply(code);
            }
        }
        return rows;
    }

    private static Map<String, Table> tables(Kind kind, Object[][] rows, Path file, ReadOptions options)
            throws IOException {
        Map<String, Table> tables = new LinkedHashMap<>();
        tables.put("a path", Tables.read(file, options));
        tables.put("the rows of a path", Tables.readRows(file, options).table());
        try (InputStream first = Files.newInputStream(file);
                InputStream second = Files.newInputStream(file)) {
            tables.put("a stream", Tables.read(first, options));
            tables.put("the rows of a stream", Tables.readRows(second, options).table());
        }
        tables.put("objects", Tables.fromArray(NAMES, rows, options));
        tables.put(
                "records",
                Tables.fromRecords(
                        Stream.of(rows)
                                .<Record>map(row -> kind == Kind.ENUMS
                                        ? new Rated((Rating) row[0], (Rating) row[1], (Rating) row[2])
                                        : new Case(row[0], row[1], row[2]))
                                .toList(),
                        options));
        if (kind == Kind.NUMBERS && Stream.of(rows).flatMap(Stream::of).allMatch(Objects::nonNull)) {
            tables.put(
                    "codes",
                    Tables.fromArray(
                            NAMES,
                            Stream.of(rows)
                                    .map(row -> Stream.of(row)
                                            .mapToInt(cell -> (int) cell)
                                            .toArray())
                                    .toArray(int[][]::new),
                            options));
        }
        return tables;
    }

    /** The numbers and the warnings' codes. The provenance and the warnings' parts are worded for each front end. */
    private static Map<String, String> figures(Run run) throws IOException {
        Map<String, String> figures = run.json();
        figures.entrySet()
                .removeIf(entry -> entry.getKey().startsWith("/messages/")
                        ? !entry.getKey().matches("/messages/\\d+/code")
                        : entry.getKey().startsWith("/provenance/")
                                || !entry.getValue().matches("-?(\\d[\\d.E-]*|Infinity)"));
        return figures;
    }
}
