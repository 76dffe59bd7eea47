package org.chibar.benchmarks.stress;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Execution;

/** Fits seeded random tables, and lists each that fails or that a second solver or more starts beats. */
public final class Stress {
    private static final List<String> MODELS =
            List.of("multinomial", "terms", "rc", "fixed-margins", "capture-recapture", "latent-class");

    private Stress() {}

    /** The arguments, all optional, are the seed, a model, the number of tables and the first table's number. */
    public static void main(String[] args) {
        long seed = args.length > 0 ? Long.parseLong(args[0]) : 1;
        int faults = 0;
        for (String model : args.length > 1 ? List.of(args[1]) : MODELS) {
            int tables = args.length > 2 ? Integer.parseInt(args[2]) : model.equals("multinomial") ? 100_000 : 2000;
            long started = System.nanoTime();
            List<String> found =
                    run(seed, model, args.length > 3 ? Integer.parseInt(args[3]) : 0, tables, System.out::println);
            System.out.printf(
                    Locale.ROOT,
                    "%s: %d faults in %d tables, %.0f s%n",
                    model,
                    found.size(),
                    tables,
                    (System.nanoTime() - started) / 1e9);
            faults += found.size();
        }
        System.exit(faults == 0 ? 0 : 1);
    }

    static List<String> run(long seed, String model, int first, int tables, Consumer<String> atOnce) {
        Context context = Context.defaults();
        Execution execution = context.execution().withSeed(seed);
        return execution
                .replicate(model, tables, (k, unused) -> {
                    Case drawn = new Case(model, first + k, execution.random(model, first + k), context.forReplicate());
                    Optional<String> fault = drawn.fault().map(what -> "#" + (first + k) + " " + what + " | " + drawn);
                    fault.ifPresent(atOnce);
                    return fault;
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }
}
