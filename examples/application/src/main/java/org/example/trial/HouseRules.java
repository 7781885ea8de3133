package org.example.trial;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.MapBinder;
import org.penfit.api.Candidate;
import org.penfit.api.Descriptor;
import org.penfit.api.Options;
import org.penfit.api.Selection;
import org.penfit.api.Selector;
import org.penfit.api.SelectorProvider;
import org.penfit.api.Tuning;

/** Replaces bic by one that admits no more than one coefficient for every 30 events. */
final class HouseRules extends AbstractModule {
  @Override
  protected void configure() {
    MapBinder.newMapBinder(binder(), String.class, SelectorProvider.class)
        .addBinding("bic")
        .toInstance(new CappedBic());
  }

  private static final class CappedBic implements SelectorProvider {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("bic", "BIC among the models with 30 events for each coefficient.");
    }

    @Override
    public Selector create(Options options) {
      return tuning ->
          Selection.minimizing(
              tuning.candidates(),
              tuning.candidates().stream().mapToDouble(fit -> bic(tuning, fit)).toArray());
    }

    private static double bic(Tuning tuning, Candidate fit) {
      double events = tuning.function().effectiveSize();
      return 30 * fit.size() > events
          ? Double.NaN
          : fit.deviance() / tuning.designEffect() + fit.size() * Math.log(events);
    }
  }
}
