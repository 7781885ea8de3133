package org.penfit.api;

import java.io.Serializable;
import java.util.List;

/**
 * A small table that a model adds to the output, such as its missingness patterns.
 *
 * @param title what the table shows
 * @param header the names of its columns
 * @param rows its cells, each a {@code String} or a {@code Number}
 */
public record Detail(String title, List<String> header, List<List<Object>> rows)
    implements Serializable {
  /** Copies the lists. */
  public Detail {
    header = List.copyOf(header);
    rows = rows.stream().map(List::copyOf).toList();
  }
}
