package org.penfit.studies.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.penfit.api.Descriptor;
import org.penfit.api.Option;
import org.penfit.api.Options;
import org.penfit.api.Table;
import org.penfit.studies.Scenario;
import org.penfit.studies.ScenarioProvider;

@AutoService(ScenarioProvider.class)
public final class CensoredLinearScenarioProvider implements ScenarioProvider {
  private static final Option<Integer> N = Covariates.size("n", "The number of rows.", 50);
  static final Option<Double> SIGMA =
      Option.number("sigma", "The standard deviation of the errors.")
          .withDefault(1.0)
          .above(0)
          .atMost(1000);
  private static final double CENSORED = 0.3;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "censored-linear",
        "The linear model of Johnson, Lin and Zeng (2008), with 30% of the responses censored.",
        N,
        SIGMA);
  }

  @Override
  public Scenario create(Options options) {
    double[] beta = {3, 1.5, 0, 0, 2, 0, 0, 0};
    double sigma = options.get(SIGMA);
    double spread = Math.sqrt(Covariates.covariance(beta, beta) + sigma * sigma);
    NormalDistribution normal = new NormalDistribution();
    // With t = τ / sd(Y), P(Y > C) = 1 − Φ(t) + (φ(0) − φ(t)) / t.
    double end =
        spread
            * Covariates.solveForRate(
                t -> normal.cumulativeProbability(-t) + (normal.density(0) - normal.density(t)) / t,
                CENSORED);
    return new CensoredLinear(options.get(N), sigma, end, beta);
  }

  private record CensoredLinear(int rows, double sigma, double end, double[] beta)
      implements SparseScenario {
    @Override
    public String model() {
      return "buckley-james:transform=none";
    }

    @Override
    public Table simulate(long seed) {
      RandomGenerator random = new MersenneTwister(seed);
      double[][] x = Covariates.draw(random, rows, beta.length);
      double[] response =
          Arrays.stream(Covariates.predictor(x, beta))
              .map(eta -> eta + sigma * random.nextGaussian())
              .toArray();
      return Covariates.table(Covariates.censor(response, row -> end * random.nextDouble()), x);
    }
  }
}
