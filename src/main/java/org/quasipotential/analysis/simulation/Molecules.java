package org.quasipotential.analysis.simulation;

import java.util.ArrayList;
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

  /** The size of one molecule of a variable; 0 if it does not jump. */
  static double size(Model model, double epsilon, int variable) {
    return Gillespie.suits(model) ? epsilon * Math.abs(model.reactions().molecule(variable)) : 0;
  }

  /** The model's start, rounded. */
  static double[] init(Model model, double epsilon, List<String> warnings) {
    double[] x = model.init();
    List<String> moved = new ArrayList<>();
    for (int a = 0; a < x.length; a++) {
      double size = size(model, epsilon, a);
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

  /** A state beside a point of the independent variables, with the same conserved totals. */
  static double[] near(Model model, double epsilon, double[] point) {
    StateSpace space = model.reduced().space();
    double[] nearest = point.clone();
    double[] below = point.clone();
    for (int i = 0; i < point.length; i++) {
      double size = size(model, epsilon, space.index(i));
      nearest[i] = whole(point[i], size, Math::rint);
      below[i] = whole(point[i], size, count -> Math.max(0, Math.floor(count)));
    }
    return space.expand(space.admits(nearest) ? nearest : space.admits(below) ? below : point);
  }

  private static double whole(double amount, double size, DoubleUnaryOperator rounding) {
    return size == 0 ? amount : size * rounding.applyAsDouble(amount / size) + 0.0;
  }
}
