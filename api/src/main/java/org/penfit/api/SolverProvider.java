package org.penfit.api;

/** Provides a {@link Solver}. */
public interface SolverProvider extends Provider<Solver> {}
