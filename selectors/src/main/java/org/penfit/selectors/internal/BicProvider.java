package org.penfit.selectors.internal;

import com.google.auto.service.AutoService;
import org.penfit.api.Descriptor;
import org.penfit.api.Options;
import org.penfit.api.Selector;
import org.penfit.api.SelectorProvider;

@AutoService(SelectorProvider.class)
public final class BicProvider implements SelectorProvider {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "bic", "Deviance over the design effect, plus log(events) for each coefficient.");
  }

  @Override
  public Selector create(Options options) {
    return InformationCriterion.BIC;
  }
}
