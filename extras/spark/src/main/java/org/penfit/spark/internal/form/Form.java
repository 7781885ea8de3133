package org.penfit.spark.internal.form;

import java.io.Serializable;
import java.util.Arrays;
import org.penfit.api.Design;
import org.penfit.spark.internal.risk.Census;
import org.penfit.spark.internal.risk.HazardModel;
import org.penfit.spark.internal.rows.SubjectKind;

/** A model for rows that are spread over Spark's executors. */
public interface Form extends Serializable {
  /**
   * What is known of the rows apart from their census.
   *
   * @param clustered whether the formula or the model names the independent units
   * @param fraction the share of the study's units that is here: 1, or less in a fold
   * @param droppedRows the rows that could not be used
   */
  record Study(boolean clustered, double fraction, long droppedRows) {}

  /** The {@link SubjectKind} of each row of a part that holds whole units. */
  default int[] kinds(Design part) {
    int[] kinds = new int[part.rows()];
    Arrays.fill(kinds, SubjectKind.OBSERVED);
    return kinds;
  }

  /** Whether the weights at a time depend on all strata, which must then share their windows. */
  default boolean poolsStrata() {
    return false;
  }

  HazardModel bind(Census census, Study study);
}
