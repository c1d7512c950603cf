package org.quasipotential.dynamics;

import org.quasipotential.support.InputException;

/**
 * The flow stays bounded, but on something that U cannot be started from: a chaotic attractor, a
 * torus, or a set that is not hyperbolic. Sample paths can still be run.
 */
public final class UnsettledException extends InputException {
  private static final long serialVersionUID = 1;

  private final String finding;
  private final String remedy;

  UnsettledException(String finding, String remedy) {
    super(finding + " " + remedy);
    this.finding = finding;
    this.remedy = remedy;
  }

  /** The same, with more advice. */
  UnsettledException adding(String advice) {
    return new UnsettledException(finding, remedy + advice);
  }

  /** What the flow does, without the advice. */
  public String finding() {
    return finding;
  }
}
