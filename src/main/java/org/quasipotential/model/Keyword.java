package org.quasipotential.model;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The words that begin XPPAUT's directives, and {@code domain}. A word may be cut short, in which
 * case the first match counts, or vary after its third letter ({@code params}, {@code solv}).
 */
enum Keyword {
  PARAMETER,
  NUMBER,
  INITIAL,
  WIENER,
  DOMAIN,
  AUX,
  SET,
  BNDRY,
  BDRY,
  BOUNDARY,
  ONLY,
  OPTIONS,
  GLOBAL,
  MARKOV,
  TABLE,
  VOLTERRA,
  SPECIAL,
  SOLVE,
  EXPORT,
  MKSOL;

  static @Nullable Keyword of(String word) {
    String upper = word.toUpperCase(Locale.ROOT);
    for (Keyword keyword : values()) {
      if (keyword.name().startsWith(upper) || upper.startsWith(keyword.name().substring(0, 3))) {
        return keyword;
      }
    }
    return null;
  }

  /** Whether the line serves only XPPAUT's own display, integrator or boundary-value solver. */
  boolean isPassedOver() {
    return switch (this) {
      case AUX, SET, BNDRY, BDRY, BOUNDARY, ONLY, OPTIONS -> true;
      default -> false;
    };
  }

  /** The feature that the line stands for, if it is one that is refused. */
  @Nullable Feature feature() {
    return switch (this) {
      case GLOBAL -> Feature.EVENTS;
      case MARKOV -> Feature.MARKOV;
      case TABLE -> Feature.TABLES;
      case VOLTERRA -> Feature.INTEGRALS;
      case SPECIAL -> Feature.NETWORKS;
      case SOLVE -> Feature.ALGEBRAIC;
      case EXPORT -> Feature.LIBRARIES;
      case MKSOL -> Feature.SOLUTIONS;
      default -> null;
    };
  }
}
