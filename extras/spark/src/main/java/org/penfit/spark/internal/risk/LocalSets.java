package org.penfit.spark.internal.risk;

import java.util.Optional;
import java.util.function.BiFunction;
import org.penfit.estimating.internal.risk.PartialLikelihood;
import org.penfit.estimating.internal.risk.RiskSets;

/**
 * The risk sets of one block.
 *
 * @param estimating those of the estimating function
 * @param reference those of the baseline, which only Prentice's weighting makes different
 * @param unmatched the events that the reference sets leave out
 * @param expected for a covariate, a sum over each row's time at risk that its score is centred by
 */
public record LocalSets(
    RiskSets estimating,
    RiskSets reference,
    int unmatched,
    Optional<BiFunction<PartialLikelihood, double[], double[]>> expected) {
  public static LocalSets of(RiskSets sets) {
    return new LocalSets(sets, sets, 0, Optional.empty());
  }
}
