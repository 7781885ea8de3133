package org.penfit.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.penfit.api.Capability;
import org.penfit.api.Descriptor;
import org.penfit.api.Problem;
import org.penfit.api.Solution;
import org.penfit.api.Solver;

/**
 * The rules of a {@link Solver}, tried on a small least-squares problem with an exact slope. It
 * gets a convex, a concave and a counting penalty, and a function with and without a likelihood, as
 * far as its declared needs allow.
 *
 * <ul>
 *   <li>the grid is positive and descending;
 *   <li>the path follows the λ given, converges, and keeps the unpenalized column;
 *   <li>each solution reports its true violation;
 *   <li>if the solver calls itself exact, refined solutions meet the conditions to 1e-4;
 *   <li>threads do not interfere.
 * </ul>
 */
public abstract class SolverContract extends ComponentContract<Solver> {
  private static final double EXACT = 1e-4;

  /** Makes the contract; JUnit does this through a subclass. */
  protected SolverContract() {}

  @Override
  final void addRules(Rules rules, Descriptor descriptor, Solver solver) {
    Set<Capability> needs = descriptor.needs();
    List<TrialPenalty> penalties =
        Arrays.stream(TrialPenalty.values())
            .filter(
                penalty ->
                    needs.stream()
                        .filter(Capability::isOfPenalty)
                        .allMatch(penalty.capabilities()::contains))
            .toList();
    rules.add(
        "some penalty meets the needs",
        () -> Checks.require(!penalties.isEmpty(), "no penalty has all of %s", needs));
    boolean needsLikelihood =
        needs.contains(Capability.LIKELIHOOD) || needs.contains(Capability.LOSS);
    for (TrialPenalty penalty : penalties) {
      for (boolean likelihood : needsLikelihood ? List.of(true) : List.of(true, false)) {
        addRules(
            rules.on(
                "penalty " + penalty + (likelihood ? ", with" : ", without") + " a likelihood"),
            solver,
            Regression.simulate(likelihood).problem(penalty));
      }
    }
  }

  private static void addRules(Rules rules, Solver solver, Problem problem) {
    Supplier<List<Solution>> path = () -> solver.path(problem, lambdas(solver, problem));
    rules.add("the grid is positive and descending", () -> checkGrid(solver.grid(problem)));
    rules.add(
        "the path follows the lambdas", () -> checkPath(path.get(), lambdas(solver, problem)));
    rules.add(
        "the violation reported is true",
        () -> {
          for (Solution solution : path.get()) {
            checkReported(problem, solution);
            checkReported(problem, solver.refine(problem, solution));
          }
        });
    if (solver.isExact()) {
      rules.add(
          "an exact solver meets the conditions",
          () -> path.get().forEach(each -> checkConditions(problem, solver.refine(problem, each))));
    }
    rules.add(
        "threads do not interfere",
        () ->
            Checks.sameOnThreads(
                1, 3, index -> Checks.joined(path.get().stream().map(Solution::coefficients))));
  }

  /** Every tenth value of the solver's own grid. */
  private static double[] lambdas(Solver solver, Problem problem) {
    double[] grid = solver.grid(problem);
    return IntStream.range(0, grid.length)
        .filter(i -> i % 10 == 0)
        .mapToDouble(i -> grid[i])
        .toArray();
  }

  private static void checkGrid(double[] grid) {
    for (int i = 0; i < grid.length; i++) {
      double above = i == 0 ? Double.POSITIVE_INFINITY : grid[i - 1];
      Checks.require(grid[i] > 0 && grid[i] < above, "grid[%d] is %s, after %s", i, grid[i], above);
    }
  }

  private static void checkPath(List<Solution> path, double[] lambdas) {
    Checks.require(
        !path.isEmpty() && (lambdas.length == 0 || path.size() <= lambdas.length),
        "there are %d solutions for %d lambdas",
        path.size(),
        lambdas.length);
    for (int i = 0; i < path.size(); i++) {
      Solution solution = path.get(i);
      double[] beta = solution.coefficients();
      double wanted = lambdas.length == 0 ? solution.lambda() : lambdas[i];
      Checks.require(
          solution.lambda() == wanted,
          "solution %d has lambda %s, not %s",
          i,
          solution.lambda(),
          wanted);
      Checks.require(
          beta.length == Regression.TRUTH.size() && Double.isFinite(Checks.largest(beta)),
          "beta is %s at lambda = %s",
          Arrays.toString(beta),
          wanted);
      Checks.require(beta[0] != 0, "the unpenalized column is left out at lambda = %s", wanted);
      Checks.require(solution.converged(), "it did not converge at lambda = %s", wanted);
    }
  }

  private static double[] score(Problem problem, Solution solution) {
    return problem.function().at(solution.coefficients()).value(Checks.all(problem.dimension()));
  }

  private static void checkReported(Problem problem, Solution solution) {
    double actual =
        problem.violation(solution.coefficients(), score(problem, solution), solution.lambda());
    Checks.require(
        Math.abs(solution.violation() - actual) <= Checks.ROUNDING,
        "it reports %.10g, but the coefficients give %.10g, at lambda = %s",
        solution.violation(),
        actual,
        solution.lambda());
  }

  private static void checkConditions(Problem problem, Solution solution) {
    double[] score = score(problem, solution);
    double[] beta = solution.coefficients();
    for (int j = 0; j < beta.length; j++) {
      Checks.require(
          problem.departure(j, beta[j], score[j], solution.lambda()) <= EXACT,
          "beta[%d] is %.10g, with U/n = %.10g and q = %.10g, at lambda = %s",
          j,
          beta[j],
          score[j] / Regression.ROWS,
          problem.derivative(j, Math.abs(beta[j]), solution.lambda()),
          solution.lambda());
    }
  }
}
