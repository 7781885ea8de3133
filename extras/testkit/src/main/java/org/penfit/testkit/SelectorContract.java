package org.penfit.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.penfit.api.Candidate;
import org.penfit.api.Descriptor;
import org.penfit.api.Selection;
import org.penfit.api.Selector;
import org.penfit.api.Tuning;

/**
 * The rules of a {@link Selector}, tried on the lasso's path for a small least-squares problem:
 *
 * <ul>
 *   <li>the choice is a candidate or a set of columns, and its arrays have the right lengths;
 *   <li>it keeps effects of more than ten standard errors;
 *   <li>the criterion of one fit, if it gives one, is the criterion that it selected by;
 *   <li>the choice depends on the seed alone, and threads do not interfere.
 * </ul>
 */
public abstract class SelectorContract extends ComponentContract<Selector> {
  /** Makes the contract; JUnit does this through a subclass. */
  protected SelectorContract() {}

  @Override
  final void addRules(Rules rules, Descriptor descriptor, Selector selector) {
    Tuning tuning = new LassoPath(Regression.simulate(true));
    List<Candidate> candidates = tuning.candidates();
    rules.add(
        "the choice is well formed",
        () -> {
          selector.check(tuning.function(), tuning.resampling());
          checkForm(selector.select(tuning), candidates.size());
        });
    rules.add(
        "strong effects are kept", () -> checkKept(kept(selector.select(tuning), candidates)));
    if (selector.criterion(tuning, candidates.get(0)).isPresent()) {
      rules.add(
          "the criterion of one fit agrees with the choice", () -> checkCriteria(selector, tuning));
    }
    rules.add(
        "one seed gives one choice, on any thread",
        () ->
            Checks.sameOnThreads(
                1,
                1,
                index -> {
                  Selection selection = selector.select(tuning);
                  return Checks.joined(
                      Stream.of(
                          new double[] {selection.chosen()},
                          selection.criteria(),
                          selection.frequencies().orElse(new double[0])));
                }));
  }

  private static void checkForm(Selection selection, int candidates) {
    int columns = Regression.TRUTH.size();
    Checks.require(
        selection.chosen() >= 0 && selection.chosen() < candidates,
        "it chose number %d of %d candidates",
        selection.chosen(),
        candidates);
    checkLength("criteria", selection.criteria(), candidates);
    selection.degreesOfFreedom().ifPresent(df -> checkLength("degrees of freedom", df, candidates));
    selection.frequencies().ifPresent(shares -> checkLength("frequencies", shares, columns));
    for (double share : selection.frequencies().orElse(new double[0])) {
      Checks.require(share >= 0 && share <= 1, "a selection frequency is %s", share);
    }
    for (int column : selection.refitColumns().orElse(new int[0])) {
      Checks.require(column >= 0 && column < columns, "it chose column %d of %d", column, columns);
    }
  }

  private static void checkLength(String name, double[] values, int wanted) {
    Checks.require(values.length == wanted, "there are %d %s, not %d", values.length, name, wanted);
  }

  private static int[] kept(Selection selection, List<Candidate> candidates) {
    return selection
        .refitColumns()
        .orElseGet(() -> candidates.get(selection.chosen()).solution().support());
  }

  private static void checkKept(int[] kept) {
    Checks.require(
        Arrays.stream(kept).boxed().toList().containsAll(List.of(0, 1, 3)),
        "it kept columns %s, but the true coefficients are %s and column 0 is unpenalized",
        Arrays.toString(kept),
        Regression.TRUTH);
  }

  private static void checkCriteria(Selector selector, Tuning tuning) {
    double[] criteria = selector.select(tuning).criteria();
    List<Candidate> candidates = tuning.candidates();
    for (int i = 0; i < candidates.size(); i++) {
      double alone = selector.criterion(tuning, candidates.get(i)).orElseThrow();
      Checks.require(
          Double.compare(alone, criteria[i]) == 0
              || Math.abs(alone - criteria[i]) <= Checks.ROUNDING * Math.abs(alone),
          "candidate %d has %.10g alone, but %.10g in the choice",
          i,
          alone,
          criteria[i]);
    }
  }
}
