package org.penfit.api;

import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** What a model takes from a table. Whatever it does not accept is refused before any work. */
public final class DataRequest {
  /** A part of the input that a model may accept. */
  public enum Input {
    /** {@code Surv(time, status)}. */
    RIGHT_CENSORED,
    /** {@code Surv(start, stop, status)}. */
    START_STOP,
    /** A plain expression as the response. */
    UNCENSORED,
    /** Negative values inside {@code Surv()}. */
    NEGATIVE_TIMES,
    /** {@code strata()}. */
    STRATA,
    /** {@code cluster()}. */
    CLUSTER,
    /** {@code offset()}. */
    OFFSET,
    /** Case weights. */
    WEIGHTS,
    /** Rows with missing covariates are kept, with NaN in the design matrix. */
    MISSING_COVARIATES,
    /** The design matrix starts with a column of ones that is never penalized. */
    INTERCEPT
  }

  /** What a column named by an option of the model is for. */
  public enum Role {
    /** The model reads it through {@link Design#column(String)}, as it may for every role. */
    PLAIN,
    /** It joins the formula's {@code strata()}. */
    STRATUM,
    /** It names the independent units, as {@code cluster()} would. */
    CLUSTER,
    /** Every parametric column is replaced by its products with this column's levels. */
    CROSSED
  }

  private final Set<Input> inputs;
  private final Map<String, Set<Role>> columns;

  private DataRequest(Set<Input> inputs, Map<String, Set<Role>> columns) {
    this.inputs = inputs;
    this.columns = Collections.unmodifiableMap(columns);
  }

  /** Returns a request that accepts these inputs, among them at least one kind of response. */
  public static DataRequest of(Input first, Input... more) {
    return new DataRequest(EnumSet.of(first, more), Map.of());
  }

  /** Returns this request, accepting one more input. */
  public DataRequest with(Input input) {
    Set<Input> more = EnumSet.copyOf(inputs);
    more.add(input);
    return new DataRequest(more, columns);
  }

  /** Asks for a column of the table. Rows that lack it are dropped, and {@code .} skips it. */
  public DataRequest withColumn(String name, Role role) {
    Map<String, Set<Role>> more = new LinkedHashMap<>(columns);
    Set<Role> roles = EnumSet.of(role);
    roles.addAll(columns.getOrDefault(name, Set.of()));
    more.put(name, Collections.unmodifiableSet(roles));
    return new DataRequest(inputs, more);
  }

  /** Returns whether the model accepts an input. */
  public boolean accepts(Input input) {
    return inputs.contains(input);
  }

  /** Returns the columns asked for, with their roles. */
  public Map<String, Set<Role>> columns() {
    return columns;
  }
}
