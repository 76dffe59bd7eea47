package org.chibar.benchmarks.calibration;

import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.chibar.core.plugin.Options;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;

/**
 * One row of the study: a truth to draw samples from, and the analysis to give each.
 *
 * @param design the table and order, such as {@code 3x3 tp2}
 * @param probabilities the truth, one per cell
 * @param options what the model needs, such as the number of classes
 */
record StudySetting(
        String design,
        String margins,
        Truth truth,
        int cases,
        int dataSets,
        String model,
        String order,
        Table probabilities,
        Options options) {
    enum Truth {
        INDEPENDENCE,
        FACE,
        INSIDE,
        OUTSIDE;

        boolean isNull(TestType type) {
            return type == TestType.A ? this == INDEPENDENCE : this != OUTSIDE;
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    String key() {
        return String.join(",", design, margins, truth.label(), Integer.toString(cases));
    }

    int cells() {
        return probabilities.layout().cellCount();
    }

    /** A sample, without the categories that it leaves empty, as in a file of its cases. */
    Table draw(UniformRandomProvider random) {
        double[] counts = new double[cells()];
        GuideTableDiscreteSampler.of(random, probabilities.cellCounts())
                .samples(cases)
                .forEach(cell -> counts[cell]++);
        return Table.of(probabilities.layout(), counts).withoutEmptyCategories();
    }
}
