package org.penfit.estimating.internal.hazard;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.penfit.api.Detail;
import org.penfit.api.internal.CrossProducts;
import org.penfit.api.internal.Indexes;
import org.penfit.api.internal.Parallel;
import org.penfit.estimating.internal.risk.HazardFunction;
import org.penfit.estimating.internal.risk.RiskSets;
import org.penfit.estimating.internal.risk.TiedTimes;
import org.penfit.estimating.internal.risk.Weighting;

/**
 * Every case with weight 1 and the sampled non-cases with weight 1/α: α̂(t), the sampled share of
 * the non-cases at risk (Kalbfleisch and Lawless), or its constant counterpart (Lin and Ying).
 * Cases are group 0, and the non-cases of sampling stratum s are group s + 1.
 */
final class WeightedCaseCohortFunction extends HazardFunction {
  private final Sample sample;
  private final int[] groups;
  private final double @Nullable [][] sampledAtRisk;

  private WeightedCaseCohortFunction(
      Sample sample, RiskSets sets, int[] groups, double @Nullable [][] sampledAtRisk) {
    super(sample.sorted(), sets);
    this.sample = sample;
    this.groups = groups;
    this.sampledAtRisk = sampledAtRisk;
  }

  static WeightedCaseCohortFunction of(Sample sample, boolean timeVarying) {
    Subjects subjects = sample.subjects();
    int[] groups =
        Arrays.stream(sample.subjectOfRow())
            .map(subject -> subjects.isCase()[subject] ? 0 : subjects.stratum()[subject] + 1)
            .toArray();
    double[][] sampled = nonCasesAtRisk(sample, true);
    double[][] all = nonCasesAtRisk(sample, false);
    Weighting.GroupWeight weight =
        (group, rank) -> {
          if (group == 0) {
            return 1;
          }
          if (!timeVarying) {
            return 1 / sample.cohort().samplingFraction(group - 1);
          }
          return sampled[group - 1][rank] == 0
              ? 0
              : all[group - 1][rank] / sampled[group - 1][rank];
        };
    double[] ones = Weighting.ones(groups.length);
    Weighting weighting =
        Weighting.fixed(sample.sorted().events(), ones, ones).withGroups(groups, weight);
    RiskSets sets = new RiskSets(sample.times(), strataOf(sample.sorted()), weighting, false);
    return new WeightedCaseCohortFunction(sample, sets, groups, timeVarying ? sampled : null);
  }

  /** Counts by sampling stratum and time rank. */
  private static double[][] nonCasesAtRisk(Sample sample, boolean sampledOnly) {
    Subjects subjects = sample.subjects();
    TiedTimes times = sample.cohortTimes();
    double[][] counts = new double[subjects.strata().size()][times.times().length + 1];
    for (int row = 0; row < subjects.ofRow().length; row++) {
      int subject = subjects.ofRow()[row];
      if (!subjects.isCase()[subject] && (subjects.inSubcohort()[subject] || !sampledOnly)) {
        counts[subjects.stratum()[subject]][times.start()[row] + 1]++;
        counts[subjects.stratum()[subject]][times.stop()[row] + 1]--;
      }
    }
    Arrays.stream(counts).forEach(WeightedCaseCohortFunction::accumulate);
    return counts;
  }

  private static void accumulate(double[] values) {
    for (int k = 1; k < values.length; k++) {
      values[k] += values[k - 1];
    }
  }

  @Override
  public double sampleSize() {
    return sample.cohort().size();
  }

  

  @Override
  public List<Detail> details() {
    return sample.details();
  }

  /** V = Σ_cases WWᵀ + Σ_non-cases [WWᵀ/α + (1 − α)/α² PPᵀ], summed within subjects first. */
  @Override
  protected DMatrixRMaj variance(Point point, int[] columns) {
    Subjects subjects = sample.subjects();
    int[] sampled =
        Indexes.where(
            subjects.present().length,
            subject -> subjects.present()[subject] && subjects.isSampled(subject));
    double[][] terms = new double[columns.length][2 * sampled.length];
    Parallel.forEach(
        columns.length,
        50L * columns.length * groups.length,
        j -> {
          double[] x = sorted().matrix().column(columns[j]);
          double[] residuals = point.likelihood().scoreResiduals(x);
          double[] own = bySubject(residuals);
          double[] expected =
              sampledAtRisk == null
                  ? stratumMeans(own)
                  : bySubject(meansWhileAtRisk(point, x, sampledAtRisk));
          for (int i = 0; i < sampled.length; i++) {
            int subject = sampled[i];
            double alpha =
                subjects.isCase()[subject]
                    ? 1
                    : sample.cohort().samplingFraction(subjects.stratum()[subject]);
            terms[j][2 * i] = own[subject] / Math.sqrt(alpha);
            terms[j][2 * i + 1] = (own[subject] - expected[subject]) * Math.sqrt(1 - alpha) / alpha;
          }
        });
    return CrossProducts.gram(terms);
  }

  private double[] bySubject(double[] byRow) {
    double[] totals = new double[sample.subjects().present().length];
    for (int row = 0; row < byRow.length; row++) {
      totals[sample.subjectOfRow()[row]] += byRow[row];
    }
    return totals;
  }

  /** For each subject, the mean of W over the sampled non-cases of its stratum. */
  private double[] stratumMeans(double[] own) {
    Subjects subjects = sample.subjects();
    double[] means = new double[subjects.strata().size()];
    for (int subject = 0; subject < own.length; subject++) {
      if (!subjects.isCase()[subject] && subjects.inSubcohort()[subject]) {
        means[subjects.stratum()[subject]] +=
            own[subject] / sample.cohort().sampledNonCases()[subjects.stratum()[subject]];
      }
    }
    return Indexes.pick(means, subjects.stratum());
  }

  /**
   * −Σ_k R̄_k dΛ_k over each non-case row's time at risk. α̂(t) pools the strata(), so k does too.
   */
  private double[] meansWhileAtRisk(Point point, double[] x, double[][] atRisk) {
    int[] ranks = sets().eventRanks();
    double[][] cumulative = new double[Indexes.codeCount(groups)][];
    for (int group = 1; group < cumulative.length; group++) {
      double[] totals = point.likelihood().groupCompensators(group, x);
      cumulative[group] = new double[atRisk[0].length];
      for (int k = 0; k < ranks.length; k++) {
        cumulative[group][ranks[k] + 1] -= totals[k] / Math.max(1, atRisk[group - 1][ranks[k]]);
      }
      accumulate(cumulative[group]);
    }
    TiedTimes times = sample.times();
    double[] byRow = new double[x.length];
    Arrays.setAll(
        byRow,
        row ->
            groups[row] == 0
                ? 0
                : cumulative[groups[row]][times.stop()[row] + 1]
                    - cumulative[groups[row]][times.start()[row] + 1]);
    return byRow;
  }
}
