package org.chibar.plugins.mtp2;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.table.Layout;

/**
 * Conditional association of binary items (Holland and Rosenbaum): each pair has a non-negative log odds ratio given
 * that the other items' pattern lies in any set. Sets of one pattern are MTP2's constraints.
 */
public final class ConditionalAssociation extends NamedProvider implements Parameterization {
    private static final int MAX_ITEMS = 6;
    /** Up to here all sets are listed. Six items have almost a million, which are searched instead. */
    private static final int LISTED_ITEMS = 4;

    public ConditionalAssociation() {
        super("ca", "Log odds ratios of each pair of binary items, given any set of patterns of the others");
    }

    @Override
    public List<Hypothesis> orders(Options options) {
        return List.of(
                Hypothesis.of(term(options), Relation.AT_LEAST, 0)
                        .named(
                                id(),
                                "Conditional association. No two items are negatively associated in any group of cases that is"
                                        + " defined by the other items. One trait with rising item curves implies it. For binary items it implies MTP2.")
                        .withEqualityDescription("the variables are independent")
                        .withCaution("Not rejecting conditional association is not evidence of a single dimension.")
                        .withCaution(
                                "Near independence this order differs from MTP2 only in second-order terms, so both have the same large-sample null distribution."));
    }

    @Override
    public Optional<Dependence> dependence(ParameterRequest request) {
        return Optional.of(Dependence.conditionalAssociation(request.layout().names()));
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        Layout layout = request.layout();
        int[] items = IntStream.range(0, layout.variables().size())
                .filter(v -> layout.variables().get(v).size() > 1)
                .toArray();
        if (items.length > MAX_ITEMS || layout.variables().stream().anyMatch(variable -> variable.size() > 2)) {
            throw InputException.of(
                    InputException.TOO_LARGE,
                    "A fit of conditional association takes up to {limit} binary items, and the table is {table}.",
                    "Choose items with `vars`, or fit mtp2. Its test takes any items.",
                    MAX_ITEMS,
                    layout);
        }
        List<ItemPair> pairs = new ArrayList<>();
        for (int second = 1; second < items.length; second++) {
            for (int first = 0; first < second; first++) {
                pairs.add(new ItemPair(layout, items[first], items[second]));
            }
        }
        Parameters mtp2 = LocalAssociation.on(layout);
        if (items.length <= LISTED_ITEMS) {
            return Parameters.stack(
                    Stream.concat(Stream.of(mtp2), pairs.stream().flatMap(ItemPair::allPooled))
                            .toList());
        }
        return mtp2.extendedBy((logs, tolerance) -> Optional.of(pairs.stream()
                        .flatMap(pair -> pair.mostNegative(logs, tolerance).stream())
                        .toList())
                .filter(found -> !found.isEmpty())
                .map(Parameters::stack));
    }
}
