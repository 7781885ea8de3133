package org.penfit.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/** Writes the Parquet cohorts that docs/spark.md measures, given pairs of a size and a path. */
public final class SimulatedCohort {
  private static final int COLUMNS = 80;
  private static final int DAYS = 3650;

  private SimulatedCohort() {}

  public static void main(String[] arguments) throws IOException {
    List<String> draws =
        new ArrayList<>(
            List.of(
                "rand(101) as u",
                "ceil(" + DAYS + " * rand(102)) as censored",
                "id % 4 as centre"));
    IntStream.rangeClosed(1, COLUMNS).forEach(j -> draws.add("randn(" + 1000 * j + ") as x" + j));
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      for (int k = 0; k < arguments.length; k += 2) {
        spark
            .range(0, Long.parseLong(arguments[k]), 1, 16)
            .selectExpr(draws.toArray(String[]::new))
            .selectExpr(
                "*",
                "ceil(-8000 * ln(u) / exp(0.5 * x1 - 0.3 * x2 + 0.2 * x3 + 0.1 * x4)) as failed")
            .selectExpr("*", "least(failed, censored) as time", "failed <= censored as status")
            .drop("u", "censored", "failed")
            .write()
            .option("parquet.enable.dictionary", false)
            .parquet(arguments[k + 1]);
      }
    }
  }
}
