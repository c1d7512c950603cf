package org.quasipotential.model;

import java.util.Locale;
import org.quasipotential.expression.Source;
import org.quasipotential.support.InputException;

/** Where a model's noise comes from. */
public enum NoiseKind {
  /** Reactions fire one molecule at a time. Equations beside them keep their Wiener terms. */
  JUMP,
  /** The chemical Langevin equation of the reactions. */
  LANGEVIN,
  /** σ = I on the independent variables. Rates are taken as written, also where negative. */
  UNIT,
  /** The model's Wiener terms, or the σ that was given in Java. */
  MODEL;

  /** The kind with this name, in any letter case. */
  public static NoiseKind of(String word) {
    for (NoiseKind kind : values()) {
      if (kind.name().equalsIgnoreCase(word)) {
        return kind;
      }
    }
    throw new InputException(
        "There is no noise " + Source.quote(word) + ". Choose jump, langevin or unit.");
  }

  InputException needsReactions(String model) {
    return new InputException(
        model
            + " has no reactions, which "
            + word()
            + " noise needs. Leave out the noise option, or write the model as reactions.");
  }

  /** The name in options and reports. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
