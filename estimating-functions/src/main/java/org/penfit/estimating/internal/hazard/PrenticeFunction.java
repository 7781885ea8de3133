package org.penfit.estimating.internal.hazard;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.penfit.api.BaselineHazard;
import org.penfit.api.Detail;
import org.penfit.api.Warning;
import org.penfit.estimating.internal.risk.HazardFunction;
import org.penfit.estimating.internal.risk.RiskSets;

/**
 * Unweighted risk sets of the subcohort: alone (Self and Prentice), or joined by each other case at
 * its own event time (Prentice). Both take the variance and the baseline from the former.
 */
final class PrenticeFunction extends HazardFunction {
  private final Sample sample;
  private final RiskSets subcohortSets;
  private final int eventsWithoutRiskSet;
  private final boolean subcohortAlone;
  private final double drawnShare;

  private PrenticeFunction(
      Sample sample,
      RiskSets sets,
      RiskSets subcohortSets,
      int eventsWithoutRiskSet,
      boolean subcohortAlone) {
    super(sample.sorted(), sets);
    this.sample = sample;
    this.subcohortSets = subcohortSets;
    this.eventsWithoutRiskSet = eventsWithoutRiskSet;
    this.subcohortAlone = subcohortAlone;
    this.drawnShare =
        sample.subjects().count(subject -> sample.subjects().inSubcohort()[subject])
            / sample.cohort().size();
  }

  static PrenticeFunction of(Sample sample, boolean subcohortAlone) {
    double[] drawn =
        Arrays.stream(sample.subjectOfRow())
            .mapToDouble(subject -> sample.subjects().inSubcohort()[subject] ? 1 : 0)
            .toArray();
    PrenticeSets sets =
        PrenticeSets.of(
            sample.times(),
            strataOf(sample.sorted()),
            sample.sorted().events(),
            drawn,
            subcohortAlone);
    return new PrenticeFunction(
        sample, sets.estimating(), sets.subcohort(), sets.unmatched(), subcohortAlone);
  }

  @Override
  public double sampleSize() {
    return sample.cohort().size();
  }

  @Override
  public List<Detail> details() {
    return sample.details();
  }

  /** A case outside the risk set can outweigh it without limit, so ℓ then has no bound. */
  @Override
  public OptionalDouble saturatedLogLikelihood() {
    return subcohortAlone ? OptionalDouble.empty() : super.saturatedLogLikelihood();
  }

  @Override
  public List<Warning> warnings() {
    return PrenticeSets.warnings(eventsWithoutRiskSet);
  }

  /** V = A + (1 − ñ/n) Σ RRᵀ over the subcohort. */
  @Override
  protected DMatrixRMaj variance(Point point, int[] columns) {
    Point subcohort = point.over(subcohortSets);
    DMatrixRMaj variance = subcohort.information().block(columns);
    CommonOps_DDRM.addEquals(
        variance,
        1 - drawnShare,
        sorted()
            .outerProducts(
                columns, j -> subcohort.likelihood().compensators(sorted().matrix().column(j))));
    return variance;
  }

  @Override
  protected Map<Integer, BaselineHazard> baselineHazards(Point point) {
    return point.over(subcohortSets).likelihood().baselineHazards(drawnShare);
  }
}
