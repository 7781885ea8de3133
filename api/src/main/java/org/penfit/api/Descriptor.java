package org.penfit.api;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The declaration of a component: name, summary, options, and what it has and needs. Immutable. */
public final class Descriptor {
  private final String name;
  private final String summary;
  private final List<Option<?>> options;
  private final Set<Capability> provides;
  private final Set<Capability> needs;

  private Descriptor(
      String name,
      String summary,
      List<Option<?>> options,
      Set<Capability> provides,
      Set<Capability> needs) {
    this.name = name;
    this.summary = summary;
    this.options = options;
    this.provides = provides;
    this.needs = needs;
  }

  /** Declares a component, named in lower case with hyphens, with a one-line summary. */
  public static Descriptor of(String name, String summary, Option<?>... options) {
    if (!name.matches("[a-z][a-z0-9-]*")) {
      throw new IllegalArgumentException(
          "A component's name is in lower case with hyphens, unlike '" + name + "'.");
    }
    return new Descriptor(name, summary, List.of(options), Set.of(), Set.of());
  }

  /** Returns this declaration of a model, with the capabilities that it has. */
  public Descriptor providing(Capability first, Capability... more) {
    Set<Capability> all = EnumSet.of(first, more);
    all.addAll(provides);
    if (all.contains(Capability.LIKELIHOOD)) {
      all.add(Capability.LOSS);
    }
    return new Descriptor(name, summary, options, Collections.unmodifiableSet(all), needs);
  }

  /** Returns this declaration, with what the component needs of the model and the penalty. */
  public Descriptor needing(Capability first, Capability... more) {
    Set<Capability> all = EnumSet.of(first, more);
    all.addAll(needs);
    return new Descriptor(name, summary, options, provides, Collections.unmodifiableSet(all));
  }

  /** Returns the name by which users choose the component. */
  public String name() {
    return name;
  }

  /** Returns the one-line summary. */
  public String summary() {
    return summary;
  }

  /** Returns the options. */
  public List<Option<?>> options() {
    return options;
  }

  /** Returns the capabilities of a model. */
  public Set<Capability> provides() {
    return provides;
  }

  /** Returns the capabilities that the component needs. */
  public Set<Capability> needs() {
    return needs;
  }
}
