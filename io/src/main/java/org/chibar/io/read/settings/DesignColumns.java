package org.chibar.io.read.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that state a sampling design, and how its replicate weights make a variance. Null stands for none. */
public record DesignColumns(
        @Nullable String weights,
        @Nullable String cluster,
        @Nullable String strata,
        @Nullable String fpc,
        List<String> replicates,
        List<Double> scales,
        boolean aboutEstimate) {
    public static final DesignColumns NONE = new DesignColumns(null, null, null, null, List.of(), List.of(), false);

    public DesignColumns withWeights(String name) {
        return new DesignColumns(name, cluster, strata, fpc, replicates, scales, aboutEstimate);
    }

    public DesignColumns withCluster(String name) {
        return new DesignColumns(weights, name, strata, fpc, replicates, scales, aboutEstimate);
    }

    public DesignColumns withStrata(String name) {
        return new DesignColumns(weights, cluster, name, fpc, replicates, scales, aboutEstimate);
    }

    public DesignColumns withFpc(String name) {
        return new DesignColumns(weights, cluster, strata, name, replicates, scales, aboutEstimate);
    }

    public DesignColumns withReplicates(List<String> names, List<Double> factors, boolean fromEstimate) {
        return new DesignColumns(weights, cluster, strata, fpc, names, factors, fromEstimate);
    }

    /** What each column is used for, as {@code describe} shows it. */
    public Map<String, String> roles() {
        Map<String, String> roles = new LinkedHashMap<>();
        Optional.ofNullable(weights).ifPresent(name -> roles.put(name, "weight"));
        Optional.ofNullable(cluster).ifPresent(name -> roles.put(name, "cluster"));
        Optional.ofNullable(strata).ifPresent(name -> roles.put(name, "design stratum"));
        Optional.ofNullable(fpc).ifPresent(name -> roles.put(name, "population size"));
        replicates.forEach(name -> roles.put(name, "replicate weight"));
        return roles;
    }

    /** The columns. One that was given two uses is here twice. */
    public List<String> names() {
        return Stream.concat(Stream.of(weights, cluster, strata, fpc).flatMap(Stream::ofNullable), replicates.stream())
                .toList();
    }

    public boolean isStated() {
        return !equals(NONE);
    }
}
