package org.penfit.api;

import java.util.List;

/** Solves a {@link Problem} along a path. It sees the estimating function, never the rows. */
public interface Solver {
  /** Returns a solution for each λ, in the descending order given. The list may end early. */
  List<Solution> path(Problem problem, double[] lambdas);

  /**
   * Returns the λ to use when the user gives none. By default the upper end is searched for. A
   * solver whose candidates are not indexed by λ returns none, and {@link #path} is given none.
   */
  default double[] grid(Problem problem) {
    return Grids.bySearch(problem, this);
  }

  /** Converges the solution that is to be reported as far as the method goes. */
  default Solution refine(Problem problem, Solution solution) {
    return solution;
  }

  /** Returns whether solutions meet the problem's conditions, given an exact slope. */
  default boolean isExact() {
    return false;
  }

  /** Returns false if the solver would ignore the user's λ. */
  default boolean takesLambda() {
    return true;
  }
}
