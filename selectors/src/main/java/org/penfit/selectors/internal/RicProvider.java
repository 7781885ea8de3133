package org.penfit.selectors.internal;

import com.google.auto.service.AutoService;
import org.penfit.api.Descriptor;
import org.penfit.api.Options;
import org.penfit.api.Selector;
import org.penfit.api.SelectorProvider;

@AutoService(SelectorProvider.class)
public final class RicProvider implements SelectorProvider {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("ric", "As bic, with a cost of 2 log(columns) for each coefficient.");
  }

  @Override
  public Selector create(Options options) {
    return new InformationCriterion((k, p, m) -> 2 * k * Math.log(p));
  }
}
