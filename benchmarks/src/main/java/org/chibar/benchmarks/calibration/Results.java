package org.chibar.benchmarks.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.chibar.core.InputException;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Execution;

/** A study's results file, which is written after every step so that the study can resume. */
final class Results {
    private final Path file;
    private final long seed;
    private final Pattern wanted;
    private final int most;
    private final List<String> lines;

    /** Takes the file, the seed, and optionally a pattern for the steps and a limit on their data sets. */
    Results(String[] args, String header) throws IOException {
        if (args.length < 2) {
            throw new InputException(
                    "The study needs a results file and a seed.", "Give FILE SEED [PATTERN [DATA_SETS]].");
        }
        this.file = Path.of(args[0]);
        this.seed = Long.parseLong(args[1]);
        this.wanted = Pattern.compile(args.length > 2 ? args[2] : "");
        this.most = args.length > 3 ? Integer.parseInt(args[3]) : Integer.MAX_VALUE;
        String title = "# seed " + seed + (args.length > 3 ? ", at most " + most + " data sets" : "");
        this.lines = new ArrayList<>(Files.exists(file) ? Files.readAllLines(file) : List.of(title, header));
        if (lines.size() < 2 || !lines.subList(0, 2).equals(List.of(title, header))) {
            throw new InputException(
                    "'" + file + "' is not from this study with these arguments.", "Give another file.");
        }
    }

    Context context() {
        return Context.defaults().withExecution(Execution.defaults().withSeed(seed));
    }

    int limit(int dataSets) {
        return Math.min(most, dataSets);
    }

    List<String> rows() {
        return List.copyOf(lines.subList(2, lines.size()));
    }

    /** Runs a step whose lines start with its key, unless it is done or not wanted. */
    void add(String key, Supplier<List<String>> step) throws IOException {
        add(key, Pattern.compile(Pattern.quote(key + ",")), step);
    }

    void add(String key, Pattern done, Supplier<List<String>> step) throws IOException {
        if (wanted.matcher(key).find()
                && lines.stream().noneMatch(line -> done.matcher(line).lookingAt())) {
            long start = System.nanoTime();
            lines.addAll(step.get());
            Files.move(Files.write(Path.of(file + ".new"), lines), file, StandardCopyOption.ATOMIC_MOVE);
            System.out.printf(
                    Locale.ROOT, "%6.1f s  %s%n", (System.nanoTime() - start) / 1e9, lines.get(lines.size() - 1));
        }
    }
}
