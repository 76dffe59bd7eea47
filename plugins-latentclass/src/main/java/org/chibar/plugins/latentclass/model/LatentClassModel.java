package org.chibar.plugins.latentclass.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ChibarException;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Tier;
import org.chibar.core.result.Fit;
import org.chibar.core.result.QuantityKey;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.LatentClassKeys;

/** Latent classes, with the hypothesis applied to each class-by-item table (Vermunt 1999, section 6). */
public final class LatentClassModel extends NamedProvider implements Model {

    /** Each input row's chances of the classes. */
    public static final Option POSTERIORS =
            new Option("posteriors", "FILE", "Write each input row's latent class probabilities as CSV.");

    public LatentClassModel() {
        super(
                "latent-class",
                "Items are independent within latent classes; the order applies to each class-by-item table");
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(
                LatentClassKeys.CLASSES,
                OptionKey.STARTS,
                LatentClassKeys.REPLICATE_STARTS,
                OptionKey.TOLERANCE,
                LatentClassKeys.ITEM_ORDER,
                LatentClassKeys.LINK,
                LatentClassKeys.THREE_STEP,
                LatentClassKeys.CLASS_TEST,
                OptionKey.DRAWS);
    }

    @Override
    public boolean usesCovariates() {
        return true;
    }

    /** It then maximizes the pseudo-likelihood, and its standard errors are the sandwich's. */
    @Override
    public boolean usesDesign() {
        return true;
    }

    @Override
    public List<Option> tables() {
        return List.of(
                POSTERIORS,
                new Option("save-model", "FILE", "Write the latent class model as JSON, to classify new cases by."));
    }

    @Override
    public Applicability supports(FitRequest request) {
        Layout layout = request.table().layout();
        if (layout.hasStructuralZeros()) {
            return Applicability.no("it takes no structural zeros");
        }
        if (layout.responses().size() < 2) {
            return Applicability.no("it needs two or more items");
        }
        return isSelectedBy(request.context().options())
                ? Tier.REQUESTED.yes()
                : Applicability.onRequest("it needs the number of classes");
    }

    /** Any other model would ignore the classes. */
    @Override
    public boolean isSelectedBy(Options options) {
        return options.text(LatentClassKeys.CLASSES.option()).isPresent();
    }

    @Override
    public Fit fit(FitRequest request) {
        Table table = request.table();
        int[] counts = earlier(request)
                .findFirst()
                .map(classes -> new int[] {classes.count()})
                .orElseGet(() -> classCounts(request.context().options()));
        Sample sample = request.start()
                .flatMap(LatentClassModel::classes)
                .map(classes -> classes.sample)
                .filter(same -> same.table.equals(table))
                .orElseGet(() -> new Sample(table, request.context()));
        List<Fit> fits = Arrays.stream(counts)
                .mapToObj(count -> ClassFit.of(this, request, sample, count))
                .toList();
        if (fits.size() == 1) {
            return fits.get(0);
        }
        Fit best = fits.stream()
                .min(Comparator.comparingDouble(fit -> fit.get(QuantityKey.BIC)))
                .orElseThrow();
        Fit.Builder chosen = best.toBuilder(best.provenance())
                .candidates(fits)
                .message(choice(best, counts[0], counts[counts.length - 1]));
        List<Fit> others = fits.stream().filter(fit -> !fit.equals(best)).toList();
        // Only these faults of a fit that was not chosen can make its BIC wrong, and so change the choice.
        for (String code : List.of("single-best-start", "not-identified")) {
            once(code, others).ifPresent(chosen::message);
        }
        return chosen.build();
    }

    /** The first fit's warning with this code, which names any further fits that have one. */
    private static Optional<Message> once(String code, List<Fit> fits) {
        Map<Integer, Message> found = new LinkedHashMap<>();
        fits.forEach(fit -> fit.messages().stream()
                .filter(warning -> warning.code().equals(code))
                .forEach(warning -> found.put(fit.get(LatentClassKeys.CLASS_COUNT), warning)));
        List<Integer> counts = List.copyOf(found.keySet());
        return found.values().stream()
                .findFirst()
                .map(first -> counts.size() == 1
                        ? first.after("With {classes} classes:", counts.get(0))
                        : first.after(
                                "With {classes} classes, and likewise with {others}:",
                                counts.get(0),
                                counts.subList(1, counts.size())));
    }

    private static Message choice(Fit best, int fewest, int most) {
        int classes = best.get(LatentClassKeys.CLASS_COUNT);
        return Message.of(
                "classes-chosen",
                "Of {fewest} to {most} classes, the lowest BIC is at {classes}"
                        + (SamplingWeights.doubt(best.table()).isPresent()
                                ? ", but that is no evidence for this number: with sampling weights BIC depends on their scale. Choose the number on other grounds, and give it with `classes`."
                                : best.table().hasComplexDesign()
                                        ? ". That is only a guide: BIC allows for the weights but not for clusters, which tend to raise the number. The estimates take it as given."
                                        : (classes == most ? ", the most that were tried, so more may fit better" : "")
                                                + ". The estimates and any tests take that number as given."),
                fewest,
                most,
                classes);
    }

    @Override
    public Table simulate(Fit fit, UniformRandomProvider random, Context context) {
        SamplingWeights.refuseDesign(fit.table(), "simulation");
        return classes(fit)
                .orElseThrow(() -> InputException.of(
                        "not-applicable", "This is not a latent class fit.", "Simulate it with its own model."))
                .draw(random);
    }

    @Override
    public void requireDefined(Term term, FitRequest request) {
        int most = Arrays.stream(classCounts(request.context().options())).max().orElseThrow();
        term.on(TermEstimates.margin(term, request.table().layout(), most));
    }

    /** Drops classes for as long as that lowers AIC. */
    @Override
    public Fit withoutNoise(Fit ordered, Context context) {
        Classes classes = classes(ordered).orElseThrow();
        FitRequest request =
                new FitRequest(ordered.table(), ordered.hypothesis(), context.with(LatentClassKeys.CLASS_TEST, false));
        Fit best = ordered;
        for (int count = classes.count() - 1; count >= 1; count--) {
            Fit fewer;
            try {
                fewer = ClassFit.of(this, request, classes.sample, count);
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

    static Optional<Classes> classes(Fit fit) {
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
