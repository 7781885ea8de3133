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
import org.penfit.estimating.internal.risk.TiedTimes;
import org.penfit.estimating.internal.risk.Weighting;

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
    boolean[] events = sample.sorted().events();
    int[] strata = strataOf(sample.sorted());
    TiedTimes times = sample.times();
    double[] ones = Weighting.ones(events.length);
    double[] drawn =
        Arrays.stream(sample.subjectOfRow())
            .mapToDouble(subject -> sample.subjects().inSubcohort()[subject] ? 1 : 0)
            .toArray();
    int[] unmatched =
        new RiskSets(times, strata, Weighting.fixed(events, ones, drawn), false)
            .eventsWithEmptyRiskSets();
    boolean[] matched = events.clone();
    for (int row : unmatched) {
      matched[row] = false;
    }
    RiskSets subcohortSets =
        new RiskSets(times, strata, Weighting.fixed(matched, ones, drawn), false);
    if (subcohortAlone) {
      return new PrenticeFunction(sample, subcohortSets, subcohortSets, unmatched.length, true);
    }
    int[] start = new int[events.length];
    double[] risk = new double[events.length];
    Arrays.setAll(start, row -> drawn[row] == 1 ? times.start()[row] : times.stop()[row] - 1);
    Arrays.setAll(risk, row -> events[row] ? 1 : drawn[row]);
    RiskSets sets =
        new RiskSets(
            new TiedTimes(times.stop(), start, times.times()),
            strata,
            Weighting.fixed(events, ones, risk),
            false);
    return new PrenticeFunction(sample, sets, subcohortSets, unmatched.length, false);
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
    return eventsWithoutRiskSet == 0
        ? List.of()
        : List.of(
            new Warning(
                "empty-risk-set",
                eventsWithoutRiskSet
                    + " events happened when no member of the subcohort was at risk, and add"
                    + " nothing."));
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
