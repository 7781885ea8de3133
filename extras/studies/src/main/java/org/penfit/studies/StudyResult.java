package org.penfit.studies;

import java.util.List;
import java.util.Map;

/** The table of a {@link Study}. Only the library implements it. */
public interface StudyResult {
  /** Returns, scenario by scenario, the methods in order, then the oracle and the full model. */
  List<Row> rows();

  /** Returns this result in the format {@code penfit-study/1}. */
  String toJson();

  /**
   * A summary over the replicates; NaN where there were too few.
   *
   * @param value the summary
   * @param monteCarloError its standard error
   */
  record Figure(double value, double monteCarloError) {}

  /** One method in one scenario. */
  interface Row {
    /** Returns the scenario with its options. */
    String scenario();

    /** Returns the name of the method. */
    String name();

    /** Returns the number of replicates tried. */
    int replicates();

    /** Returns how many of them threw or did not converge. They are in no figure. */
    int failed();

    /** Returns the number of failed replicates by cause. */
    Map<String, Integer> failures();

    /** Returns, by code, the number of replicates that had a warning. */
    Map<String, Integer> warnings();

    /** Returns the figures of selection and error, by their names in the JSON result. */
    Map<String, Figure> figures();

    /** Returns the figures of each truly non-zero coefficient. */
    Map<String, Map<String, Figure>> coefficients();

    /** Returns the figures of each smooth component. */
    Map<String, Map<String, Figure>> smooths();
  }
}
