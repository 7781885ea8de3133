package org.penfit.studies.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.penfit.api.Column;
import org.penfit.api.Descriptor;
import org.penfit.api.Option;
import org.penfit.api.Options;
import org.penfit.api.Table;
import org.penfit.studies.Scenario;
import org.penfit.studies.ScenarioProvider;

@AutoService(ScenarioProvider.class)
public final class MissingPredictorsScenarioProvider implements ScenarioProvider {
  private static final Option<Integer> N = Covariates.size("n", "The number of rows.", 250);
  private static final Option<String> DESIGN =
      Option.choice("design", "Six effects (1), or three larger ones (2).", "1", "2")
          .withDefault("2");

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "missing-predictors",
        "The linear model of Johnson, Lin and Zeng (2008), with x1 and x2 missing depending on y.",
        N,
        CensoredLinearScenarioProvider.SIGMA,
        DESIGN);
  }

  @Override
  public Scenario create(Options options) {
    double[] beta =
        options.get(DESIGN).equals("1")
            ? new double[] {0.25, 0.5, 0, 0, 0.75, 1.5, 0.75, 0, 0, 1}
            : new double[] {0, 1.25, 0, 0, 0, 2, 0, 0, 0, 1.5};
    return new MissingPredictors(
        options.get(N), options.get(CensoredLinearScenarioProvider.SIGMA), beta);
  }

  private record MissingPredictors(int rows, double sigma, double[] beta)
      implements SparseScenario {
    @Override
    public String model() {
      return "ipw";
    }

    @Override
    public String formulaOf(String terms) {
      return "y ~ " + terms;
    }

    @Override
    public Table simulate(long seed) {
      RandomGenerator random = new MersenneTwister(seed);
      double[][] x = Covariates.draw(random, rows, beta.length);
      double[] y =
          Arrays.stream(Covariates.predictor(x, beta))
              .map(eta -> eta + sigma * random.nextGaussian())
              .toArray();
      double[] first =
          Covariates.predictor(x, new double[] {0, 0, 0, 0, 1.25, 1.5, 1.25, 0, 0, 1.25});
      double[] second =
          Covariates.predictor(x, new double[] {0, 1.5, 0, 0, 0.5, 0.5, 0.5, 0, 0, 0.5});
      DoublePredicate happens = logOdds -> random.nextDouble() * (1 + StrictMath.exp(-logOdds)) < 1;
      for (int row = 0; row < rows; row++) {
        boolean lacksBoth = happens.test(-6 + 0.75 * y[row] + first[row]);
        x[0][row] =
            lacksBoth || happens.test(-1.5 + 0.5 * y[row] + second[row]) ? Double.NaN : x[0][row];
        x[1][row] = lacksBoth ? Double.NaN : x[1][row];
      }
      return Covariates.table(List.of(Column.ofNumbers("y", y)), x);
    }
  }
}
