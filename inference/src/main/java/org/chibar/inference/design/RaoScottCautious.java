package org.chibar.inference.design;

import java.util.Optional;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.TestType;
import org.chibar.inference.testing.DefaultRule;

/** Rao and Scott's test with an allowance for unequal clusters, extreme weights and sampling within the clusters. */
public final class RaoScottCautious extends RaoScott {
    public RaoScottCautious() {
        super(
                "rao-scott-cautious",
                "Rao and Scott's F test with an allowance for unequal clusters and extreme weights");
    }

    @Override
    DefaultRule row() {
        return DefaultRule.RAO_SCOTT_CAUTIOUS;
    }

    @Override
    Optional<DesignEffects> effects(Fit fit) {
        return DesignEffects.cautious(fit);
    }

    @Override
    public Optional<String> doubt(NullRequest request, TestType type) {
        return Optional.empty();
    }
}
