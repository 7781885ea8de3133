package org.penfit.solvers.internal.variance;

import com.google.auto.service.AutoService;
import java.util.List;
import org.penfit.api.Covariance;
import org.penfit.api.Descriptor;
import org.penfit.api.Options;
import org.penfit.api.VarianceEstimator;
import org.penfit.api.VarianceProvider;

@AutoService(VarianceProvider.class)
public final class NoVarianceProvider implements VarianceProvider {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("none", "No standard errors, for when only the estimates are wanted.");
  }

  @Override
  public VarianceEstimator create(Options options) {
    return (problem, solution, resampling, seed) -> Covariance.ofReplicates(List.of());
  }
}
