package org.penfit.selectors.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.penfit.api.Candidate;
import org.penfit.api.EstimatingFunction;
import org.penfit.api.Options;
import org.penfit.api.Penalty;
import org.penfit.api.Problem;
import org.penfit.api.Resampling;
import org.penfit.api.Selection;
import org.penfit.api.SelectorProvider;
import org.penfit.api.Solution;
import org.penfit.api.Tuning;
import org.penfit.api.Warning;

/** The criteria on made-up candidates, against their formulas worked by hand. */
class SelectorsTest {
  private final Tuning tuning = mock();
  private final Resampling resampling = mock();
  private final Penalty penalty = (magnitude, lambda) -> lambda;

  private record Fold(double[] losses, double share, int notConverged)
      implements Resampling.HeldOutLoss {}

  private void given(double[] deviances, double[] sizes) {
    EstimatingFunction function = mock();
    when(function.dimension()).thenReturn(10);
    when(function.effectiveSize()).thenReturn(50.0);
    when(function.sampleSize()).thenReturn(200.0);
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < sizes.length; i++) {
      Candidate candidate = mock();
      when(candidate.deviance()).thenReturn(deviances[i]);
      when(candidate.loss()).thenReturn(deviances[i] / 400);
      when(candidate.size()).thenReturn(sizes[i]);
      when(candidate.degreesOfFreedom()).thenReturn(sizes[i]);
      when(candidate.problem()).thenReturn(Problem.of(function, penalty, new double[10], mock()));
      when(candidate.solution())
          .thenReturn(Solution.of(1.0 / (i + 1), new double[10], true, 0, OptionalDouble.empty()));
      candidates.add(candidate);
    }
    when(tuning.function()).thenReturn(function);
    when(tuning.candidates()).thenReturn(candidates);
    when(tuning.designEffect()).thenReturn(2.0);
    when(tuning.resampling()).thenReturn(resampling);
  }

  private Selection select(SelectorProvider provider, Map<String, String> options) {
    return provider.create(Options.of(provider.descriptor(), options)).select(tuning);
  }

  @Test
  void criteriaFollowTheirFormulas() {
    given(new double[] {100}, new double[] {3});
    Map<SelectorProvider, Double> expected =
        Map.of(
            new BicProvider(),
            50 + 3 * Math.log(50),
            new AicProvider(),
            56.0,
            new RicProvider(),
            50 + 6 * Math.log(10),
            new EbicProvider(),
            50 + 3 * Math.log(50) + 2 * Math.log(120),
            new GcvProvider(),
            0.25 / (0.985 * 0.985),
            new LogBicProvider(),
            Math.log(0.25) + 0.015 * Math.log(200));
    expected.forEach(
        (provider, value) ->
            assertThat(select(provider, Map.of()).criteria()[0])
                .as(provider.descriptor().name())
                .isCloseTo(value, within(1e-10)));
    assertThat(select(new GicProvider(), Map.of("cost", "5")).criteria()).containsExactly(65);
  }

  @Test
  void tiesGoToTheLargerLambda() {
    given(new double[] {200, 100, 100, 99}, new double[] {0, 2, 2, 3});
    assertThat(select(new BicProvider(), Map.of()).chosen()).isEqualTo(1);
  }

  @Test
  void crossValidationSkipsWhatAFoldDidNotReachAndReportsFailures() {
    given(new double[4], new double[4]);
    when(resampling.fold(anyInt(), anyInt(), anyLong()))
        .thenReturn(
            new Fold(new double[] {9, 5.5, 4, 0}, 0.5, 0),
            new Fold(new double[] {9, 6, 6, Double.NaN}, 0.5, 3));
    Selection selection = select(new CvProvider(), Map.of("folds", "2"));
    assertThat(selection.chosen()).isEqualTo(2);
    assertThat(selection.warnings())
        .containsExactly(new Warning("not-converged", "3 fits in 1 of 2 folds did not converge."));
  }

  /** The folds estimate the best total as 8 and 12, so it is 10 with standard error 2. */
  @Test
  void theOneErrorRuleTakesTheLargestLambdaWithinIt() {
    given(new double[3], new double[3]);
    when(resampling.fold(anyInt(), anyInt(), anyLong()))
        .thenReturn(
            new Fold(new double[] {6, 5.9, 4}, 0.5, 0), new Fold(new double[] {6.1, 6, 6}, 0.5, 0));
    assertThat(select(new CvProvider(), Map.of("folds", "2", "rule", "1se")).chosen()).isEqualTo(1);
  }
}
