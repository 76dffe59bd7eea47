package org.chibar.plugins.latentclass.saved;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.result.Values;
import org.chibar.core.table.Covariate;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;
import org.chibar.plugins.latentclass.regression.Link;
import org.jspecify.annotations.Nullable;

/** The stored form of a model. Every release reads all the earlier versions. */
public final class ModelFile {
    private static final String FORMAT = "chibar-latent-class-model";
    private static final int VERSION = 1;

    /** How far a distribution may be from summing to 1. */
    private static final double SUM_TO_ONE = 1e-6;

    /** Far beyond any fitted coefficient, and far from overflow. */
    private static final double LARGEST = 1e100;

    private ModelFile() {}

    public static String write(Classifier model) {
        List<Variable> items = model.layout().responses();
        Map<String, Object> file = Values.of("format", FORMAT, "version", VERSION, "sizes", model.sizes());
        file.put(
                "items",
                IntStream.range(0, items.size())
                        .mapToObj(item -> {
                            Map<String, Object> entry = column(
                                    items.get(item).name(), items.get(item).levels());
                            entry.put("profiles", List.of(model.profiles()[item]));
                            return entry;
                        })
                        .toList());
        file.put(
                "groups",
                model.layout().strata().stream()
                        .map(stratum -> column(stratum.name(), stratum.levels()))
                        .toList());
        file.put(
                "covariates",
                model.covariates().stream()
                        .map(covariate -> column(covariate.name(), covariate.levels()))
                        .toList());
        file.put("link", model.link().id());
        file.put("intercepts", List.of(model.intercepts()));
        file.put("slopes", List.of(model.slopes()));
        return JsonTree.write(file);
    }

    public static Classifier read(String json) {
        Object file;
        try {
            file = JsonTree.read(json.replaceFirst("^\uFEFF", ""));
        } catch (IOException e) {
            throw invalid("it is not valid JSON").causedBy(e);
        }
        if (!(file instanceof Map<?, ?> map && FORMAT.equals(map.get("format")))) {
            throw invalid("its format is not " + FORMAT);
        }
        double version = field(file, "version", Double.class);
        if (version != VERSION) {
            throw InputException.of(
                    "unsupported-format",
                    "The model has version {version:.0f}, and this release reads up to {known}.",
                    "Use a newer chibar.",
                    version,
                    VERSION);
        }
        List<?> listed = field(file, "sizes", List.class);
        int classes = listed.size();
        List<?> items = field(file, "items", List.class);
        List<Variable> variables = items.stream().map(ModelFile::variable).toList();
        Layout layout =
                Layout.stratified(list(file, "groups").map(ModelFile::variable).toList(), variables);
        List<Covariate> covariates = list(file, "covariates")
                .map(each -> list(each, "categories").findAny().isEmpty()
                        ? Covariate.numeric(field(each, "name", String.class))
                        : Covariate.categorical(variable(each)))
                .toList();
        Link link = Stream.of(Link.values())
                .filter(each -> each.id().equals(field(file, "link", String.class)))
                .findFirst()
                .orElseThrow(() -> invalid("its link is unknown"));
        double[] sizes = distribution(numbers(listed, classes, "sizes"), "sizes");
        double[][] intercepts = matrix(file, "intercepts", layout.stratumCount(), classes - 1);
        double[][] slopes = matrix(
                file,
                "slopes",
                classes - 1,
                covariates.stream().mapToInt(Classifier::columns).sum());
        if (link == Link.ORDINAL
                && !IntStream.range(1, classes - 1)
                        .allMatch(j -> Arrays.equals(slopes[j], slopes[0])
                                && Stream.of(intercepts).allMatch(row -> row[j] <= row[j - 1]))) {
            throw invalid("an ordinal link needs falling intercepts and one set of slopes");
        }
        return new Classifier(
                layout,
                covariates,
                sizes,
                IntStream.range(0, items.size())
                        .mapToObj(item -> Stream.of(matrix(
                                        items.get(item),
                                        "profiles",
                                        classes,
                                        variables.get(item).size()))
                                .map(profile -> distribution(profile, "profiles"))
                                .toArray(double[][]::new))
                        .toArray(double[][][]::new),
                link,
                intercepts,
                slopes);
    }

    private static Map<String, Object> column(String name, List<String> categories) {
        return Values.of("name", name, "categories", categories);
    }

    private static Variable variable(Object entry) {
        return new Variable(
                field(entry, "name", String.class),
                list(entry, "categories")
                        .map(each -> as(each, String.class, "categories"))
                        .toList());
    }

    private static double[][] matrix(Object parent, String key, int rows, int columns) {
        double[][] matrix = list(parent, key)
                .map(row -> numbers(as(row, List.class, key), columns, key))
                .toArray(double[][]::new);
        if (matrix.length != rows) {
            throw invalid("'" + key + "' needs " + rows + " rows");
        }
        return matrix;
    }

    private static double[] numbers(List<?> list, int length, String key) {
        double[] numbers =
                list.stream().mapToDouble(each -> as(each, Double.class, key)).toArray();
        if (numbers.length != length || !Arrays.stream(numbers).allMatch(number -> Math.abs(number) < LARGEST)) {
            throw invalid("'" + key + "' needs " + length + " finite numbers in each row");
        }
        return numbers;
    }

    /** A fit has no exact 0, so that every case has a posterior. */
    private static double[] distribution(double[] chances, String key) {
        if (!Arrays.stream(chances).allMatch(chance -> chance > 0)
                || Math.abs(Arrays.stream(chances).sum() - 1) > SUM_TO_ONE) {
            throw invalid("'" + key + "' must be positive and sum to 1");
        }
        return chances;
    }

    private static Stream<?> list(Object parent, String key) {
        List<?> list = field(parent, key, List.class);
        return list.stream();
    }

    private static <T> T field(Object parent, String key, Class<T> type) {
        Map<?, ?> map = as(parent, Map.class, key);
        return as(map.get(key), type, key);
    }

    private static <T> T as(@Nullable Object value, Class<T> type, String key) {
        if (value == null || !type.isInstance(value)) {
            throw invalid("'" + key + "' is absent or of the wrong kind");
        }
        return type.cast(value);
    }

    private static InputException invalid(String reason) {
        return InputException.of(
                "invalid-model", "This is no saved model: {reason}.", "Give a file that `save-model` wrote.", reason);
    }
}
