package org.chibar.parameterizations.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.constraint.Term;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.table.Layout;

/** The 16 types of log odds ratio, of two variables or of every pair given the rest. */
public class LogOddsRatios extends Builtin {
    /** Pooled sums are dense, so their matrices grow with the square of the cells. */
    private static final int MAX_POOLED_CELLS = 10_000;

    public LogOddsRatios() {
        super(
                "lor",
                "Log odds ratios of any of the 16 types, optionally divided by score distances",
                "type",
                "rowscores",
                "colscores");
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        Layout layout = request.layout();
        List<Contrasts.Type> types = Contrasts.read(request.options(), 2);

        boolean local = types.stream().allMatch(type -> type == Contrasts.Type.LOCAL)
                || layout.variables().stream().allMatch(v -> v.size() <= 2);
        if (!local && layout.cellCount() > MAX_POOLED_CELLS) {
            throw InputException.of(
                    InputException.TOO_LARGE,
                    "The table is too large: these log odds ratios take {limit} cells, and it has {cells}.",
                    "Choose fewer variables with `vars`, or merge categories.",
                    MAX_POOLED_CELLS,
                    layout.cellCount());
        }
        if (layout.variables().size() == 2) {
            return ofPair(layout, types, request.options());
        }
        if (isScaled(request)) {
            throw InputException.of(
                    "invalid-argument",
                    "Scores need a pair of variables.",
                    "Name two, and put the others after a bar.");
        }
        if (local || layout.variables().size() < 2) {
            return LocalAssociation.on(layout);
        }
        Term pair = margin -> ofPair(margin, types, request.options());
        List<String> names = layout.names();
        List<Parameters> blocks = new ArrayList<>();
        for (int second = 1; second < names.size(); second++) {
            for (int first = 0; first < second; first++) {
                List<String> two = List.of(names.get(first), names.get(second));
                blocks.add(pair.of(
                                two,
                                names.stream()
                                        .filter(name -> !two.contains(name))
                                        .toList())
                        .on(layout));
            }
        }
        return Parameters.stack(blocks);
    }

    @Override
    public Optional<Dependence> dependence(ParameterRequest request) {
        Layout layout = request.layout();
        List<Contrasts.Type> types = Contrasts.read(request.options(), 2);
        // Scores rise, so they change no sign. They need a pair.
        return (isScaled(request) && layout.variables().size() != 2) || types.contains(Contrasts.Type.BASELINE)
                ? Optional.empty()
                : Optional.of(Dependence.of(layout.names(), types.get(0).pooling, types.get(1).pooling));
    }

    private static boolean isScaled(ParameterRequest request) {
        return request.options().asMap().containsKey("rowscores")
                || request.options().asMap().containsKey("colscores");
    }

    private static Parameters ofPair(Layout layout, List<Contrasts.Type> types, Options arguments) {
        Contrasts rows = new Contrasts(layout.variables().get(0), types.get(0));
        Contrasts columns = new Contrasts(layout.variables().get(1), types.get(1));
        int width = columns.variable().size() - 1;
        return Parameters.logOfSums(
                        SparseMatrix.kronecker(
                                List.of(scaled(rows, arguments, "rowscores"), scaled(columns, arguments, "colscores"))),
                        SparseMatrix.kronecker(
                                List.of(rows.cuts().sums(), columns.cuts().sums())))
                .arranged(List.of(rows.axis(), columns.axis()))
                .labelled(i -> rows.label(i / width) + " x " + columns.label(i % width))
                .located(i -> Coordinates.of(rows.position(i / width), columns.position(i % width)));
    }

    private static SparseMatrix scaled(Contrasts logits, Options arguments, String name) {
        return Scores.given(arguments, name, logits.variable())
                .map(scores -> {
                    if (!Scores.rise(scores)) {
                        throw InputException.of(
                                "invalid-argument",
                                "{argument} must rise from one category to the next.",
                                "Give rising scores, or merge tied categories.",
                                name);
                    }
                    return logits.matrix().scaled(cut -> 1 / (scores[cut + 1] - scores[logits.from(cut)]), column -> 1);
                })
                .orElseGet(logits::matrix);
    }
}
