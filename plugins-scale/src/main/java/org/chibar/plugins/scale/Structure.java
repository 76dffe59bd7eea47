package org.chibar.plugins.scale;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.plugins.scale.grouping.CaseBlocks;
import org.chibar.plugins.scale.grouping.Closeness;
import org.chibar.plugins.scale.grouping.Correlations;
import org.chibar.plugins.scale.grouping.NearCopies;
import org.chibar.plugins.scale.grouping.TraitSearch;

/**
 * How many things a set of items measures, judged by the sizes of their correlations and not by a test. Immutable.
 *
 * @since 3
 */
public final class Structure {
    /** The answer in a word. */
    public enum Kind {
        /** No groups are distinct enough to matter. */
        ONE,
        /** One trait, with groups of items whose closeness is from 0.5 to 0.8. */
        FACETS,
        /** Traits whose closeness is below 0.5. */
        SEVERAL
    }

    /** Of the division that came nearest to standing, where none did. */
    final Optional<Closeness> bestDivision;

    /** Those of each two dimensions, by their places. */
    final Map<List<Integer>, Coefficient> betweenDimensions = new LinkedHashMap<>();

    final List<NearCopies.Pair> nearCopies;
    final List<String> reversed;

    /** All the items, with the reversed ones turned round. */
    final Items turned;

    private final List<Dimension> dimensions;

    Structure(Items items, Study study, double designEffect) {
        Correlations data = new Correlations(
                items.list.stream().map(item -> item.answers).toList(),
                items.list.stream().mapToInt(item -> item.margin.length).toArray(),
                new CaseBlocks(items.source),
                items.design()
                                .filter(design -> !design.hasClusters() && design.replicates() > 0)
                                .isPresent()
                        ? designEffect
                        : 1,
                study.execution);
        TraitSearch search = new TraitSearch(data, study.alpha);
        List<TraitSearch.Trait> traits = search.traits();
        this.bestDivision = search.bestDivision();
        this.reversed = items.names(traits.stream()
                .flatMap(trait -> search.reversed(trait.all()).stream())
                .sorted()
                .toList());
        this.turned = reversed.isEmpty() ? items : items.reversing(reversed, study.execution);
        this.dimensions = traits.stream()
                .map(trait -> new Dimension(
                        turned.subset(trait.all().items()),
                        reversed,
                        trait.facets().stream()
                                .map(facet -> new Dimension(
                                        turned.subset(facet.items()), reversed, List.of(), Optional.empty(), study))
                                .toList(),
                        Optional.of(trait.facets())
                                .filter(facets -> !facets.isEmpty())
                                .map(facets -> coefficient(search.closeness(facets))),
                        study))
                .toList();
        for (int g = 0; g < traits.size(); g++) {
            for (int h = g + 1; h < traits.size(); h++) {
                betweenDimensions.put(
                        List.of(g, h),
                        coefficient(search.closeness(
                                List.of(traits.get(g).all(), traits.get(h).all()))));
            }
        }
        float[][] pearson = pearson(items);
        this.nearCopies = traits.stream()
                .flatMap(trait -> trait.facets().isEmpty() ? Stream.of(trait.all()) : trait.facets().stream())
                .flatMap(group -> NearCopies.of(group, data, pearson, study.alpha).stream())
                .sorted(Comparator.comparingDouble(pair -> -pair.partial()))
                .toList();
    }

    private static float[][] pearson(Items items) {
        float[][] r = new float[items.size()][items.size()];
        for (int i = 0; i < r.length; i++) {
            for (int j = 0; j < r.length; j++) {
                r[i][j] = (float) (items.pair(i, j).map(pair -> pair.covariance).orElse(0.0)
                        / Math.sqrt(items.list.get(i).variance * items.list.get(j).variance));
            }
        }
        return r;
    }

    private static Coefficient coefficient(Closeness closeness) {
        return new Coefficient(closeness.value(), closeness.error(), closeness.lower(), closeness.upper());
    }

    /** One scale, one with facets, or several. */
    public Kind kind() {
        return dimensions.size() > 1 ? Kind.SEVERAL : dimensions.get(0).facets().isEmpty() ? Kind.ONE : Kind.FACETS;
    }

    /** The widest groups, which hold every item once. */
    public List<Dimension> dimensions() {
        return dimensions;
    }

    /**
     * How close the groups are, from 0 for unrelated traits to 1 for the same: the two closest dimensions, or the facets
     * of the only one, or else the most distinct groups that could be found. Empty if none could.
     */
    public Optional<Coefficient> closeness() {
        return switch (kind()) {
            case SEVERAL -> betweenDimensions.values().stream().max(Comparator.comparingDouble(Coefficient::value));
            case FACETS -> dimensions.get(0).closeness();
            case ONE -> bestDivision.map(Structure::coefficient);
        };
    }

    /** False if the sample is too small to tell one trait from several: the interval of the closeness allows both. */
    public boolean isSettled() {
        return closeness()
                .filter(closeness -> closeness.lower() < TraitSearch.APART && closeness.upper() > TraitSearch.ONE)
                .isEmpty();
    }

    /** The pairs that go together far more than their trait explains, the closest first. */
    public List<List<String>> nearCopies() {
        return nearCopies.stream()
                .map(pair -> turned.names(List.of(pair.first(), pair.second())))
                .toList();
    }

    /** The facets, and the dimensions that have none. */
    List<Dimension> narrowest() {
        return numbered().values().stream()
                .filter(group -> group.facets().isEmpty())
                .toList();
    }

    Dimension dimensionOf(String item) {
        return dimensions.stream()
                .filter(dimension -> dimension.items().contains(item))
                .findFirst()
                .orElseThrow();
    }

    /** Each dimension and then its facets, under the numbers by which the report calls them, such as 2 and 2a. */
    Map<String, Dimension> numbered() {
        Map<String, Dimension> all = new LinkedHashMap<>();
        for (int d = 0; d < dimensions.size(); d++) {
            all.put(Integer.toString(d + 1), dimensions.get(d));
            List<Dimension> facets = dimensions.get(d).facets();
            for (int f = 0; f < facets.size(); f++) {
                all.put((d + 1) + Character.toString('a' + f % 26).repeat(1 + f / 26), facets.get(f));
            }
        }
        return all;
    }

    /** The number of the narrowest group that holds an item. */
    String numberOf(String item) {
        return numbered().entrySet().stream()
                .filter(entry -> entry.getValue().items().contains(item))
                .reduce((wide, narrow) -> narrow)
                .orElseThrow()
                .getKey();
    }

    @Override
    public String toString() {
        return kind() + " " + dimensions;
    }
}
