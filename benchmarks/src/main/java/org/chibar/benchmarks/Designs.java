package org.chibar.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Times the tests of large surveys, each with five groups, a five-level outcome and six binary items. */
final class Designs {
    private static final int ITEMS = 6;

    private Designs() {}

    static void run() throws IOException, InterruptedException {
        String clustered = survey(1_000_000, 0) + " --weights weight --cluster psu --design-strata stratum";
        String replicated = survey(100_000, 80) + " --weights weight --replicate-weights rep1:rep80";
        for (String question :
                List.of("--vars y --by group --order rising --intervals prob(y)", "--vars x1:x6 --order mtp2")) {
            String order = question.replaceAll(".*--order (\\S+).*", "$1");
            Timing.process("a million cases in 2,000 clusters, " + order, "test " + clustered + " " + question);
            Timing.process("100,000 cases with 80 replicate weights, " + order, "test " + replicated + " " + question);
        }
        Timing.process("a million cases in 2,000 clusters, scale", "scale " + clustered + " --vars x1:x6");
    }

    /** Two clusters in each of 1,000 strata. The replicates are Fay's, with random half-samples. */
    private static Path survey(int cases, int replicates) throws IOException {
        Path file = Files.createTempFile("chibar", ".csv");
        file.toFile().deleteOnExit();
        Random random = new Random(1);
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            out.println("stratum,psu,weight,group,y" + numbered("x", ITEMS) + numbered("rep", replicates));
            for (int psu = 0; psu < 2000; psu++) {
                double effect = 0.3 * random.nextGaussian();
                int[] halves =
                        new Random(31L * (psu / 2)).ints(replicates, 0, 2).toArray();
                for (int n = 0; n < cases / 2000; n++) {
                    int group = random.nextInt(5);
                    double trait = effect + random.nextGaussian();
                    double weight = (double) Math.round(20_000 * Math.exp(0.6 * random.nextGaussian())) / 100;
                    StringBuilder line = new StringBuilder(psu / 2 + "," + psu + "," + weight + "," + group);
                    // The last two groups are alike, so that some comparisons need their tests.
                    line.append(',')
                            .append(Math.max(0, Math.min(4, Math.round(trait + 1.8 + 0.1 * Math.min(3, group)))));
                    for (int item = 0; item < ITEMS; item++) {
                        line.append((item < 4 ? trait : effect) + random.nextGaussian() > 0.2 * item ? ",1" : ",0");
                    }
                    for (int half : halves) {
                        line.append(',')
                                .append((double) Math.round(1000 * weight * (half == psu % 2 ? 1.5 : 0.5)) / 1000);
                    }
                    out.println(line);
                }
            }
        }
        return file;
    }

    private static String numbered(String stem, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(k -> "," + stem + k).collect(Collectors.joining());
    }
}
