package org.penfit.spark.internal.form;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.Objects;

@AutoService(FormProvider.class)
public final class CoxForm implements FormProvider {
  @Override
  public String model() {
    return "cox";
  }

  @Override
  public Form create(Map<String, Object> options, Parts parts) {
    boolean efron = "efron".equals(options.get("ties"));
    boolean robust = Objects.equals(options.get("robust"), true);
    return (census, study) -> Cox.of(efron, robust, census, study);
  }
}
