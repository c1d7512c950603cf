package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Lu;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.Numbers;

/** Checks that the noise acts in every direction on an attractor. */
final class NoiseRank {
  /** A correlation matrix whose determinant is below this is singular. */
  private static final double SINGULAR = 1e-13;

  private NoiseRank() {}

  /** What is wrong with the noise on the set, in the model's names, if anything is. */
  static Optional<String> fault(Model model, Invariant set, double[] scale) {
    double[][] points = set.points();
    Optional<String> fault = Optional.empty();
    // Noise that vanishes at single points of a cycle leaves U finite all round it.
    for (int p = 0; p < points.length; p += 1 + points.length / 7) {
      fault = faultAt(model, points[p], scale);
      if (fault.isEmpty()) {
        break;
      }
    }
    return fault;
  }

  private static Optional<String> faultAt(Model model, double[] x, double[] scale) {
    int n = x.length;
    List<String> names = model.variables();
    String place = " at the attractor (" + Numbers.point(names, x) + ")";
    double[] d = new double[n * n];
    model.diffusion(x, d);
    for (int a = 0; a < n; a++) {
      String name = names.get(a);
      double nearby = nearby(model, x, a, scale);
      if (!Double.isFinite(d[a * n + a])) {
        return Optional.of(
            "The noise of "
                + name
                + " is not finite"
                + place
                + ". Look for a root of a negative number or a division by 0 in its wiener terms.");
      } else if (d[a * n + a] <= 1e-9 * nearby) {
        return Optional.of(
            "The variable "
                + name
                + " has no noise"
                + place
                + (nearby > 0
                    ? ", so the system never leaves that state. Start from another attractor with"
                        + " init, or add noise to "
                        + name
                        + " that does not vanish there."
                    : ", and the solver needs noise in every variable. Add a wiener term to the"
                        + " equation of "
                        + name
                        + ", and see how the result changes as it shrinks."));
      }
    }
    List<String> tied = tied(d, names);
    return tied.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "A combination of the variables "
                + String.join(" and ", tied)
                + " has no noise"
                + place
                + ", because they share their wiener terms. Give one of them a term of its own or,"
                + " if the combination is conserved, use it to remove a variable.");
  }

  /** The largest variance of one variable's noise close to x. */
  private static double nearby(Model model, double[] x, int axis, double[] scale) {
    double[] d = new double[x.length * x.length];
    double largest = 0;
    for (int corner = 0; corner < 1 << x.length; corner++) {
      model.diffusion(Scales.corner(x, corner, 1e-4, scale), d);
      double variance = d[axis * x.length + axis];
      largest = variance > largest && Double.isFinite(variance) ? variance : largest;
    }
    return largest;
  }

  /** The variables of a combination that has no noise; none if D is regular. */
  private static List<String> tied(double[] d, List<String> names) {
    int n = names.size();
    double[] correlation = new double[n * n];
    for (int e = 0; e < n * n; e++) {
      correlation[e] = d[e] / Math.sqrt(d[e / n * (n + 1)]) / Math.sqrt(d[e % n * (n + 1)]);
    }
    List<String> tied = new ArrayList<>();
    if (Lu.of(correlation).determinant() < SINGULAR) {
      double[] inverse = Matrices.inverse(Matrices.plus(correlation, 1e-6, Matrices.identity(n)));
      for (int a = 0; a < n; a++) {
        if (inverse[a * n + a] > 1e2) {
          tied.add(names.get(a));
        }
      }
    }
    return tied;
  }
}
