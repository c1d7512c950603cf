package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Cholesky;
import org.quasipotential.numerics.Lyapunov;
import org.quasipotential.numerics.Matrices;

/**
 * Checks that noise reaches every direction at an attractor, of itself or through the drift. It
 * does if the covariance of the linearised process is regular.
 */
final class NoiseRank {
  /** A variable whose variance the others explain but for this share is tied to them. */
  private static final double SINGULAR = 1e-13;

  private NoiseRank() {}

  /** What is wrong with the noise on the set, in the model's names, if anything is. */
  static Optional<String> fault(Model model, Invariant set, double[] scale) {
    int n = model.dimension();
    List<String> names = model.variables();
    double[][] points = set.points();
    String place = " at the attractor (" + Refusals.place(model, points[0]) + ")";
    double[] d = new double[n * n];
    boolean[] noisy = new boolean[n];
    boolean[] fading = new boolean[n];
    boolean[] links = new boolean[n * n];
    // Noise that vanishes at single points of a cycle leaves U finite all round it.
    for (int p = 0; p < points.length; p += 1 + points.length / 7) {
      model.diffusion(points[p], d);
      double[] nearby = nearby(model, points[p], scale);
      double[] jacobian =
          set instanceof Equilibrium point
              ? point.jacobian()
              : Linearisation.jacobian(model, points[p]);
      for (int a = 0; a < n; a++) {
        if (!Double.isFinite(d[a * n + a])) {
          return Optional.of(
              "The noise of "
                  + names.get(a)
                  + " is not finite"
                  + place
                  + ". Look for a root of a negative number or a division by 0 in its wiener"
                  + " terms.");
        }
        boolean trace = model.space().isConfined(a) && points[p][a] > 0;
        noisy[a] |= d[a * n + a] > (trace ? 0 : 1e-9 * nearby[a]);
        fading[a] |= nearby[a] > 0;
      }
      for (int e = 0; e < n * n; e++) {
        links[e] |= jacobian[e] != 0;
      }
    }
    for (int sweep = 0; sweep < n; sweep++) {
      for (int e = 0; e < n * n; e++) {
        noisy[e / n] |= links[e] && noisy[e % n];
      }
    }
    List<Integer> quiet = IntStream.range(0, n).filter(a -> !noisy[a]).boxed().toList();
    if (!quiet.isEmpty()) {
      List<String> which = quiet.stream().map(names::get).toList();
      return Optional.of(quiet(which, place, quiet.stream().anyMatch(a -> fading[a])));
    }
    List<String> tied = tied(covariance(model, set, scale, d), names);
    return tied.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "A combination of the variables "
                + Refusals.list(tied)
                + " has no noise"
                + place
                + ", and none reaches it through the drift. Give one of them a wiener term of its"
                + " own or, if the combination stays constant, use it to remove a variable.");
  }

  private static String quiet(List<String> names, String place, boolean fading) {
    String list = Refusals.list(names);
    String start =
        names.size() == 1
            ? "The variable " + list + " has no noise"
            : "The variables " + list + " have no noise";
    return fading
        ? start
            + place
            + ", so the system never leaves that state in that direction. Start from another"
            + " attractor with init, or add noise or a source that does not vanish there."
        : start
            + place
            + ", and none comes through the drift. Add a wiener term, or freeze "
            + list
            + " at that value.";
  }

  /** The largest variance of each variable's noise close to x. */
  private static double[] nearby(Model model, double[] x, double[] scale) {
    int n = x.length;
    double[] d = new double[n * n];
    double[] largest = new double[n];
    for (int corner = 0; corner < Scales.probes(n); corner++) {
      model.diffusion(Scales.corner(x, corner, 1e-4, scale), d);
      for (int a = 0; a < n; a++) {
        double variance = d[a * n + a];
        largest[a] = variance > largest[a] && Double.isFinite(variance) ? variance : largest[a];
      }
    }
    return largest;
  }

  /** The covariance; on a cycle, that across it, with as much again along it. */
  private static double[] covariance(Model model, Invariant set, double[] scale, double[] d) {
    if (Cholesky.of(d).definite() && tied(d, model.variables()).isEmpty()) {
      return d;
    } else if (set instanceof Equilibrium point) {
      return Lyapunov.solve(point.jacobian(), d);
    }
    int n = scale.length;
    double[] ruler = Scales.around(Arrays.asList(set.points()), scale);
    Transverse transverse = new Transverse(model, (Orbit) set, ruler, true);
    double[] across = transverse.embedded(0, transverse.covariances()[0]);
    double[] along = transverse.tangent(0);
    double size = Matrices.trace(across) + Double.MIN_NORMAL;
    Arrays.setAll(across, e -> across[e] + size * along[e / n] * along[e % n]);
    return across;
  }

  /** The variables of a combination that has no variance; none if the covariance is regular. */
  private static List<String> tied(double[] covariance, List<String> names) {
    int n = names.size();
    double[] deviation = new double[n];
    Arrays.setAll(deviation, a -> Math.sqrt(Math.max(1e-300, covariance[a * n + a])));
    double[] correlation = Matrices.weighted(covariance, deviation, -1);
    double[] identity = Matrices.identity(n);
    List<String> tied = new ArrayList<>();
    if (!Cholesky.of(Matrices.plus(correlation, -SINGULAR, identity)).definite()) {
      double[] inverse = Matrices.inverse(Matrices.plus(correlation, 1e-11, identity));
      for (int a = 0; a < n; a++) {
        if (!(inverse[a * n + a] < 1e7)) {
          tied.add(names.get(a));
        }
      }
    }
    return tied;
  }
}
