package org.chibar.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.table.Covariate;
import org.chibar.core.table.Records;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.io.ReadOptions;
import org.chibar.io.Tables;

/** Times work in this JVM, and whole runs of the command. */
final class Timing {
    static final Path MATH_EXAM = Path.of("..", "shared", "data", "public", "math-exam.csv");

    record Timed<T>(double seconds, T result) {}

    private Timing() {}

    /** The best of as many runs as fit in a few seconds. Quick work is run in batches. */
    static <T> Timed<T> warm(Supplier<T> work) {
        long began = System.nanoTime();
        Timed<T> best = once(work);
        for (int batch = 1; System.nanoTime() - began < 4e9; batch *= best.seconds * batch < 0.02 ? 2 : 1) {
            long start = System.nanoTime();
            for (int i = 0; i < batch; i++) {
                best = new Timed<>(best.seconds, work.get());
            }
            best = new Timed<>(Math.min(best.seconds, (System.nanoTime() - start) / 1e9 / batch), best.result);
        }
        return best;
    }

    static <T> Timed<T> once(Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        return new Timed<>((System.nanoTime() - start) / 1e9, result);
    }

    static void print(String name, double seconds, String note) {
        String time = seconds < 1e-3
                ? String.format(Locale.ROOT, "%.1f us", seconds * 1e6)
                : seconds < 1
                        ? String.format(Locale.ROOT, "%.1f ms", seconds * 1e3)
                        : String.format(Locale.ROOT, "%.2f s", seconds);
        System.out.printf(Locale.ROOT, "%-58s %10s  %s%n", name, time, note);
    }

    /** Prints the median time and the peak memory of the command; of five runs if it is quick. CHIBAR_BASELINE names a launcher to run beside it. Linux only. */
    static void process(String name, String arguments) throws IOException, InterruptedException {
        process(name, "./chibar", arguments);
        String baseline = System.getenv("CHIBAR_BASELINE");
        if (baseline != null) {
            process("  the baseline", baseline, arguments);
        }
    }

    private static void process(String name, String launcher, String arguments)
            throws IOException, InterruptedException {
        List<Double> seconds = new ArrayList<>();
        long kilobytes = 0;
        while (seconds.isEmpty() || (seconds.size() < 5 && seconds.get(0) < 5)) {
            long start = System.nanoTime();
            Process process = new ProcessBuilder((launcher + " " + arguments).split(" ", -1))
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
                kilobytes = Math.max(kilobytes, peak(process));
            }
            if (process.exitValue() != 0) {
                if (launcher.equals("./chibar")) {
                    throw new IllegalStateException(arguments + " ended with status " + process.exitValue());
                }
                System.out.println(name + " ended with status " + process.exitValue());
                return;
            }
            seconds.add((System.nanoTime() - start) / 1e9);
        }
        Collections.sort(seconds);
        print(name, seconds.get(seconds.size() / 2), "whole process, " + kilobytes / 1024 + " MB");
    }

    /** A file of the table's cases, which is deleted at exit. */
    static Path csv(Table table) throws IOException {
        Path file = Files.createTempFile("chibar", ".csv");
        file.toFile().deleteOnExit();
        List<Variable> variables = table.layout().variables();
        List<String> lines = new ArrayList<>(List.of(Stream.concat(
                        variables.stream().map(Variable::name),
                        table.covariates().stream().map(Covariate::name))
                .collect(Collectors.joining(","))));
        Records records = table.records();
        IntStream.range(0, records.size())
                .forEach(r -> lines.addAll(Collections.nCopies(
                        (int) records.count(r),
                        Stream.concat(
                                        IntStream.range(0, variables.size())
                                                .map(v -> table.level(records.pattern(r), v))
                                                .mapToObj(
                                                        level -> level == Table.MISSING ? "" : Integer.toString(level)),
                                        Arrays.stream(records.values(r))
                                                .mapToObj(value -> Float.toString((float) value)))
                                .collect(Collectors.joining(",")))));
        return Files.write(file, lines);
    }

    static Table mathExam(int items) {
        return Tables.read(
                MATH_EXAM,
                ReadOptions.defaults()
                        .vars(Tables.read(MATH_EXAM).layout().variables().stream()
                                .limit(items)
                                .map(Variable::name)
                                .toArray(String[]::new)));
    }

    private static long peak(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException justEnded) {
            return 0;
        }
    }
}
