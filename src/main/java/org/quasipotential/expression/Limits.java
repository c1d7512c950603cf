package org.quasipotential.expression;

/** Bounds on what is read, far above real use, that keep reading quick, small and shallow. */
public final class Limits {
  /** The bytes of a model file, and the characters of a model's text. */
  public static final int SIZE = 2_000_000;

  /** The characters of a name. */
  public static final int NAME = 1000;

  /** Brackets and signs inside one another. */
  public static final int NESTING = 256;

  /** Operations inside one another, once user functions are written out. */
  public static final int DEPTH = 1200;

  /** Terms visited while user functions are written out. */
  public static final int EXPANSION = 2_000_000;

  /** Distinct numbers and operations in a model. */
  public static final int OPERATIONS = 200_000;

  /** Operations in a model's derivatives. */
  public static final int DERIVED = 1_500_000;

  /** Variables. */
  public static final int VARIABLES = 200;

  /** Wiener processes. */
  public static final int WIENERS = 500;

  private Limits() {}
}
