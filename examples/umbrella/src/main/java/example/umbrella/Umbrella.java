package example.umbrella;

import java.util.List;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.table.Variable;

/** The local log odds ratios of two variables, with their signs turned after a peak of the first. */
public final class Umbrella implements Parameterization {
    private static final Option PEAK = new Option("peak", "CATEGORY", "The group at the top of the umbrella.");

    @Override
    public String id() {
        return "umbrella";
    }

    @Override
    public String description() {
        return "The response rises with the group up to the peak, and falls after it.";
    }

    @Override
    public List<Option> options() {
        return List.of(PEAK);
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        List<Variable> variables = request.layout().variables();
        if (variables.size() != 2) {
            throw InputException.of(
                    "wrong-variable-count",
                    "umbrella takes a group and a response.",
                    "Choose two variables with `vars`.");
        }
        List<String> groups = variables.get(0).levels();
        List<String> responses = variables.get(1).levels();
        int peak = groups.indexOf(request.options().text(PEAK).orElse(""));
        if (peak < 0) {
            throw InputException.of(
                    "missing-setting", "umbrella needs its peak.", "Add `peak` with one of {groups}.", groups);
        }
        SparseMatrix towardPeak =
                SparseMatrix.differences(groups.size()).scaled(step -> step < peak ? 1 : -1, group -> 1);
        int cuts = responses.size() - 1;
        return Parameters.logLinear(SparseMatrix.kronecker(List.of(towardPeak, SparseMatrix.differences(cuts + 1))))
                .labelled(row -> (row / cuts < peak ? "rise" : "fall") + " after "
                        + variables.get(0).name() + "=" + groups.get(row / cuts) + " in "
                        + variables.get(1).name() + " above " + responses.get(row % cuts));
    }
}
