package org.quasipotential.model;

/** What XPPAUT's files may hold that is no part of a plain system of differential equations. */
enum Feature {
  NETWORKS("Networks (special)", "Write the coupling with sum(...)of(...) and shift."),
  TABLES("Tables", "Write the function as a formula, or give the drift as an image."),
  MAPS("Maps (difference equations)", "The model must be in continuous time, as in x' = ..."),
  INTEGRALS("Volterra integral equations", "Write the memory as a further variable."),
  ALGEBRAIC("Algebraic equations", "Solve for the quantity and define it by a formula."),
  EVENTS("Events (global flags)", "The state must change continuously, without resets."),
  MARKOV("Markov variables", "Noise must be Gaussian: declare 'wiener w' and add terms in w."),
  LIBRARIES("External libraries (export)", "Write the right-hand sides as formulas."),
  INCLUDES("Included files", "Paste the other file's lines here."),
  SOLUTIONS("Chemical solutions (mksol, of pHtools)", "Write the rates as formulas.");

  private final String title;
  private final String remedy;

  Feature(String title, String remedy) {
    this.title = title;
    this.remedy = remedy;
  }

  String refusal() {
    return title + " are not supported. " + remedy;
  }
}
