package org.chibar.cli;

import java.util.ArrayList;
import java.util.List;
import org.chibar.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that state a sampling design. */
final class DesignFlags {
    @Option(
            names = "--weights",
            paramLabel = "COL",
            order = 15,
            description = "Sampling weights, which are never counts.")
    @Nullable
    String weights;

    @Option(
            names = "--cluster",
            paramLabel = "COL",
            order = 15,
            description = "The unit that was sampled or assigned: a school, a litter, a primary sampling unit.")
    @Nullable
    String cluster;

    @Option(
            names = "--design-strata",
            paramLabel = "COL",
            order = 15,
            description = "The strata within which the clusters were drawn.")
    @Nullable
    String strata;

    @Option(
            names = "--fpc",
            paramLabel = "COL",
            order = 15,
            description = "The number of clusters in each stratum's population, or the share that was drawn.")
    @Nullable
    String fpc;

    @Option(
            names = "--replicate-weights",
            paramLabel = "COL,...",
            order = 15,
            description = "The weights of a jackknife, of half-samples or of a bootstrap, such as rep1:rep80.")
    List<String> replicates = new ArrayList<>();

    @Option(
            names = "--replicate-scale",
            paramLabel = "X",
            split = ",",
            order = 15,
            description =
                    "The factor on the replicates' squared deviations, or one for each. Default: worked out from them.")
    List<Double> scales = new ArrayList<>();

    @Option(
            names = "--replicate-mse",
            order = 15,
            description = "Take the replicates' deviations from the estimate, not from their mean.")
    boolean aboutEstimate;

    ReadOptions addedTo(ReadOptions plain) {
        ReadOptions options = plain.replicateWeights(FlagLists.items(replicates))
                .replicateScale(scales.stream().mapToDouble(scale -> scale).toArray());
        options = weights == null ? options : options.weights(weights);
        options = cluster == null ? options : options.cluster(cluster);
        options = strata == null ? options : options.designStrata(strata);
        options = fpc == null ? options : options.fpc(fpc);
        return aboutEstimate ? options.replicateMse() : options;
    }
}
