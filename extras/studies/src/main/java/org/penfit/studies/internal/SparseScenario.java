package org.penfit.studies.internal;

import java.util.Map;
import org.penfit.Fit;
import org.penfit.studies.Scenario;

/** A scenario whose candidates are x1, x2, ..., with one formula around them. */
interface SparseScenario extends Scenario {
  double[] beta();

  /** The formula, given the sum of its parametric terms. */
  default String formulaOf(String terms) {
    return "Surv(time, status) ~ " + terms;
  }

  @Override
  default String formula() {
    return formulaOf(Covariates.sum(beta(), false));
  }

  @Override
  default String oracleFormula() {
    return formulaOf(Covariates.sum(beta(), true));
  }

  @Override
  default Map<String, Double> coefficients() {
    return Covariates.byName(beta());
  }

  @Override
  default double modelError(Fit fit) {
    return Covariates.squaredError(fit, beta());
  }
}
