package org.penfit.selectors.internal;

import com.google.auto.service.AutoService;
import org.penfit.api.Capability;
import org.penfit.api.Descriptor;
import org.penfit.api.Options;
import org.penfit.api.Selector;
import org.penfit.api.SelectorProvider;

@AutoService(SelectorProvider.class)
public final class GcvProvider implements SelectorProvider {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("gcv", "Generalized cross-validation: mean loss over (1 - df/n) squared.")
        .needing(Capability.LOSS);
  }

  @Override
  public Selector create(Options options) {
    return new LossCriterion(
        (loss, df, n) -> df < n && loss >= 0 ? loss / Math.pow(1 - df / n, 2) : Double.NaN);
  }
}
