package org.chibar.core.result;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Term;
import org.chibar.core.problem.Certificate;
import org.chibar.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Fit} holds, with the defaults. Its builder sets the fields, and the fit keeps a clone. Every value is
 * immutable, so a shallow clone is enough.
 */
final class FitParts implements Cloneable {
    final Table table;
    final Hypothesis hypothesis;
    final Certificate certificate;
    Provenance provenance;
    Map<String, String> plugins = Map.of();
    List<Message> warnings;
    Set<Trait> traits = Set.of();
    int iterations;

    double logLikelihood = Double.NaN;
    double deviance = Double.NaN;
    double pearson = Double.NaN;
    boolean testedByPearson;
    double discrepancyError;
    Supplier<OptionalInt> degreesOfFreedom = OptionalInt::empty;
    Supplier<OptionalInt> activeRank = OptionalInt::empty;

    List<FittedConstraint> constraints = List.of();
    List<Quantity> quantities = List.of();
    List<FormulaCoefficient> coefficients = List.of();
    List<Fit> candidates = List.of();

    @Nullable
    FittedCounts counts;

    @Nullable
    Supplier<double[]> parameterTable;

    @Nullable
    Function<Term, List<Estimate>> estimates;

    @Nullable
    FitDetails details;

    FitParts(Table table, Hypothesis hypothesis, Certificate certificate, Provenance provenance) {
        this.table = table;
        this.hypothesis = hypothesis;
        this.certificate = certificate;
        this.provenance = provenance;
        this.warnings = List.copyOf(SamplingWeights.warnings(table));
    }

    static <T> List<T> plus(List<T> list, T item) {
        return List.copyOf(Stream.concat(list.stream(), Stream.of(item)).toList());
    }

    /** A rank is costly, so it is worked out when first asked for, and then kept. */
    static Supplier<OptionalInt> once(Supplier<OptionalInt> rank) {
        AtomicReference<OptionalInt> known = new AtomicReference<>();
        return () -> known.updateAndGet(value -> Objects.requireNonNullElseGet(value, rank));
    }

    @Override
    protected FitParts clone() {
        try {
            return (FitParts) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
