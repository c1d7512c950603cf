package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/**
 * The attractor's surroundings as its linearisation shapes them. A radius r stands for the set
 * where the quadratic approximation of U is at most r².
 */
final class Neighbourhood {
  /** The share of the drift that its nonlinear terms may have within the linear radius. */
  private static final double NONLINEAR = 0.1;

  private final Attractor attractor;
  private final Well well;
  private final double[] spread;
  private final int n;

  Neighbourhood(Model model, Attractor attractor) {
    this.attractor = attractor;
    spread = attractor.spread();
    n = spread.length;
    well = new Well(new Dynamics(model, spread), attractor);
  }

  /** The box around the set of a radius. */
  Box box(double radius) {
    double[][] bounds = Boxes.bounds(Arrays.asList(attractor.points()));
    return new Box(
        Matrices.plus(bounds[0], -radius, spread), Matrices.plus(bounds[1], radius, spread));
  }

  /**
   * The radius to show if there is no exit: four times that at which the drift or the noise stops
   * being that of the linearisation, and 1 if they never do. For a cycle it is half its size.
   */
  double showRadius() {
    if (well.isCycle()) {
      double[][] bounds = Boxes.bounds(Arrays.asList(attractor.points()));
      return well.dynamics().distance(bounds[0], bounds[1]) / (2 * Math.sqrt(n));
    }
    double rounding = 1e-9 * well.dynamics().norm(attractor.point());
    List<double[]> directions = directions();
    int linear = 0;
    for (double radius = Math.max(0x1p-50, rounding); radius < 0x1p50; radius *= 2) {
      double departure = departure(directions, radius);
      if (linear >= 3 && !(departure < NONLINEAR)) {
        return 4 * radius;
      }
      linear = departure < NONLINEAR ? linear + 1 : 0;
    }
    return Math.max(1, 4e3 * rounding);
  }

  /**
   * How far b(x + δ) − b(x) is from twice its value at δ/2, which unlike the Jacobian makes sense
   * at a kink too. A change in the noise counts as well.
   */
  private double departure(List<double[]> directions, double radius) {
    Dynamics dynamics = well.dynamics();
    double[] centre = attractor.point();
    double[] noise = dynamics.diffusion(centre);
    double[] rest = dynamics.drift(centre);
    double departure = 0;
    // Where a variable has no noise of its own, the work is 0 in some directions.
    double mostWork = 0;
    double mostLouder = 0;
    for (double[] direction : directions) {
      double[] x = Matrices.plus(centre, radius, direction);
      double[] half = dynamics.drift(Matrices.between(centre, x, 0.5));
      double[] bend = Matrices.plus(Matrices.plus(dynamics.drift(x), -2, half), 1, rest);
      double[] gradient = well.at(x).gradient();
      double work = Matrices.form(noise, gradient);
      double size = dynamics.norm(bend) / dynamics.norm(Matrices.minus(half, rest)) / 2;
      double louder = Matrices.form(dynamics.diffusion(x), gradient) - work;
      departure = Math.max(departure, size);
      mostWork = Math.max(mostWork, work);
      mostLouder = Math.max(mostLouder, Math.abs(louder));
    }
    return Math.max(departure, mostLouder / mostWork / 4);
  }

  /** To where the set of radius 1 touches each face of its box, and to a small box's corners. */
  private List<double[]> directions() {
    List<double[]> directions = new ArrayList<>();
    double[] covariance = Matrices.inverse(well.hessian(attractor.point()));
    for (int a = 0; a < n; a++) {
      double[] row = Arrays.copyOfRange(covariance, a * n, a * n + n);
      directions.add(Matrices.times(spread[a] / row[a], row));
      directions.add(Matrices.times(-spread[a] / row[a], row));
    }
    for (int corner = 0; corner < 1 << n && n <= 3; corner++) {
      double[] direction = new double[n];
      for (int a = 0; a < n; a++) {
        direction[a] = ((corner >> a & 1) == 0 ? -0.6 : 0.6) * spread[a];
      }
      directions.add(direction);
    }
    return directions;
  }
}
