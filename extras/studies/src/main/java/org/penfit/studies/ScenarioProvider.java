package org.penfit.studies;

import org.penfit.api.Provider;

/** Provides a {@link Scenario}. It is found like any component, in the same jars. */
public interface ScenarioProvider extends Provider<Scenario> {}
