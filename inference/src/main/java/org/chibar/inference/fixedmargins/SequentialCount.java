package org.chibar.inference.fixedmargins;

import java.util.function.IntPredicate;
import org.chibar.core.fit.SimulatedPValues;
import org.chibar.core.plugin.Execution;
import org.chibar.core.result.PValue;

/**
 * Counts hits among replicates, and stops at a set number of them (Besag and Clifford 1991). The p-value is then that
 * number over the replicates that it took, which is valid, and the more precise the smaller it is.
 *
 * @param draws the replicates that count
 * @param stopped whether the last of them was the hit that ended the count
 */
record SequentialCount(int hits, int draws, boolean stopped) {
    private static final int LEAST_BATCH = 16;

    /** Batches only share out the work, so they change no result. */
    static SequentialCount of(String task, int most, int enoughHits, Execution execution, IntPredicate isHit) {
        int hits = 0;
        for (int done = 0; done < most; ) {
            int from = done;
            double expected = (enoughHits - (double) hits) * (done + 1) / (hits + 1);
            int batch = (int) Math.min(most - done, Math.max(LEAST_BATCH, expected));
            for (boolean hit : execution.replicate(task, batch, (index, unused) -> isHit.test(from + index))) {
                done++;
                if (hit && ++hits == enoughHits) {
                    return new SequentialCount(hits, done, true);
                }
            }
        }
        return new SequentialCount(hits, most, false);
    }

    PValue pValue(String basis) {
        if (!stopped) {
            return SimulatedPValues.of(hits, draws, basis);
        }
        double p = (double) hits / draws;
        return PValue.simulated(p, Math.sqrt(p * (1 - p) / draws), draws, basis);
    }
}
