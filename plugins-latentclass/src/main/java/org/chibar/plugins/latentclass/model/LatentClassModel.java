package org.chibar.plugins.latentclass.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ChibarException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Tier;
import org.chibar.core.result.Fit;
import org.chibar.core.result.QuantityKey;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.LatentClassKeys;
import org.chibar.plugins.latentclass.em.Patterns;

/** Latent classes, with the hypothesis applied to each class-by-item table (Vermunt 1999, section 6). */
public final class LatentClassModel implements Model {

    /** For {@link ServiceLoader}. */
    public LatentClassModel() {}

    @Override
    public String id() {
        return "latent-class";
    }

    @Override
    public String description() {
        return "Items are independent within latent classes; the order applies to each class-by-item table";
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(
                LatentClassKeys.CLASSES,
                OptionKey.STARTS,
                LatentClassKeys.REPLICATE_STARTS,
                OptionKey.TOLERANCE,
                LatentClassKeys.ITEM_ORDER);
    }

    @Override
    public List<Option> tables() {
        return List.of(new Option("posteriors", "FILE", "Write each input row's latent class probabilities as CSV."));
    }

    @Override
    public Applicability supports(FitRequest request) {
        Layout layout = request.table().layout();
        if (!layout.strata().isEmpty() || layout.hasStructuralZeros()) {
            return Applicability.no("it needs one sample, with no strata and no structural zeros");
        }
        if (layout.variables().size() < 2) {
            return Applicability.no("it needs two or more items");
        }
        // Giving the classes asks for this model, and any other would ignore them.
        return request.context()
                        .options()
                        .text(LatentClassKeys.CLASSES.option())
                        .isPresent()
                ? Tier.REQUESTED.yes()
                : Applicability.onRequest("it needs the number of classes");
    }

    @Override
    public Fit fit(FitRequest request) {
        Table table = request.table();
        int[] counts = earlier(request)
                .findFirst()
                .map(classes -> new int[] {classes.count()})
                .orElseGet(() -> classCounts(request.context().options()));
        for (int item = 0; item < table.layout().variables().size(); item++) {
            if (Arrays.stream(table.margin(item)).sum() == 0) {
                throw InputException.of(
                        "empty-column",
                        "No case answers '{variable}'.",
                        "Leave it out with `vars`.",
                        table.layout().variables().get(item).name());
            }
        }
        Optional<Classes> sameData = request.start().flatMap(LatentClassModel::classes);
        Patterns patterns = sameData.map(classes -> classes.model.patterns).orElseGet(() -> new Patterns(table));
        Saturated saturated =
                sameData.map(classes -> classes.saturated).orElseGet(() -> new Saturated(table, request.context()));
        List<Fit> fits = Arrays.stream(counts)
                .mapToObj(count -> ClassFit.of(this, request, patterns, count, saturated))
                .toList();
        if (fits.size() == 1) {
            return fits.get(0);
        }
        Fit best = fits.stream()
                .min(Comparator.comparingDouble(fit -> fit.get(QuantityKey.BIC)))
                .orElseThrow();
        Fit.Builder chosen = best.toBuilder(best.provenance())
                .candidates(fits)
                .message(Message.of(
                        "classes-chosen",
                        "The lowest BIC is at {classes} of {fewest} to {most} classes. The estimates and any tests take that number as given.",
                        best.get(LatentClassKeys.CLASS_COUNT),
                        counts[0],
                        counts[counts.length - 1]));
        fits.forEach(fit -> fit.messages().stream()
                .filter(warning -> !best.messages().contains(warning))
                .forEach(warning -> chosen.message(
                        warning.after("With {classes} classes:", fit.get(LatentClassKeys.CLASS_COUNT)))));
        return chosen.build();
    }

    @Override
    public Table simulate(Fit fit, UniformRandomProvider random, Context context) {
        return classes(fit)
                .orElseThrow(() -> InputException.of(
                        "not-applicable", "This is not a latent class fit.", "Simulate it with its own model."))
                .draw(fit.table(), random);
    }

    /** Drops classes for as long as that lowers AIC. */
    @Override
    public Fit withoutNoise(Fit ordered, Context context) {
        Classes classes = classes(ordered).orElseThrow();
        FitRequest request = new FitRequest(ordered.table(), ordered.hypothesis(), context);
        Fit best = ordered;
        for (int count = classes.count() - 1; count >= 1; count--) {
            Fit fewer;
            try {
                fewer = ClassFit.of(this, request, classes.model.patterns, count, classes.saturated);
            } catch (ChibarException e) {
                // The hypothesis may name a class that is gone.
                return best;
            }
            if (fewer.get(QuantityKey.AIC) >= best.get(QuantityKey.AIC)) {
                return best;
            }
            best = fewer;
        }
        return best;
    }

    /** The classes of the fits that a request builds on. */
    static Stream<Classes> earlier(FitRequest request) {
        return Stream.of(request.start(), request.replicateOf())
                .flatMap(Optional::stream)
                .flatMap(fit -> classes(fit).stream());
    }

    private static Optional<Classes> classes(Fit fit) {
        return fit.latentClasses().filter(Classes.class::isInstance).map(Classes.class::cast);
    }

    private static int[] classCounts(Options options) {
        return options
                .get(LatentClassKeys.CLASSES)
                .orElseThrow(() -> InputException.of(
                        "missing-setting",
                        "latent-class needs the number of classes.",
                        "Add `classes=K`, or a range such as `classes=2..5`."))
                .stream()
                .mapToInt(count -> count)
                .toArray();
    }
}
