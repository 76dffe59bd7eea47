package org.chibar.inference.nulls;

import java.util.Optional;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;

/** Chi-bar-squared from draws centred on the ordered fit, the variant H₁(K) of Galindo Garre et al. */
public final class ChiBarLocal extends ChiBarFitted {
    public ChiBarLocal() {
        super("chi-bar-local", "Type B chi-bar-squared from draws centred on the ordered fit; can be liberal");
    }

    @Override
    public Optional<String> doubt(NullRequest request, TestType type) {
        return Optional.of(Doubts.LIBERAL);
    }

    @Override
    Optional<Cone> cone(NullRequest request) {
        return Cone.around(request, Optional.of(request.orderedFit()));
    }

    @Override
    String basis(NullRequest request) {
        return "large-sample, if the ordered fit is the truth";
    }

    @Override
    PValue checked(PValue pValue) {
        return Doubts.canBeLiberal(pValue, id());
    }
}
