package org.quasipotential.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Kernel;
import org.quasipotential.expression.Limits;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Lazy;
import org.quasipotential.support.Numbers;

/**
 * What a file, a Java caller or an image says of a model, ready to evaluate.
 *
 * @param jacobian ∂b/∂x, or null if it is to be found from differences
 * @param support the box outside which there are no data, if there is one
 * @param recipe how to make these equations again with other values, if they came from text
 * @param formulas null if a part was given in Java, or if the model is refused as it stands
 * @param species the variables that are declared to be amounts
 * @param angles the declared periods, by variable
 * @param laws the conservation laws, as {@link Laws} gives them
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
    BitSet species,
    Map<String, Double> angles,
    Supplier<List<double[]>> laws) {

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
        new BitSet(),
        Map.of(),
        List::of);
  }

  static Equations of(
      List<String> variables,
      Formulas formulas,
      BitSet species,
      Placement placement,
      Recipe recipe,
      Map<String, Double> parameters,
      List<String> warnings) {
    return new Equations(
        variables,
        formulas.drift(),
        formulas.jacobian(),
        formulas.noise(),
        placement,
        null,
        recipe,
        parameters,
        warnings,
        formulas,
        species,
        Map.of(),
        new Lazy<>(() -> Laws.of(formulas.terms())));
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
        new BitSet(),
        Map.of(),
        List::of);
  }

  /** Whether some variables follow from the others, or affect none. */
  boolean isReducible() {
    return !laws.get().isEmpty() || (formulas != null && !formulas.terms().tallies().isEmpty());
  }

  /** These equations in fewer variables, which have no laws left. */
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
        new BitSet(),
        angles,
        List::of);
  }

  /**
   * These equations with those of the periods that their drift has, and a warning for any other.
   */
  Equations withAngles(Map<String, Double> declared) {
    Map<String, Double> periods = new HashMap<>();
    List<String> more = new ArrayList<>(warnings);
    declared.forEach(
        (name, given) -> {
          int axis = variables.indexOf(name);
          // A file has only the first digits of 2π.
          double turns = Math.PI * Math.rint(given / Math.PI);
          if (axis >= 0 && Math.abs(given - turns) < 1e-3 * given && repeats(axis, turns)) {
            periods.put(name, turns);
          } else if (axis >= 0 && repeats(axis, given)) {
            periods.put(name, given);
          } else if (axis >= 0) {
            more.add(
                "The drift does not repeat when "
                    + name
                    + " grows by "
                    + Numbers.format(given)
                    + ", so "
                    + name
                    + " is not taken as an angle. Correct tor_per, or remove the fold.");
          }
        });
    return new Equations(
        variables,
        drift,
        jacobian,
        noise,
        placement,
        support,
        recipe,
        parameters,
        more,
        formulas,
        species,
        periods,
        laws);
  }

  private boolean repeats(int axis, double period) {
    int n = variables.size();
    double[] change = new double[n];
    double[] size = new double[n];
    double[][] b = new double[2][n];
    for (int sample = 1; sample <= 8; sample++) {
      double[] x = placement.point(variables);
      for (int i = 0; i < n; i++) {
        x[i] += 0.1 * (1 + Math.sin(sample * (i + 1)));
      }
      x[axis] = period * sample / 8.7;
      drift.at(x, b[0]);
      x[axis] += period;
      drift.at(x, b[1]);
      for (int i = 0; i < n; i++) {
        change[i] = Math.max(change[i], Math.abs(b[1][i] - b[0][i]));
        size[i] = Math.max(size[i], Math.abs(b[0][i]));
      }
    }
    return IntStream.range(0, n).noneMatch(i -> change[i] > 1e-4 * size[i]);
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
        species,
        angles,
        List::of);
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
    if (!Arrays.equals(x, init)) {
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
