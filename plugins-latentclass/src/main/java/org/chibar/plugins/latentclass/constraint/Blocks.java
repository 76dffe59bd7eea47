package org.chibar.plugins.latentclass.constraint;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.chibar.plugins.latentclass.shape.Shape;

/**
 * Applies a hypothesis to the latent class model. A statement speaks of {@code class} and {@code item}, which stands for
 * each item in turn; or of {@code class} and one item by name; or of {@code response}, {@code class} and {@code item}.
 */
public final class Blocks {
    private static final String ITEM = "item";
    private static final String RESPONSE = "response";

    private final Shape shape;
    private final int[] varying;
    private final Map<Integer, Hypothesis> ofOneItem = new TreeMap<>();
    private Hypothesis ofEachItem = Hypothesis.none();
    private Hypothesis acrossItems = Hypothesis.none();

    private Blocks(Shape shape) {
        this.shape = shape;
        this.varying = IntStream.range(0, shape.items.size())
                .filter(item -> shape.levels(item) > 1)
                .toArray();
    }

    /** {@code itemOrder} is asked only if the hypothesis compares items. */
    public static List<Block> of(Shape shape, Hypothesis hypothesis, Supplier<int[]> itemOrder) {
        Blocks blocks = new Blocks(shape);
        if (blocks.varying.length > 0) {
            hypothesis.statements().forEach(blocks::sort);
        }
        return (blocks.acrossItems.statements().isEmpty()
                        ? blocks.separate()
                        : Stream.of(blocks.together(itemOrder.get())))
                .filter(block -> block.stated.size() > 0)
                .toList();
    }

    private void sort(Hypothesis statement) {
        Function<Layout, Optional<InputException>> fault = layout -> {
            try {
                statement.on(layout);
                return Optional.empty();
            } catch (InputException e) {
                return Optional.of(e);
            }
        };
        List<Optional<InputException>> generic = Arrays.stream(varying)
                .mapToObj(item -> layout(item, ITEM))
                .distinct()
                .map(fault)
                .toList();
        // If it suits only some items, the others will say why.
        if (generic.stream().anyMatch(Optional::isEmpty)) {
            ofEachItem = ofEachItem.and(statement);
            return;
        }
        for (int item : varying) {
            String name = shape.items.get(item).name();
            if (statement.description().contains(name)
                    && !name.equals("class")
                    && fault.apply(layout(item, name)).isEmpty()) {
                ofOneItem.merge(item, statement, Hypothesis::and);
                return;
            }
        }
        Optional<InputException> across = fault.apply(stacked(varying));
        if (across.isPresent()) {
            throw InputException.of(
                    "unsupported-hypothesis",
                    "'{statement}' does not apply to a class-by-item table. {reason}",
                    "State it for class and item, as in 'lor(class, item) >= 0', or for class and one item by name.",
                    statement.description(),
                    (statement.description().contains(RESPONSE) ? across : generic.get(0))
                            .orElseThrow()
                            .message()
                            .withoutFix());
        }
        acrossItems = acrossItems.and(statement);
    }

    private Stream<Block> separate() {
        Map<List<String>, Block> byLevels = new HashMap<>();
        return Arrays.stream(varying).mapToObj(item -> {
            Hypothesis own = ofOneItem.get(item);
            Layout layout = layout(item, ITEM);
            return own == null
                    ? byLevels.computeIfAbsent(
                                    shape.items.get(item).levels(),
                                    unused -> Block.ofItem(shape, item, ofEachItem, layout))
                            .movedTo(shape, item)
                    : Block.ofItem(
                            shape,
                            item,
                            ofEachItem.and(own.mapTerms(term -> unused ->
                                    term.on(layout(item, shape.items.get(item).name())))),
                            layout);
        });
    }

    private Block together(int[] order) {
        Variable first = shape.items.get(0);
        for (Variable other : shape.items) {
            if (!other.levels().equals(first.levels())) {
                throw InputException.of(
                        "different-categories",
                        "Comparing items needs one scale, but '{variable}' has the categories [{levels}] and '{other}' has [{otherLevels}].",
                        "Give all items the same categories with `levels=*=...`, or choose others with `vars`.",
                        first.name(),
                        first.levels(),
                        other.name(),
                        other.levels());
            }
        }
        if (!ofOneItem.isEmpty()) {
            throw InputException.of(
                    "unsupported-hypothesis",
                    "A statement on one named item cannot be joined with one that compares items.",
                    "State it for every item.");
        }
        Hypothesis lifted = ofEachItem.mapTerms(term -> {
            Term ofOne = unused -> term.on(layout(0, ITEM));
            return ofOne.of(List.of("class", RESPONSE), List.of(ITEM));
        });
        return Block.ofItems(shape, order, lifted.and(acrossItems), stacked(order));
    }

    private Layout layout(int item, String name) {
        return Layout.of(
                shape.latent(), new Variable(name, shape.items.get(item).levels()));
    }

    private Layout stacked(int[] items) {
        List<String> names = Arrays.stream(items)
                .mapToObj(item -> shape.items.get(item).name())
                .toList();
        return Layout.stratified(
                List.of(shape.latent(), new Variable(ITEM, names)),
                List.of(new Variable(RESPONSE, shape.items.get(items[0]).levels())));
    }
}
