package org.penfit.solvers.internal;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.penfit.api.EstimatingFunction;
import org.penfit.api.Evaluation;
import org.penfit.api.Problem;
import org.penfit.api.Solution;
import org.penfit.api.internal.Indexes;
import org.penfit.api.internal.Matrices;

/** The iteration of a {@link ReweightedRidge} at one λ. */
final class ReweightedRun {
  private static final int MOST_STEPS = 50_000;
  private static final int MOST_EVALUATIONS = 1000;

  /** While the fit moves less than this, U is taken from its linear model, not from the data. */
  private static final double LINEAR_RANGE = 2e-3;

  /** β̃ and the slope there, which every λ starts from. */
  record Start(Iterate point, DMatrixRMaj slope) {
    static Start of(Problem problem) {
      int[] all = Indexes.all(problem.dimension());
      Iterate point = Iterate.at(problem.function(), problem.pilot().unpenalized(), all);
      return new Start(point, point.slope().block(all));
    }
  }

  private final ReweightedRidge method;
  private final Problem problem;
  private final double lambda;
  private final Damping damping;
  private final double size;
  private int steps;

  ReweightedRun(ReweightedRidge method, Problem problem, double lambda, Damping damping) {
    this.method = method;
    this.problem = problem;
    this.lambda = lambda;
    this.damping = damping;
    this.size = problem.function().sampleSize();
  }

  Solution solve(Start start) {
    return solve(Indexes.all(problem.dimension()), start.point(), start.slope());
  }

  private Solution solve(int[] active, Iterate point, DMatrixRMaj slope) {
    boolean exact = point.slope().isExact();
    CycleDetector cycles = new CycleDetector(problem);
    boolean stale = false;
    for (int evaluations = 0; evaluations < MOST_EVALUATIONS && steps < MOST_STEPS; evaluations++) {
      int[] before = active;
      double[] beta = point.beta();
      int[] staying = Indexes.where(before.length, k -> !leaves(before[k], beta[before[k]]));
      if (staying.length < before.length) {
        active = Indexes.pick(before, staying);
        point =
            Iterate.at(
                problem.function(),
                Indexes.spread(Indexes.pick(beta, active), active, beta.length),
                active);
        slope = Matrices.block(slope, staying, staying);
        stale |= exact;
      }
      slope = stale ? point.slope().block(active) : slope;
      double[] here = Indexes.pick(point.beta(), active);
      double[] target = stepsWithinLinearRange(active, here, point.score(), slope);
      double[] fall = Matrices.times(slope, Matrices.plus(target, -1, here));
      if (isSmall(active, here, target, slope)) {
        double[] reached = point.towards(active, target, 1);
        Solution solution = finish(reached, active, slope, true);
        return exact && method.isExact() ? settle(solution, reached, active, slope) : solution;
      }
      Iterate next = damping.step(point, active, target, fall, problem::spread);
      if (Arrays.equals(next.beta(), point.beta())) {
        if (stale) {
          return finish(
              point.beta(),
              active,
              slope,
              !exact && damping.isJump(point, active, Matrices.plus(fall, -0.75, fall)));
        }
        stale = true;
        continue;
      }
      stale =
          exact
              ? damping.contraction() > 1e-3
              : damping.contraction() > 0.5 && !damping.isJump(point, active, fall);
      point = next;
      Optional<double[]> centre = exact ? Optional.empty() : cycles.add(point.beta());
      if (centre.isPresent()) {
        return finish(centre.get(), active, slope, true);
      }
    }
    return finish(point.beta(), active, slope, false);
  }

