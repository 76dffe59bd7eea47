package example.gini;

import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Moments;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Smooth;
import org.chibar.core.plugin.ParameterRequest;
import org.chibar.core.plugin.Parameterization;

/** Gini's mean difference: how many categories apart two cases are, on average. */
public final class Gini implements Parameterization {
    /** For the service loader. */
    public Gini() {}

    @Override
    public String id() {
        return "gini";
    }

    @Override
    public String description() {
        return "Gini's mean difference of one ordered variable";
    }

    @Override
    public Parameters parameters(ParameterRequest request) {
        if (request.layout().variables().size() != 1) {
            throw new InputException("gini takes one variable.", "Name it, as in gini(y | group).");
        }
        return Smooth.term("mean difference", Gini::meanDifference).on(request.layout());
    }

    /** Two cases differ by the number of cuts that lie between them. */
    private static Smooth meanDifference(Moments sample) {
        int categories = sample.layout().variables().get(0).size();
        return Smooth.sum(IntStream.range(1, categories)
                        .mapToObj(cut -> sample.probability(0, level -> level < cut)
                                .times(sample.probability(0, level -> level >= cut)))
                        .toList())
                .times(2);
    }
}
