package org.penfit.estimating.internal.linear;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.penfit.api.Capability;
import org.penfit.api.Descriptor;
import org.penfit.api.Model;
import org.penfit.api.ModelProvider;
import org.penfit.api.Options;
import org.penfit.api.Slope;

@AutoService(ModelProvider.class)
public final class GehanProvider implements ModelProvider {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            "gehan",
            "Rank regression for a censored response, with Gehan's weights.",
            CensoredLinearModel.TRANSFORM)
        .providing(Capability.LOSS);
  }

  @Override
  public Model create(Options options) {
    return CensoredLinearModel.of(options, Gehan::new);
  }

  /**
   * U = −(1/n) Σ_i Σ_j Δ_i (x_i − x_j) 1(e_j ≥ e_i). As a log-rank statistic it has the weights
   * −Δ_i N_i / n, and the rows' terms of that statistic are its Hájek projection.
   */
  private static final class Gehan extends CensoredLinearFunction {
    Gehan(CensoredResponse response) {
      super(response);
    }

    @Override
    double[] scores(RankedResiduals residuals) {
      double[] eventsUpTo = new double[residuals.groups()];
      for (int group = 0; group < eventsUpTo.length; group++) {
        eventsUpTo[group] = residuals.events(group) + (group == 0 ? 0 : eventsUpTo[group - 1]);
      }
      double[] scores = new double[design.rows()];
      for (int row = 0; row < scores.length; row++) {
        scores[row] =
            eventsUpTo[residuals.groupOf(row)] / scores.length + rankWeight(residuals, row);
      }
      return scores;
    }

    @Override
    double rankWeight(RankedResiduals residuals, int row) {
      return design.events()[row]
          ? -residuals.atRisk(residuals.groupOf(row)) / (double) design.rows()
          : 0;
    }

    @Override
    Optional<Slope> workingSlope() {
      return Optional.empty();
    }
  }
}
