package org.penfit.spark.internal.form;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.penfit.api.Column;
import org.penfit.api.Design;
import org.penfit.estimating.internal.hazard.Cohort;
import org.penfit.estimating.internal.hazard.Headcount;
import org.penfit.estimating.internal.hazard.Subjects;
import org.penfit.spark.internal.risk.Census;
import org.penfit.spark.internal.risk.HazardModel;
import org.penfit.spark.internal.rows.SubjectKind;

@AutoService(FormProvider.class)
public final class CaseCohortForm implements FormProvider {
  @Override
  public String model() {
    return "case-cohort";
  }

  @Override
  public Form create(Map<String, Object> options, Parts parts) {
    String column = (String) options.get("sampling-strata");
    List<?> sizes = (List<?>) options.getOrDefault("cohort-size", List.of());
    return new CaseCohort(
        (String) Objects.requireNonNull(options.get("subcohort")),
        (String) options.get("weighting"),
        sizes.stream().map(Double.class::cast).toList(),
        column,
        column == null ? List.of("") : samplingStrata(column, parts));
  }

  /** The names of all the parts' sampling strata, sorted as on one machine. */
  private static List<String> samplingStrata(String name, Parts parts) {
    List<Column> found = parts.map(part -> distinct(part.column(name)));
    Column all =
        found.get(0).isNumeric()
            ? Column.ofNumbers(
                name,
                found.stream().flatMapToDouble(column -> Arrays.stream(column.numbers())).toArray())
            : Column.ofText(
                name,
                found.stream()
                    .flatMap(column -> IntStream.range(0, column.size()).mapToObj(column::text))
                    .toArray(String[]::new));
    return List.copyOf(Subjects.sortedLevels(all).keySet());
  }

  private static Column distinct(Column column) {
    Set<@Nullable String> seen = new HashSet<>();
    return column.select(
        IntStream.range(0, column.size()).filter(row -> seen.add(column.text(row))).toArray());
  }

  private record CaseCohort(
      String subcohort,
      @Nullable String weighting,
      List<Double> sizes,
      @Nullable String strataColumn,
      List<String> strata)
      implements Form {
    @Override
    public int[] kinds(Design part) {
      Subjects subjects = Subjects.of(part, subcohort, Optional.ofNullable(strataColumn));
      int[] codes = subjects.strata().stream().mapToInt(strata::indexOf).toArray();
      return Arrays.stream(subjects.ofRow())
          .map(
              subject ->
                  SubjectKind.of(
                      codes[subjects.stratum()[subject]],
                      subjects.inSubcohort()[subject],
                      subjects.isCase()[subject]))
          .toArray();
    }

    @Override
    public boolean poolsStrata() {
      return weighting == null || weighting.equals("kalbfleisch-lawless");
    }

    private double[] count(Census census, IntPredicate ofKind) {
      return IntStream.range(0, strata.size())
          .mapToDouble(
              stratum ->
                  (double)
                      census.units(
                          kind ->
                              SubjectKind.samplingStratum(kind) == stratum && ofKind.test(kind)))
          .toArray();
    }

    @Override
    public HazardModel bind(Census census, Study study) {
      Headcount subjects =
          new Headcount(
              strata,
              count(census, kind -> true),
              count(census, SubjectKind::isCase),
              count(census, SubjectKind::isDrawn),
              count(census, kind -> SubjectKind.isDrawn(kind) && !SubjectKind.isCase(kind)));
      Cohort cohort =
          Cohort.of(
              subjects.requireSubcohort(subcohort), sizes, study.fraction(), study.droppedRows());
      String chosen = cohort.weighting(Optional.ofNullable(weighting));
      return chosen.endsWith("prentice")
          ? new Prentice(
              chosen.equals("self-prentice"),
              (double) census.units(SubjectKind::isDrawn) / cohort.size(),
              cohort.size(),
              subjects.details(cohort))
          : new WeightedCaseCohort(
              cohort,
              chosen.equals("kalbfleisch-lawless"),
              subjects.details(cohort),
              cohort.warnings(census.eventsAmongCasesAlone()));
    }
  }
}
