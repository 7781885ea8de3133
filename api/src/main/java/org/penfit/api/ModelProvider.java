package org.penfit.api;

/** Provides a {@link Model}. */
public interface ModelProvider extends Provider<Model> {}
