package org.chibar.io;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.table.Covariate;
import org.chibar.core.table.ExpectedColumns;
import org.chibar.core.table.Variable;
import org.chibar.io.read.settings.Settings;

/**
 * How to read data. Immutable; the methods are named after the settings in messages.
 *
 * @since 1
 */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(new Settings());

    final Settings settings;

    private ReadOptions(Settings settings) {
        this.settings = settings;
    }

    /** The layout is recognized, every column but the count is a variable, and categories are in their own order. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** States the layout, for data that could be read in more than one way. */
    public ReadOptions layout(FileLayout layout) {
        return with(s -> s.layout = Settings.Shape.valueOf(layout.name()));
    }

    /** Chooses a workbook's sheet by its name or, if none has that name, by its position from 1. Likewise a SAS transport file's data set. */
    public ReadOptions sheet(String name) {
        return with(s -> s.sheet = name);
    }

    /** Takes these columns as the variables, in this order. For a cross-tab, names its rows and its columns. */
    public ReadOptions vars(String... names) {
        return with(s -> s.vars = List.of(names));
    }

    /** Leaves these columns out. */
    public ReadOptions exclude(String... names) {
        return with(s -> s.exclude = List.of(names));
    }

    /** Takes these columns as strata. They come first in the table. */
    public ReadOptions by(String... names) {
        return with(s -> s.by = List.of(names));
    }

    /**
     * Names the covariates. One is numeric if its values are numbers without labels, unless it is given {@link #levels}.
     *
     * @since 2
     */
    public ReadOptions covariates(String... names) {
        return with(s -> s.covariates = List.of(names));
    }

    /**
     * Names the columns that are read as covariates are, but are to be explained.
     *
     * @since 2
     */
    public ReadOptions outcomes(String... names) {
        return with(s -> s.outcomes = List.of(names));
    }

    /**
     * Reads just these columns, with these categories.
     *
     * @since 2
     */
    public ReadOptions expecting(ExpectedColumns columns) {
        return with(s -> {
            s.vars = columns.layout().responses().stream().map(Variable::name).toList();
            s.by = columns.layout().strata().stream().map(Variable::name).toList();
            s.covariates = columns.covariates().stream().map(Covariate::name).toList();
            s.outcomes = List.of();
            s.isExpected = true;
            s.reverse = List.of();
            columns.layout().variables().forEach(variable -> s.levels.put(variable.name(), variable.levels()));
            columns.covariates().stream()
                    .filter(covariate -> !covariate.isNumeric())
                    .forEach(covariate -> s.levels.put(covariate.name(), covariate.levels()));
        });
    }

    /** Names the count column. By default it is the one called count, freq or frequency, in any case. */
    public ReadOptions count(String name) {
        return with(s -> s.count = name);
    }

    /**
     * Names the column of sampling weights, which are never counts. A case with the weight 0 is outside the domain.
     *
     * @since 3
     */
    public ReadOptions weights(String name) {
        return with(s -> s.design = s.design.withWeights(name));
    }

    /**
     * Names the column of the units that were sampled or assigned whole: schools, litters, primary sampling units.
     *
     * @since 3
     */
    public ReadOptions cluster(String name) {
        return with(s -> s.design = s.design.withCluster(name));
    }

    /**
     * Names the column of the strata within which the clusters were drawn. Groups to compare are {@link #by}.
     *
     * @since 3
     */
    public ReadOptions designStrata(String name) {
        return with(s -> s.design = s.design.withStrata(name));
    }

    /**
     * Names the column with the number of clusters in each stratum's population, or the share of them that was drawn.
     * With no {@link #weights}, it gives those too.
     *
     * @since 3
     */
    public ReadOptions fpc(String name) {
        return with(s -> s.design = s.design.withFpc(name));
    }

    /**
     * Names the columns of replicate weights, of a jackknife, of half-samples or of a bootstrap. Their kind is recognized.
     *
     * @since 3
     */
    public ReadOptions replicateWeights(String... names) {
        return with(
                s -> s.design = s.design.withReplicates(List.of(names), s.design.scales(), s.design.aboutEstimate()));
    }

    /**
     * States what the replicates' squared deviations are multiplied by: one number for all, or one for each.
     *
     * @since 3
     */
    public ReadOptions replicateScale(double... multipliers) {
        List<Double> scales = Arrays.stream(multipliers).boxed().toList();
        return with(s -> s.design = s.design.withReplicates(s.design.replicates(), scales, s.design.aboutEstimate()));
    }

    /**
     * Takes the replicates' deviations from the full sample's estimate, and not from their own mean.
     *
     * @since 3
     */
    public ReadOptions replicateMse() {
        return with(s -> s.design = s.design.withReplicates(s.design.replicates(), s.design.scales(), true));
    }

    /** Lists a variable's categories, lowest first. The name {@code *} stands for every response not listed itself. */
    public ReadOptions levels(String variable, String... categories) {
        if (settings.levels.containsKey(variable)) {
            throw InputException.of(
                    "invalid-levels",
                    "The levels of '{variable}' are given twice.",
                    "Keep one `levels` for it.",
                    variable);
        }
        return with(s -> s.levels.put(variable, List.of(categories)));
    }

    /**
     * For an analysis that does not depend on the order of the categories, such as unordered latent classes. Those that
     * have no known order are then listed alphabetically, with a note, and not refused.
     *
     * @since 3
     */
    public ReadOptions nominal() {
        return with(s -> s.nominal.add("*"));
    }

    /** Turns the order of these variables' categories round. */
    public ReadOptions reverse(String... names) {
        return with(s -> s.reverse = List.of(names));
    }

    /**
     * Scores multiple-choice answers as right (1) or wrong (0). Takes the right answer to each response, in their
     * order. {@code A|C} accepts either, and an empty one leaves its variable as it is.
     *
     * @since 3
     */
    public ReadOptions key(String... answers) {
        return with(s -> s.key = List.of(answers));
    }

    /**
     * Scores one variable, or those of a range or pattern. This wins over {@link #key} and {@link #keyInFirstRow}.
     *
     * @since 3
     */
    public ReadOptions keyOf(String variable, String answer) {
        if (settings.keyOf.containsKey(variable)) {
            throw InputException.of(
                    "invalid-key",
                    "The key of '{variable}' is given twice.",
                    "Keep one, with a | between answers that are both right.",
                    variable);
        }
        return with(s -> s.keyOf.put(variable, answer));
    }

    /**
     * Takes the {@link #key} from the first row below the header, which is then no case.
     *
     * @since 3
     */
    public ReadOptions keyInFirstRow() {
        return with(s -> s.hasKeyRow = true);
    }

    /** Reads these codes as missing, besides an empty cell, {@code NA} and a full stop. */
    public ReadOptions missing(String... codes) {
        return with(s -> s.missing = List.of(codes));
    }

    /**
     * Says what to do with the responses that are not whole numbers, other than those that {@link #levels} lists. By
     * default a few of them among whole codes are refused.
     *
     * @since 3
     */
    public ReadOptions fractions(Fractions treatment) {
        return with(s -> s.fractions = Settings.Mending.valueOf(treatment.name()));
    }

    /**
     * Leaves out, with a note, the cases that have no value for a stratum, a weight or a cluster. By default they are refused.
     *
     * @since 2
     */
    public ReadOptions dropMissingStrata() {
        return with(s -> s.dropsMissingStrata = true);
    }

    /**
     * Reads these codes as missing in one variable, or in those of a range or pattern.
     *
     * @since 2
     */
    public ReadOptions missingIn(String variable, String first, String... more) {
        return with(s -> s.missingIn.put(
                variable,
                Stream.of(s.missingIn.getOrDefault(variable, List.of()), List.of(first), List.of(more))
                        .flatMap(List::stream)
                        .toList()));
    }

    /**
     * Names the column with each row's number of events, out of the {@link #trials}. The outcome is the last variable. It has that name, and the categories no and yes.
     *
     * @since 2
     */
    public ReadOptions events(String name) {
        return with(s -> s.events = name);
    }

    /**
     * Names the column with each row's number of trials.
     *
     * @since 2
     */
    public ReadOptions trials(String name) {
        return with(s -> s.trials = name);
    }

    /**
     * Reads one row per answer. Each item becomes a variable.
     *
     * @since 2
     */
    public ReadOptions longFormat(String id, String item, String response) {
        return with(s -> s.longColumns = List.of(id, item, response));
    }

    /**
     * Reads the first row as data. The columns are v1, v2 and so on.
     *
     * @since 2
     */
    public ReadOptions noHeader() {
        return with(s -> s.noHeader = true);
    }

    /**
     * Reads each character in this column as the answer to an item.
     *
     * @since 2
     */
    public ReadOptions split(String name) {
        return with(s -> s.split = name);
    }

    /**
     * Reads a cross-tab with this many columns of labels.
     *
     * @since 2
     */
    public ReadOptions rowLabels(int columns) {
        if (columns < 1) {
            throw InputException.of("invalid-setting", "`row-labels` cannot be {value}.", "Give 1 or more.", columns);
        }
        return with(s -> s.rowLabels = columns);
    }

    private ReadOptions with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new ReadOptions(copy);
    }
}
