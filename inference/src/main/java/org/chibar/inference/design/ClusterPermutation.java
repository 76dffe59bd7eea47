package org.chibar.inference.design;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.fit.SimulatedPValues;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.result.TestType;
import org.chibar.core.table.SamplingDesign;
import org.chibar.inference.testing.DefaultRule;

/**
 * The type A test where whole clusters were assigned to groups. It is exact if they were assigned at random. Its
 * statistic is studentized, so that it also holds in large samples if the groups' clusters differ in size or spread.
 */
public final class ClusterPermutation extends DesignProvider implements DirectTest {
    private static final int DEFAULT_DRAWS = 9999;
    private static final int ENUMERATED = 20_000;

    /** With more clusters the large-sample tests agree, and are quicker. */
    private static final int MOST_CLUSTERS = 5000;

    /** With fewer assignments no p-value can reach 0.05. */
    private static final int FEWEST_ASSIGNMENTS = 20;

    private static final int MOST_CELLS = 2000;

    /** Statistics this close differ by rounding. */
    private static final double TIE = 1e-9;

    private record Experiment(Groups data, ClusterAssignment assignment, List<double[]> edges) {}

    public ClusterPermutation() {
        super("cluster-permutation", "Exact type A test that shuffles whole clusters among the groups");
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.DRAWS);
    }

    @Override
    public Applicability supports(TestRequest request, TestType type) {
        if (type == TestType.B) {
            return Applicability.no("it is a type A test");
        }
        return DesignTests.refusal(request.model(), request.table()).orElseGet(() -> {
            SamplingDesign design = request.table().design().orElseThrow();
            if (!design.hasClusters() || experiment(request).isEmpty()) {
                return Applicability.no("it needs an order across groups, each of which has whole clusters");
            }
            if (design.hasWeights() || design.replicates() > 0) {
                return Applicability.onRequest("weighted clusters were sampled, and need not be exchangeable");
            }
            return design.clusters() > MOST_CLUSTERS
                    ? Applicability.onRequest("so many clusters take long to shuffle")
                    : DefaultRule.CLUSTER_PERMUTATION.answer();
        });
    }

    private static Optional<Experiment> experiment(TestRequest request) {
        return Groups.of(request).stream()
                .filter(data -> data.table().layout().size() <= MOST_CELLS
                        && data.table().layout().variables().stream().allMatch(variable -> variable.size() > 1))
                .flatMap(data ->
                        data.table().layout().strata().isEmpty() ? Stream.of(data, data.transposed()) : Stream.of(data))
                .flatMap(data -> ClusterAssignment.of(data)
                        .flatMap(assignment ->
                                data.edges(request.hypothesis()).map(edges -> new Experiment(data, assignment, edges)))
                        .stream())
                .findFirst();
    }

    @Override
    public PValue test(TestRequest request, TestType type) {
        Experiment experiment = experiment(request).orElseThrow();
        ClusterAssignment assignment = experiment.assignment;
        List<double[]> contrasts = withCentre(experiment.edges);
        double observed = assignment.statistic(assignment.groups, contrasts);
        Predicate<int[]> isHit =
                assigned -> SimulatedPValues.isAtLeast(assignment.statistic(assigned, contrasts), observed, TIE);
        String basis = "by shuffling the " + assignment.groups.length + " clusters, if the groups are alike";
        double count = assignment.count();
        long hits = 0;
        PValue pValue;
        if (count <= ENUMERATED) {
            int[] assigned = assignment.first();
            do {
                hits += isHit.test(assigned) ? 1 : 0;
            } while (assignment.next(assigned));
            pValue = PValue.of((double) hits / (double) Math.round(count), "exact, " + basis)
                    .withDetail("assignments", Math.round(count));
        } else {
            int draws = request.context().options().get(OptionKey.DRAWS).orElse(DEFAULT_DRAWS);
            UniformRandomProvider random = request.context().execution().random(id(), 0);
            int[] assigned = assignment.groups.clone();
            for (int draw = 0; draw < draws; draw++) {
                request.context().execution().checkCancelled();
                assignment.shuffle(assigned, random);
                hits += isHit.test(assigned) ? 1 : 0;
            }
            pValue = SimulatedPValues.of(hits, draws, basis);
        }
        pValue = pValue.withStatistic(
                new Quantity("largestZ", "the largest studentized contrast of the groups", Math.max(0, observed)));
        return count >= FEWEST_ASSIGNMENTS
                ? pValue
                : pValue.withDoubt("the design has too few clusters, which could be assigned in only "
                        + Math.round(count) + " ways");
    }

    /** The edges find a step anywhere, and the direction midway between them a steady trend. */
    private static List<double[]> withCentre(List<double[]> edges) {
        double[] centre = new double[edges.get(0).length];
        edges.forEach(edge -> Numerics.addScaled(centre, 1 / Math.sqrt(Numerics.dot(edge, edge)), edge));
        return Stream.concat(edges.stream(), Stream.of(centre)).toList();
    }
}
