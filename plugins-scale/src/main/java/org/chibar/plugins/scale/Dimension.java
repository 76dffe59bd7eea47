package org.chibar.plugins.scale;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Items that measure one trait, or one facet of it. Its figures take the reversed items as turned round. The same data
 * chose the items, so the figures are a little too good in a small sample. Immutable.
 *
 * @since 3
 */
public final class Dimension {
    /** An item is worth dropping if its H is also below this share of the others', and alpha loses no more than this. */
    private static final double FAR_WEAKER = 2.0 / 3;

    private static final double SLIGHT_LOSS = 0.005;

    final Items turned;
    private final List<String> reversed;
    private final List<Dimension> facets;
    private final Optional<Coefficient> closeness;
    private final Coefficient h;
    private final OptionalDouble alpha;
    private final OptionalDouble omega;
    private final List<OptionalDouble> alphasWithout;
    private final List<String> toDrop;

    /** Takes its own items, turned round where need be, and the names of all the reversed items. */
    Dimension(
            Items turned, List<String> reversed, List<Dimension> facets, Optional<Coefficient> closeness, Study study) {
        this.turned = turned;
        this.reversed = reversed.stream().filter(turned.names()::contains).toList();
        this.facets = facets;
        this.closeness = closeness;
        Scalability scalability = new Scalability(turned, study.alpha, study.execution);
        this.h = scalability.h();
        this.alpha = turned.hasEveryPair() ? SumScore.alpha(turned, turned.indices()) : OptionalDouble.empty();
        this.alphasWithout = SumScore.alphasWithout(turned);
        this.omega = alpha.isPresent() ? SumScore.omega(turned) : alpha;
        this.toDrop = alpha.isPresent() ? turned.names(worthDropping(scalability, study.lowerBound)) : List.of();
    }

    private List<Integer> worthDropping(Scalability scalability, double lowerBound) {
        List<Integer> kept = new ArrayList<>(turned.indices());
        List<Integer> weakest = kept.stream()
                .filter(i -> scalability.h(i).upper() < lowerBound)
                .sorted(Comparator.comparingDouble(i -> scalability.h(i).value()))
                .toList();
        for (Integer item : weakest) {
            List<Integer> others = kept.stream().filter(i -> !i.equals(item)).toList();
            if (others.size() >= Items.FEWEST
                    && turned.h(item, kept) < FAR_WEAKER * turned.h(others)
                    && SumScore.alpha(turned, others).orElse(0) >= alpha.orElseThrow() - SLIGHT_LOSS) {
                kept.remove(item);
            }
        }
        return turned.indices().stream().filter(i -> !kept.contains(i)).toList();
    }

    /** The items, in the input's order. */
    public List<String> items() {
        return turned.names();
    }

    /** Those that run against most of the trait's items. */
    public List<String> reversed() {
        return reversed;
    }

    /** Its facets; empty if it has none. */
    public List<Dimension> facets() {
        return facets;
    }

    /** How close its facets are: about the correlation of their traits. */
    public Optional<Coefficient> closeness() {
        return closeness;
    }

    /** Loevinger's H. */
    public Coefficient h() {
        return h;
    }

    /** Cronbach's alpha; empty if the sum does not vary, or nobody answered both of some two items. */
    public OptionalDouble cronbachAlpha() {
        return alpha;
    }

    /** McDonald's omega; empty when alpha is, or if no factor can be fitted. */
    public OptionalDouble omega() {
        return omega;
    }

    /** The items whose H is significantly below the lower bound and far below the others', and that alpha can spare. */
    public List<String> toDrop() {
        return toDrop;
    }

    double hOf(String item) {
        return turned.h(turned.indexOf(item), turned.indices());
    }

    OptionalDouble alphaWithout(String item) {
        return alpha.isPresent() ? alphasWithout.get(turned.indexOf(item)) : alpha;
    }

    @Override
    public String toString() {
        return items() + ": H = " + h;
    }
}
