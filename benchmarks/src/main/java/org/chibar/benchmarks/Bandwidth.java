package org.chibar.benchmarks;

import java.util.Locale;
import org.chibar.core.result.Fit;
import org.chibar.inference.Analysis;

/** Sets the traffic of the MTP2 sweeps beside what one thread can draw from memory. */
final class Bandwidth {
    /** A step reads four cell numbers and its odds, and reads and writes its multiplier and four cells. */
    private static final int BYTES_A_STEP = 4 * 4 + 8 + 2 * 8 + 2 * 4 * 8;

    private Bandwidth() {}

    static void run() {
        double[] a = new double[1 << 25];
        double[] b = new double[a.length];
        double[] c = new double[a.length];
        double triad = Timing.warm(() -> triad(a, b, c)).seconds();
        Timing.print("a = b + 3c on 805 MB", triad, rate(24.0 * a.length, triad));
        for (int items : new int[] {14, 16, 18}) {
            Analysis analysis = Analysis.of(Simulated.exam(items, 5000, 0)).order("mtp2");
            Timing.Timed<Fit> timed = Timing.once(analysis::fit);
            double sweep = timed.seconds() / timed.result().iterations();
            int rows = timed.result().activeConstraints().size();
            Timing.print(
                    "a sweep forward and back, " + items + " items, " + rows + " rows",
                    sweep,
                    rate(2.0 * rows * BYTES_A_STEP, sweep) + ", "
                            + timed.result().iterations() + " sweeps");
        }
    }

    private static double triad(double[] a, double[] b, double[] c) {
        for (int i = 0; i < a.length; i++) {
            a[i] = b[i] + 3 * c[i];
        }
        return a[0];
    }

    private static String rate(double bytes, double seconds) {
        return String.format(Locale.ROOT, "%.1f GB/s", bytes / seconds / 1e9);
    }
}
