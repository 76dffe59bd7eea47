package org.chibar.core.problem;

import java.util.Locale;
import java.util.OptionalDouble;

/**
 * The evidence that a point is optimal.
 *
 * @param maxViolation the largest violation of a constraint
 * @param kktResidual the largest failure of stationarity, of a multiplier's sign or of complementary slackness,
 *     relative to the size of the problem
 * @param dualityGap how far the objective (for a likelihood, the deviance) can be from its global optimum; empty for a
 *     problem that is not convex, where the certificate is local only
 * @param converged whether all three are within the problem's tolerance
 * @since 1
 */
public record Certificate(double maxViolation, double kktResidual, OptionalDouble dualityGap, boolean converged) {
    @Override
    public String toString() {
        String gap = dualityGap.isPresent()
                ? String.format(Locale.ROOT, ", duality gap %.1e", dualityGap.getAsDouble())
                : "";
        return String.format(
                Locale.ROOT, "largest violation %.1e, KKT residual %.1e%s", maxViolation, kktResidual, gap);
    }
}
