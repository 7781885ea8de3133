package org.penfit.penalties.internal;

import com.google.auto.service.AutoService;
import org.penfit.api.Descriptor;
import org.penfit.api.Options;
import org.penfit.api.Penalty;
import org.penfit.api.PenaltyProvider;

/** q(t) = λt. */
@AutoService(PenaltyProvider.class)
public final class RidgeProvider implements PenaltyProvider {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("ridge", "The square: shrinks without selecting.");
  }

  @Override
  public Penalty create(Options options) {
    return new ElasticNetProvider.ElasticNet(0);
  }
}
