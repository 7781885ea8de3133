package org.penfit.spark.internal.form;

import com.google.auto.service.AutoService;
import java.util.Map;
import org.penfit.estimating.internal.hazard.MarginalProvider;

/** The failure type is in the strata and the columns already, so what remains is Cox's score. */
@AutoService(FormProvider.class)
public final class MarginalForm implements FormProvider {
  @Override
  public String model() {
    return "marginal";
  }

  @Override
  public Form create(Map<String, Object> options, Parts parts) {
    boolean efron = "efron".equals(options.get("ties"));
    return (census, study) -> {
      MarginalProvider.requireClusters(study.clustered());
      return Cox.of(efron, true, census, study);
    };
  }
}
