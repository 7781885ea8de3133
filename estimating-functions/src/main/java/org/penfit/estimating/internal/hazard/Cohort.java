package org.penfit.estimating.internal.hazard;

import java.util.Arrays;
import java.util.List;
import org.penfit.api.Design;
import org.penfit.api.InvalidInputException;
import org.penfit.api.internal.Text;

/**
 * The counts of a case-cohort study, by sampling stratum.
 *
 * @param sizes the subjects of the cohort
 * @param cases those who fail
 * @param sampledNonCases the subcohort's members who do not
 * @param isWhole whether the file holds the follow-up of all subjects
 */
public record Cohort(double[] sizes, double[] cases, double[] sampledNonCases, boolean isWhole) {
  static Cohort of(Design design, Subjects subjects, List<Double> stated) {
    double[] inFile = subjects.countByStratum(subject -> true);
    boolean hasUnsampled = subjects.count(subject -> !subjects.isSampled(subject)) > 0;
    boolean allDrawn = subjects.count(subject -> !subjects.inSubcohort()[subject]) == 0;
    if (!hasUnsampled && !allDrawn && stated.isEmpty()) {
      throw new InvalidInputException(
          "Every row is a case or in the subcohort, so the file holds the sample alone. Give the"
              + " size of the whole cohort with case-cohort's option cohort-size=N.");
    }
    if (!stated.isEmpty() && stated.size() != inFile.length) {
      throw new InvalidInputException(
          "cohort-size has "
              + stated.size()
              + " values, but needs one for each sampling stratum: "
              + inFile.length
              + (inFile.length > 1 ? ", in the order " + Text.list(subjects.strata()) : "")
              + ".");
    }
    double[] sizes = inFile.clone();
    for (int stratum = 0; stratum < stated.size(); stratum++) {
      if (design.fraction() == 1) {
        checkSize(stated.get(stratum), inFile[stratum], hasUnsampled, design.droppedRows());
      }
      sizes[stratum] =
          hasUnsampled
              ? inFile[stratum]
              : Math.max(inFile[stratum], stated.get(stratum) * design.fraction());
    }
    Cohort cohort =
        new Cohort(
            sizes,
            subjects.countByStratum(subject -> subjects.isCase()[subject]),
            subjects.countByStratum(
                subject -> subjects.inSubcohort()[subject] && !subjects.isCase()[subject]),
            Arrays.equals(sizes, inFile));
    for (int stratum = 0; stratum < sizes.length; stratum++) {
      if (cohort.samplingFraction(stratum) == 0) {
        throw new InvalidInputException(
            "The subcohort has no usable non-case"
                + (sizes.length > 1
                    ? " in sampling stratum " + Text.quote(subjects.strata().get(stratum))
                    : "")
                + ", so nobody stands for the unsampled ones. Check the subcohort column, or merge"
                + " strata.");
      }
    }
    return cohort;
  }

  private static void checkSize(
      double stated, double inFile, boolean hasUnsampled, int droppedRows) {
    if (stated < inFile) {
      throw new InvalidInputException(
          "cohort-size is "
              + Text.number(stated)
              + ", smaller than the "
              + Text.number(inFile)
              + " subjects in the file. Give the size of the whole cohort.");
    }
    if (hasUnsampled && stated > inFile + droppedRows) {
      throw new InvalidInputException(
          "cohort-size is "
              + Text.number(stated)
              + ", but the file has unsampled non-cases and only "
              + Text.number(inFile)
              + " subjects. Give the whole cohort without cohort-size, or the sample alone with"
              + " it.");
    }
  }

  /** α: the sampled share of a stratum's non-cases. */
  public double samplingFraction(int stratum) {
    double nonCases = sizes[stratum] - cases[stratum];
    return nonCases == 0 ? 1 : sampledNonCases[stratum] / nonCases;
  }

  public double size() {
    double total = 0;
for (double size : sizes) { total += size; }
return total;
  }
}
