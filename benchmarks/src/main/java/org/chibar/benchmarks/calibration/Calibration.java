package org.chibar.benchmarks.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Execution;

/** Measures how often each null distribution rejects. A setting whose results are in the file is not run again. */
public final class Calibration {
    private Calibration() {}

    /** Takes the results file, the seed, and optionally a pattern for the settings and a limit on their data sets. */
    public static void main(String[] args) throws IOException {
        if (args.length < 2) {
            throw new InputException(
                    "The study needs a results file and a seed.",
                    "Run: benchmarks/run calibration FILE SEED [PATTERN [DATA_SETS]].");
        }
        Path file = Path.of(args[0]);
        Pattern wanted = Pattern.compile(args.length > 2 ? args[2] : "");
        int most = args.length > 3 ? Integer.parseInt(args[3]) : Integer.MAX_VALUE;
        String title =
                "# seed " + Long.parseLong(args[1]) + (args.length > 3 ? ", at most " + most + " data sets" : "");
        List<String> lines =
                new ArrayList<>(Files.exists(file) ? Files.readAllLines(file) : List.of(title, Rate.HEADER));
        if (lines.isEmpty() || !lines.get(0).equals(title)) {
            throw new InputException(
                    "'" + file + "' is not from this study with these arguments.", "Give another file.");
        }
        Set<String> done =
                lines.stream().skip(2).map(line -> Rate.parse(line).key()).collect(Collectors.toSet());
        Context context = Context.defaults().withExecution(Execution.defaults().withSeed(Long.parseLong(args[1])));
        for (Setting setting : Settings.all()) {
            if (!done.contains(setting.key()) && wanted.matcher(setting.key()).find()) {
                long start = System.nanoTime();
                Hypothesis hypothesis = context.plugins().order(setting.order());
                List<Trial> trials = context.execution()
                        .replicate(
                                setting.key(),
                                Math.min(most, setting.dataSets()),
                                (index, random) -> new Trial(setting, index, random, context, hypothesis));
                Rate.of(setting, trials).forEach(rate -> lines.add(rate.line()));
                Files.move(Files.write(Path.of(file + ".new"), lines), file, StandardCopyOption.ATOMIC_MOVE);
                System.out.printf(Locale.ROOT, "%-50s %6.1f s%n", setting.key(), (System.nanoTime() - start) / 1e9);
            }
        }
    }
}