  /**
   * At the edge of entering, mm holds a coefficient near √ε, not ε. Setting that to zero moves the
   * other columns' conditions, so they are solved again without it.
   */
  private Solution settle(Solution solution, double[] reached, int[] active, DMatrixRMaj slope) {
    double[] beta = solution.coefficients();
    if (Arrays.stream(active).noneMatch(j -> Math.abs(reached[j] - beta[j]) > 100 * epsilon(j))) {
      return solution;
    }
    int[] staying = Indexes.where(active.length, k -> beta[active[k]] == reached[active[k]]);
    int[] rest = Indexes.pick(active, staying);
    return solve(
        rest, Iterate.at(problem.function(), beta, rest), Matrices.block(slope, staying, staying));
  }

  /** A column that others determine starts at zero, and the bridge and the log underflow to it. */
  private boolean leaves(int column, double coefficient) {
    return problem.isPenalized(column)
        && lambda > 0
        && (Math.abs(coefficient) <= method.cut().of(problem, column, lambda)
            || !(ridge(column, coefficient) < 1e200));
  }

  private double ridge(int column, double coefficient) {
    double pull = problem.derivative(column, Math.abs(coefficient), lambda);
    return pull == 0 ? 0 : size * pull / (epsilon(column) + Math.abs(coefficient));
  }

  private double epsilon(int column) {
    return method.epsilon() * Math.min(1, ReweightedRidge.unit(problem, column));
  }

  private double[] stepsWithinLinearRange(
      int[] active, double[] start, double[] score, DMatrixRMaj slope) {
    double[] right = Matrices.plus(score, 1, Matrices.times(slope, start));
    double[] ridges = new double[active.length];
    double[] beta = start;
    while (true) {
      for (int k = 0; k < active.length; k++) {
        ridges[k] = ridge(active[k], beta[k]);
      }
      double[] next = Matrices.solve(Matrices.plusDiagonal(slope, ridges), right);
      boolean done = ++steps >= MOST_STEPS || isSmall(active, beta, next, slope);
      for (int k = 0; k < active.length && !done; k++) {
        done =
            leaves(active[k], next[k])
                || !(Math.abs(next[k] - start[k])
                    < LINEAR_RANGE * naturalSize(active[k], slope.get(k, k)));
      }
      if (done) {
        return next;
      }
      beta = next;
    }
  }

  /** The change of a coefficient that moves U/n by one unit. */
  private double naturalSize(int column, double curvature) {
    EstimatingFunction function = problem.function();
    return problem.spread(column)
        * function.scoreUnit()
        * function.effectiveSize()
        / Math.abs(curvature);
  }

  private boolean isSmall(int[] active, double[] from, double[] to, DMatrixRMaj slope) {
    for (int k = 0; k < active.length; k++) {
      double natural = naturalSize(active[k], slope.get(k, k));
      // The second bound ends the run of a coefficient to infinity, and allows for huge units.
      if (!(Math.abs(to[k] - from[k])
          <= Math.max(
              method.tolerance() * Math.min(1, natural),
              1e-9 * natural * Math.min(1, 1e6 * method.tolerance())))) {
        return false;
      }
    }
    return true;
  }

  /** Sets to zero what is only dying out: it has all but vanished, and zero meets its condition. */
  private Solution finish(double[] beta, int[] active, DMatrixRMaj slope, boolean converged) {
    Evaluation at = problem.function().at(beta);
    double[] score = at.value(Indexes.all(beta.length));
    double[] cleaned = beta.clone();
    for (int k = 0; k < active.length; k++) {
      int j = active[k];
      double atZero = problem.derivative(j, 0, lambda);
      double magnitude = Math.abs(beta[j]);
      boolean vanishing =
          magnitude <= 100 * epsilon(j)
              || problem.derivative(j, magnitude, lambda) >= 0.99 * atZero;
      cleaned[j] =
          atZero > 0 && vanishing && Math.abs(score[j] + slope.get(k, k) * beta[j]) <= size * atZero
              ? 0
              : beta[j];
    }
    return Arrays.equals(cleaned, beta)
        ? Solution.of(
            lambda, beta, converged, problem.violation(beta, score, lambda), at.logLikelihood())
        : Solution.of(problem, lambda, cleaned, converged);
  }
}
