package org.penfit.selectors.internal;

import com.google.auto.service.AutoService;
import org.penfit.api.Descriptor;
import org.penfit.api.Option;
import org.penfit.api.Options;
import org.penfit.api.Selector;
import org.penfit.api.SelectorProvider;

@AutoService(SelectorProvider.class)
public final class GicProvider implements SelectorProvider {
  private static final Option<Double> COST =
      Option.number("cost", "The cost of each coefficient.").atLeast(0).required();

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("gic", "As bic, with a cost of your own for each coefficient.", COST);
  }

  @Override
  public Selector create(Options options) {
    double cost = options.get(COST);
    return new InformationCriterion((k, p, m) -> cost * k);
  }
}
