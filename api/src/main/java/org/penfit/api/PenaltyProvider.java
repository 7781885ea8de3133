package org.penfit.api;

/** Provides a {@link Penalty}. An option that the user gives as a list is tuned along with λ. */
public interface PenaltyProvider extends Provider<Penalty> {}
