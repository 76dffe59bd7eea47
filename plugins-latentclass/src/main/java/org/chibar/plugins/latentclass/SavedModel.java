package org.chibar.plugins.latentclass;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.report.CaseScores;
import org.chibar.core.table.Covariate;
import org.chibar.core.table.ExpectedColumns;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.saved.Classifier;
import org.chibar.plugins.latentclass.saved.ModelFile;
import org.jspecify.annotations.Nullable;

/**
 * A fitted latent class model without its data, which scores new cases and can be stored as JSON. Immutable.
 *
 * @since 2
 */
public final class SavedModel {
    private final Classifier classifier;

    private SavedModel(Classifier classifier) {
        this.classifier = classifier;
    }

    /**
     * The model that {@link #json} gave, in this release or an earlier one.
     *
     * @throws InputException if the text is no saved model
     */
    public static SavedModel of(String json) {
        return new SavedModel(ModelFile.read(json));
    }

    /**
     * The same from a file.
     *
     * @throws InputException if it cannot be read
     */
    public static SavedModel read(Path file) {
        try {
            return of(Files.readString(file));
        } catch (IOException e) {
            throw InputException.of(
                            e instanceof NoSuchFileException ? "no-such-file" : "unreadable-file",
                            "The saved model '{path}' cannot be read.",
                            "Give the path of a file that `save-model` wrote.",
                            file)
                    .causedBy(e);
        } catch (InputException e) {
            throw e.after("File '{path}':", file);
        }
    }

    /** The model as text, with its format's version. */
    public String json() {
        return ModelFile.write(classifier);
    }

    /** The number of classes. */
    public int classes() {
        return classifier.sizes().length;
    }

    /** The items, groups and covariates that a case has. */
    public ExpectedColumns columns() {
        return new ExpectedColumns(classifier.layout(), classifier.covariates());
    }

    /**
     * A case's chance of each class. Without its group or some covariate, it starts from the overall class sizes.
     *
     * @param values the case's category or number in each column, by name. A column that is absent is missing
     * @throws InputException if a name or a category is not the model's
     */
    public double[] posterior(Map<String, ?> values) {
        Layout layout = classifier.layout();
        List<Covariate> covariates = classifier.covariates();
        List<String> known = Stream.concat(
                        layout.names().stream(), covariates.stream().map(Covariate::name))
                .toList();
        for (String name : values.keySet()) {
            if (!known.contains(name)) {
                throw InputException.unknown("column", name, known);
            }
        }
        return classifier.posterior(
                layout.variables().stream()
                        .mapToInt(variable -> place(variable.name(), variable.levels(), values.get(variable.name())))
                        .toArray(),
                covariates.stream()
                        .mapToDouble(covariate -> value(covariate, values.get(covariate.name())))
                        .toArray());
    }

    /**
     * The same for the rows of a table that has the model's {@link #columns}.
     *
     * @throws InputException if it has others
     */
    public CaseScores scores(Table table) {
        if (!table.layout().equals(classifier.layout()) || !table.covariates().equals(classifier.covariates())) {
            throw InputException.of(
                    "shape-mismatch",
                    "The data have {layout} and the covariates [{covariates}], and the model has {ownLayout} and [{ownCovariates}].",
                    "Read them as the model's columns, and give each numeric covariate numbers.",
                    table.layout(),
                    table.covariates(),
                    classifier.layout(),
                    classifier.covariates());
        }
        return classifier.scores(
                table.layout(),
                IntStream.range(0, classifier.covariates().size()).toArray());
    }

    private static int place(String name, List<String> levels, @Nullable Object value) {
        if (value != null && !levels.contains(value.toString())) {
            throw InputException.unknown("category of " + name, value.toString(), levels);
        }
        return value == null ? Table.MISSING : levels.indexOf(value.toString());
    }

    private static double value(Covariate covariate, @Nullable Object value) {
        if (value == null || !covariate.isNumeric()) {
            return value == null ? Double.NaN : place(covariate.name(), covariate.levels(), value);
        }
        if (!(value instanceof Number number) || Double.isInfinite(number.doubleValue())) {
            throw InputException.of(
                    "invalid-argument",
                    "The covariate '{variable}' has the value '{value}'.",
                    "Give a number.",
                    covariate.name(),
                    value);
        }
        return number.doubleValue();
    }

    @Override
    public String toString() {
        return classes() + " latent classes of " + classifier.layout();
    }
}
