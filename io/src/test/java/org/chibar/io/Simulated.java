package org.chibar.io;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded answers to items that measure one trait. */
final class Simulated {
    private Simulated() {}

    static List<String> names(int items) {
        return IntStream.rangeClosed(1, items).mapToObj(i -> "q" + i).toList();
    }

    /** Ratings from {@code lowest}, with loadings, centres and a fifth of the directions drawn at random. */
    static int[][] ratings(Random random, int cases, int items, int lowest, int codes) {
        double[] loadings = random.doubles(items, 0.4, 0.85)
                .map(loading -> random.nextInt(5) == 0 ? -loading : loading)
                .toArray();
        double shift = random.nextDouble(-0.8, 0.8);
        double[] centres = random.doubles(items, shift - 0.5, shift + 0.5).toArray();
        double width = random.nextDouble(3, 5) / codes;
        int[][] rows = new int[cases][items];
        for (int[] row : rows) {
            double trait = random.nextGaussian();
            Arrays.setAll(row, i -> {
                double latent = centres[i]
                        + loadings[i] * trait
                        + Math.sqrt(1 - loadings[i] * loadings[i]) * random.nextGaussian();
                return lowest + (int) Math.max(0, Math.min(codes - 1, latent / width + codes / 2.0));
            });
        }
        return rows;
    }

    /** Options from 1, of which one at random is right. Whoever does not know it picks any. */
    static int[][] choices(Random random, int cases, int items, int options) {
        int[] key = random.ints(items, 1, options + 1).toArray();
        double[] difficulties = random.doubles(items, -1.5, 1.5).toArray();
        int[][] rows = new int[cases][items];
        for (int[] row : rows) {
            double trait = random.nextGaussian();
            Arrays.setAll(
                    row,
                    i -> random.nextDouble() * (1 + Math.exp(1.7 * (difficulties[i] - trait))) < 1
                            ? key[i]
                            : 1 + random.nextInt(options));
        }
        return rows;
    }
}
