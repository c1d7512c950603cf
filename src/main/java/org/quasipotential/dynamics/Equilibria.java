package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/** Finds zeros of the drift by Newton's method. */
public final class Equilibria {
  /** Zeros closer than this, in scales, are one. */
  static final double SAME = 1e-6;

  /** A curve of equilibria is represented by this many of its points. */
  private static final int MOST_DEGENERATE = 8;

  private static final int ITERATIONS = 100;

  private Equilibria() {}

  /**
   * The equilibrium that Newton's method reaches from a guess.
   *
   * @param scale a typical length of each variable, such as the box's widths
   */
  public static Optional<Equilibrium> near(Model model, double[] guess, double[] scale) {
    double[] x = zero(model, guess, scale);
    return x == null ? Optional.empty() : Optional.of(Linearisation.at(model, x, scale));
  }

  /**
   * The equilibria in a box or on its faces that are reached from a grid of 33² or 11³ guesses, in
   * the order of their coordinates.
   */
  public static List<Equilibrium> within(Model model, Box box) {
    double[] scale = Scales.of(box);
    List<Equilibrium> found = new ArrayList<>();
    int degenerate = 0;
    for (double[] guess : grid(box, box.dimension() == 2 ? 33 : 11)) {
      double[] x = zero(model, guess, scale);
      if (x != null && box.contains(x) && isNew(x, found, scale)) {
        Equilibrium equilibrium = Linearisation.at(model, x, scale);
        if (equilibrium.hyperbolic()
            || (vanishesNear(model, x, scale) && degenerate++ < MOST_DEGENERATE)) {
          found.add(equilibrium);
        }
      }
    }
    found.sort((one, other) -> compare(one.point(), other.point(), scale));
    return List.copyOf(found);
  }

  /** Whether b tends to 0 at x. In the middle of a jump it is 0 only by convention. */
  private static boolean vanishesNear(Model model, double[] x, double[] scale) {
    for (int corner = 0; corner < 1 << x.length; corner++) {
      double near =
          Scales.norm(Linearisation.drift(model, Scales.corner(x, corner, 1e-8, scale)), scale);
      double far =
          Scales.norm(Linearisation.drift(model, Scales.corner(x, corner, 1e-3, scale)), scale);
      if (near > far / 2) {
        return false;
      }
    }
    return true;
  }

  /** Orders points by their coordinates, passing over differences that are only rounding. */
  static int compare(double[] x, double[] y, double[] scale) {
    int order = 0;
    for (int a = 0; a < scale.length && order == 0; a++) {
      order = Long.compare(Math.round(1e7 * x[a] / scale[a]), Math.round(1e7 * y[a] / scale[a]));
    }
    return order;
  }

  private static boolean isNew(double[] x, List<Equilibrium> found, double[] scale) {
    for (Equilibrium known : found) {
      // Rounding blurs a multiple zero far more than a simple one.
      if (Scales.distance(x, known.points()[0], scale) < (known.hyperbolic() ? SAME : 1e-3)) {
        return false;
      }
    }
    return true;
  }

  /** A regular grid of points, faces included. */
  static List<double[]> grid(Box box, int side) {
    int n = box.dimension();
    List<double[]> points = new ArrayList<>();
    for (int index = 0; index < (n == 2 ? side * side : side * side * side); index++) {
      double[] x = new double[n];
      for (int a = 0, rest = index; a < n; a++, rest /= side) {
        x[a] = box.min(a) + box.width(a) * (rest % side) / (side - 1);
      }
      points.add(x);
    }
    return points;
  }

  /**
   * Newton's method, each step halved until the next correction is smaller. That test, unlike one
   * on |b|, does not depend on how stiff the equations are.
   */
  static double @Nullable [] zero(Model model, double[] guess, double[] scale) {
    double[] x = Arrays.copyOf(guess, model.dimension());
    double[] b = Linearisation.drift(model, x);
    for (int iteration = 0; iteration < ITERATIONS && Matrices.finite(b); iteration++) {
      if (Matrices.largest(b) == 0) {
        return tidied(model, x, scale);
      }
      double[] inverse = Matrices.inverse(Linearisation.jacobianOrMean(model, x, scale));
      double[] step = Matrices.apply(inverse, b);
      double size = Scales.norm(step, scale);
      if (size <= Scales.rounding(x, scale) || !Double.isFinite(size)) {
        return Double.isFinite(size) ? tidied(model, Matrices.plus(x, -1, step), scale) : null;
      }
      boolean moved = false;
      for (double share = 1; share > 1e-3 && !moved; share /= 2) {
        double[] next = Matrices.plus(x, -share, step);
        model.drift(next, b);
        if (Scales.norm(Matrices.apply(inverse, b), scale) < (1 - share / 4) * size) {
          x = next;
          moved = true;
        }
      }
      if (!moved) {
        return size < 1e-9 + 1e3 * Scales.rounding(x, scale) ? tidied(model, x, scale) : null;
      }
    }
    return null;
  }

  /** Makes coordinates that are 0 but for rounding exactly 0, since faces and kinks lie there. */
  private static double[] tidied(Model model, double[] x, double[] scale) {
    double[] tidy = x.clone();
    for (int a = 0; a < x.length; a++) {
      tidy[a] = Math.abs(x[a]) < 1e-14 * scale[a] ? 0 : x[a];
    }
    return Matrices.finite(Linearisation.drift(model, tidy)) ? tidy : x;
  }
}
