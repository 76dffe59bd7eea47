package org.chibar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs every command once, so that Java can archive the classes that they load. The launcher calls it. */
public final class Training {
    private Training() {}

    /** Takes a directory for its files. A command that fails, as one that is not installed does, only archives less. */
    public static void main(String[] args) throws IOException {
        Path directory = Path.of(args[0]);
        Map<String, Path> files = Map.of(
                "ITEMS", Files.write(directory.resolve("items.csv"), items()),
                "TABLE",
                        Files.writeString(
                                directory.resolve("table.csv"), "a\\b,1,2,3\n1,30,22,14\n2,15,31,12\n3,21,17,28\n"),
                "OUTPUT", directory.resolve("report.html"));
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        for (String command : Resources.lines("training.txt")) {
            Main.run(
                    Stream.of(command.split(" ", -1))
                            .map(word ->
                                    files.containsKey(word) ? files.get(word).toString() : word)
                            .toArray(String[]::new),
                    new Terminal(nowhere, nowhere, false));
        }
    }

    private static List<String> items() {
        Random random = new Random(1);
        Stream<String> cases = random.doubles(200, 0.2, 0.8)
                .mapToObj(chance -> random.doubles(8)
                        .mapToObj(draw -> draw < chance ? "1" : "0")
                        .collect(Collectors.joining(",")));
        return Stream.concat(Stream.of("q1,q2,q3,q4,q5,q6,q7,q8"), cases).toList();
    }
}
