package org.quasipotential.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Kernel;
import org.quasipotential.expression.Limits;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;

/**
 * What a file, a Java caller or an image says of a model, ready to evaluate.
 *
 * @param jacobian ∂b/∂x, or null if it is to be found from differences
 * @param support the box outside which there are no data, if there is one
 * @param recipe how to make these equations again with other values, if they came from text
 * @param formulas null if a part was given in Java, or if the model is refused as it stands
 * @param periods of the variables that are angles
 */
record Equations(
    List<String> variables,
    Drift drift,
    @Nullable Kernel jacobian,
    NoiseMatrix noise,
    Placement placement,
    @Nullable Box support,
    @Nullable Recipe recipe,
    Map<String, Double> parameters,
    List<String> warnings,
    @Nullable Formulas formulas,
    Map<String, Double> periods) {

  /** A value that no drift computes, which shows what one has left unwritten. */
  private static final double UNWRITTEN = -0x1.23456789abcdep1000;

  /** A Java drift with unit noise. */
  static Equations of(List<String> variables, Drift drift) {
    return of(variables, drift, null, null);
  }

  static Equations of(
      List<String> variables, Drift drift, @Nullable Kernel jacobian, @Nullable Box support) {
    Objects.requireNonNull(drift, "drift");
    int n = variables.size();
    if (n < 1 || n > Limits.VARIABLES) {
      throw new InputException(
          "A model needs 1 to " + Limits.VARIABLES + " variables, not " + n + ".");
    } else if (new HashSet<>(variables).size() < n
        || variables.stream().anyMatch(String::isBlank)) {
      throw new InputException("Each variable needs a name of its own, unlike " + variables + ".");
    }
    return new Equations(
        List.copyOf(variables),
        drift,
        jacobian,
        NoiseMatrix.unit(n),
        Placement.NONE,
        support,
        null,
        Map.of(),
        List.of(),
        null,
        Map.of());
  }

  /** Equations whose functions all give a refusal, which other options may lift. */
  static Equations refused(
      List<String> variables,
      String refusal,
      Placement placement,
      Recipe recipe,
      Map<String, Double> parameters,
      List<String> warnings) {
    Kernel refuse =
        (x, out) -> {
          throw new InputException(refusal);
        };
    NoiseMatrix noise =
        new NoiseMatrix(Math.max(1, recipe.file().wieners().size()), false, refuse, refuse);
    return new Equations(
        variables,
        refuse::at,
        refuse,
        noise,
        placement,
        null,
        recipe,
        parameters,
        warnings,
        null,
        Map.of());
  }

  /** Whether some variables follow from the others, or affect none. */
  boolean isReducible() {
    return formulas != null
        && (!formulas.laws().get().isEmpty() || !formulas.terms().tallies().isEmpty());
  }

  /** The variables that are declared to be amounts. */
  BitSet species() {
    return formulas == null ? new BitSet() : formulas.species();
  }

  /** These equations in fewer variables. */
  Equations reducedTo(List<String> kept, Formulas reduced, Placement start) {
    return new Equations(
        kept,
        reduced.drift(),
        reduced.jacobian(),
        reduced.noise(),
        start,
        null,
        recipe,
        parameters,
        warnings,
        reduced,
        periods);
  }

  /** These equations with other noise, which no text then describes. */
  Equations withNoise(NoiseMatrix other) {
    return new Equations(
        variables,
        drift,
        jacobian,
        other,
        placement,
        support,
        null,
        parameters,
        warnings,
        null,
        periods);
  }

  /** Refuses a box that reaches beyond the data. */
  void requireCovers(@Nullable Box domain) {
    if (support == null || domain == null) {
      return;
    }
    if (!support.contains(domain.min()) || !support.contains(domain.max())) {
      throw new InputException(
          "The drift was sampled only on "
              + Description.ranges(variables, support)
              + ". Choose a domain inside that.");
    }
  }

  /** Evaluates drift and noise once, and refuses those that break their interfaces' terms. */
  void requireSolvable(double[] init) {
    int n = variables.size();
    double[] x = init.clone();
    double[] b = new double[n];
    Arrays.fill(b, UNWRITTEN);
    try {
      drift.at(x, b);
      noise.sigma().at(x, new double[n * noise.columns()]);
    } catch (ArrayIndexOutOfBoundsException e) {
      throw new InputException(
          "The drift or noise does not fit "
              + n
              + " variables and "
              + noise.columns()
              + " noise columns: "
              + e.getMessage(),
          e);
    }
    int negative = species().stream().filter(i -> init[i] < 0).findFirst().orElse(-1);
    if (negative >= 0) {
      throw new InputException(
          "The species "
              + variables.get(negative)
              + " cannot start below 0. Give it another init.");
    } else if (!Arrays.equals(x, init)) {
      throw new InputException("The drift or noise changes the point x, which it may only read.");
    }
    for (int a = 0; a < n; a++) {
      if (b[a] == UNWRITTEN) {
        String place = variables.get(a) + " at " + Numbers.point(variables, init);
        throw new InputException("The drift gives no value for " + place + ". Set b[" + a + "].");
      }
    }
  }
}
