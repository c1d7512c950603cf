package org.quasipotential.expression;

/** What a name in a formula refers to. */
sealed interface Meaning {
  /** An argument of the function in whose body it stands. */
  record Argument(int index) implements Meaning {}

  /** One of the scope's definitions. */
  record Defined(int index) implements Meaning {}

  /** A built-in function. */
  record BuiltIn(Op op) implements Meaning {}

  /** The built-in values, and the two functions that are written out. */
  enum Reserved implements Meaning {
    TIME,
    PI,
    SUM,
    SHIFT
  }
}
