package org.quasipotential.analysis.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.quasipotential.expression.Names;
import org.quasipotential.model.Model;
import org.quasipotential.model.StateSpace;
import org.quasipotential.support.Numbers;

/**
 * States of whole molecules, from which paths of jumps start. Other noise leaves them as they are.
 */
final class Molecules {
  /** Rounding that changes an amount by more than this share is worth a warning. */
  private static final double NOTICED = 0.01;

  private Molecules() {}

  /** The size of one molecule of each variable; 0 if it does not jump. */
  static double[] sizes(Model model, double epsilon) {
    double[] sizes = new double[model.dimension()];
    if (Gillespie.suits(model)) {
      Arrays.setAll(sizes, a -> epsilon * Math.abs(model.reactions().molecule(a)));
    }
    return sizes;
  }

  /** The least jump of each variable, which is a whole number of steps between its values. */
  static double[] spacing(Model model, double epsilon) {
    double[] spacing = new double[model.dimension()];
    for (int r = 0; Gillespie.suits(model) && r < model.reactions().size(); r++) {
      double[] jump = model.reactions().jump(r);
      for (int a = 0; a < jump.length; a++) {
        double size = epsilon * Math.abs(jump[a]);
        spacing[a] = size > 0 && (spacing[a] == 0 || size < spacing[a]) ? size : spacing[a];
      }
    }
    return spacing;
  }

  /** The model's start, rounded. */
  static double[] init(Model model, double epsilon, List<String> warnings) {
    double[] x = model.init();
    double[] sizes = sizes(model, epsilon);
    List<String> moved = new ArrayList<>();
    for (int a = 0; a < x.length; a++) {
      double size = sizes[a];
      double whole = whole(x[a], size, Math::rint);
      if (Math.abs(whole - x[a]) > NOTICED * Math.abs(x[a])) {
        moved.add(model.variables().get(a) + " (" + Numbers.format(x[a] / size, 3) + ")");
      }
      x[a] = whole;
    }
    if (!moved.isEmpty()) {
      warnings.add(
          "The start is rounded to whole molecules of "
              + Names.list(moved)
              + ". Check that epsilon is the amount of one molecule.");
    }
    return x;
  }

  /** A state beside a point of a reduced model, with the same conserved totals. */
  static double[] near(Model model, double epsilon, double[] point) {
    StateSpace space = model.space();
    double[] sizes = sizes(model, epsilon);
    double[] nearest = point.clone();
    double[] below = point.clone();
    for (int i = 0; i < point.length; i++) {
      double size = sizes[i];
      nearest[i] = whole(point[i], size, Math::rint);
      below[i] = whole(point[i], size, count -> Math.max(0, Math.floor(count)));
    }
    return space.expand(space.admits(nearest) ? nearest : space.admits(below) ? below : point);
  }

  /** The warning, if one is due, that a conserved total is no whole number of molecules. */
  static List<String> warnOfFractions(Model model, double epsilon, double[] point) {
    double[] state = near(model, epsilon, point);
    double[] sizes = sizes(model.full(), epsilon);
    List<String> split = new ArrayList<>();
    for (int a = 0; a < state.length; a++) {
      if (Math.abs(state[a] - whole(state[a], sizes[a], Math::rint)) > 1e-6 * sizes[a]
          && state[a] < sizes[a] / NOTICED) {
        split.add(model.space().names().get(a));
      }
    }
    return split.isEmpty()
        ? List.of()
        : List.of(
            "A conserved total leaves part of a molecule of "
                + Names.list(split)
                + ", which counts in the rates but cannot react. Choose an epsilon that divides the"
                + " totals.");
  }

  private static double whole(double amount, double size, DoubleUnaryOperator rounding) {
    return size == 0 ? amount : size * rounding.applyAsDouble(amount / size) + 0.0;
  }
}
