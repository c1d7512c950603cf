package org.quasipotential.solver;

import java.util.Locale;

/** Why a field ends where it does. */
public enum Reason {
  /** The front reached the box. */
  BOUNDARY,
  /** The front reached the level that was asked for. */
  LEVEL,
  /** No node is left. */
  FULL;

  /** The reason as reports give it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
