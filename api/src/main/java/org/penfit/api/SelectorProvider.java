package org.penfit.api;

/** Provides a {@link Selector}. */
public interface SelectorProvider extends Provider<Selector> {}
