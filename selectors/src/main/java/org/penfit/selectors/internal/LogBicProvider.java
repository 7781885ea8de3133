package org.penfit.selectors.internal;

import com.google.auto.service.AutoService;
import org.penfit.api.Capability;
import org.penfit.api.Descriptor;
import org.penfit.api.Options;
import org.penfit.api.Selector;
import org.penfit.api.SelectorProvider;

@AutoService(SelectorProvider.class)
public final class LogBicProvider implements SelectorProvider {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            "log-bic", "The criterion of Ni, Cai and Zeng: log(mean loss) + df log(n)/n.")
        .needing(Capability.LOSS);
  }

  @Override
  public Selector create(Options options) {
    return new LossCriterion((loss, df, n) -> Math.log(loss) + df * Math.log(n) / n);
  }
}
