package org.quasipotential.dynamics;

import java.util.Random;
import org.quasipotential.model.Box;
import org.quasipotential.numerics.Matrices;

/**
 * Points from which to search, the same in every run: in the model's box, or else at distances that
 * span decades. Amounts are spread on a log scale, and stay within their conserved totals.
 */
final class Starts {
  private final Dynamics dynamics;
  private final double[] scale;
  private final Random random = new Random(1);
  private int count;

  /** It keeps the scale's array. */
  Starts(Dynamics dynamics, double[] scale) {
    this.dynamics = dynamics;
    this.scale = scale;
  }

  /** One of so many things. */
  int pick(int size) {
    return random.nextInt(size);
  }

  /** A point somewhere between two others. */
  double[] between(double[] one, double[] other) {
    double[] image = Angles.near(other, one, dynamics.periods);
    return Matrices.between(one, image, random.nextDouble(0.1, 0.9));
  }

  /** The next point, placed with regard to a state that is known. */
  double[] next(double[] base) {
    Box domain = dynamics.model.domain();
    double[] x = domain != null ? inside(domain) : about(base);
    count++;
    dynamics.walls.fit(x, Math.pow(10, random.nextDouble(-3, -0.1)));
    return dynamics.walls.admit(x) ? x : dynamics.walls.within(base, x, 0.05);
  }

  private double[] inside(Box domain) {
    double[] x = domain.min();
    for (int a = 0; a < x.length; a++) {
      x[a] = dynamics.walls.confined()[a] ? Math.max(0, x[a]) : x[a];
      boolean logarithmic = dynamics.isAmount(a) && x[a] >= 0 && count % 3 == 2;
      double share = logarithmic ? Math.pow(10, -4 * random.nextDouble()) : random.nextDouble();
      x[a] += share * (domain.max(a) - x[a]);
    }
    return x;
  }

  private double[] about(double[] base) {
    double radius = Math.pow(2, random.nextDouble(-2, count % 4 == 3 ? 6 : 2));
    double level = random.nextDouble(-1.5, 1.5);
    double decades = 1 + count % 3;
    double[] x = base.clone();
    for (int a = 0; a < x.length; a++) {
      double u = random.nextDouble(-1, 1);
      if (dynamics.periods[a] > 0) {
        x[a] += u * dynamics.periods[a] / 2;
      } else if (dynamics.walls.confined()[a] || (dynamics.isAmount(a) && count % 2 == 0)) {
        x[a] = scale[a] * Math.pow(10, level + decades * (u - 0.3));
      } else {
        x[a] += radius * u * scale[a];
      }
    }
    return x;
  }
}
