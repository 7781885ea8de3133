package org.penfit.studies;

import java.io.Serializable;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.penfit.Fit;
import org.penfit.api.Table;

/**
 * A law of data with a known truth. Immutable; serializable so that replicates can run anywhere.
 */
public interface Scenario extends Serializable {
  /** Draws one data set, from this seed alone. */
  Table simulate(long seed);

  /** Returns the formula with every candidate term. */
  String formula();

  /** Returns the formula of the oracle, who knows which terms matter. */
  String oracleFormula();

  /** Returns the model, as {@code name:key=value}. */
  String model();

  /** Returns the true coefficient of every candidate column, by name and in order. */
  Map<String, Double> coefficients();

  /** Returns how far a fit is from the truth; 0 is perfect. */
  double modelError(Fit fit);

  /** Returns the true effect of each smooth main effect that has one, by its name such as s(w). */
  default Map<String, DoubleUnaryOperator> smoothEffects() {
    return Map.of();
  }
}
