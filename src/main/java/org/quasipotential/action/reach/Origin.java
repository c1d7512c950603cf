package org.quasipotential.action.reach;

import java.util.Arrays;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Cholesky;
import org.quasipotential.numerics.Lyapunov;
import org.quasipotential.numerics.Matrices;

/**
 * Where paths start: an attractor, or a saddle that was reached from one. A path lingers there for
 * ever, so its first part is replaced by the quadratic Q of the linearised flow. Any thread may use
 * an origin.
 */
public abstract sealed class Origin permits PointOrigin, CycleOrigin {
  /**
   * The faint noise alone would spread the attractor by this share of its variance. Where the noise
   * is regular, far less will do.
   */
  private static final double FAINT = 3e-5;

  /**
   * The rates of the linearised flow.
   *
   * @param slow the least rate of approach or departure
   * @param turning the greatest rate of a turning that lasts about that long
   */
  record Rates(double slow, double turning, double fast) {}

  private final Model model;
  private final boolean[] positive;
  private final double height;

  Origin(Model model, boolean[] positive, double height) {
    this.model = model;
    this.positive = positive;
    this.height = height;
  }

  /**
   * An attractor at which W has the given height.
   *
   * @param positive the variables that no path takes to 0 or below
   */
  public static Origin attractor(Model model, Invariant set, boolean[] positive, double height) {

    return set instanceof Orbit orbit
        ? new CycleOrigin(model, positive, height, orbit)
        : new PointOrigin(model, positive, height, (Equilibrium) set, null);
  }

  /** Whether noise spreads an attractor in every direction, as it must for an origin. */
  public static boolean canLeave(Model model, Invariant set) {
    int n = model.dimension();
    double[] diffusion = new double[n * n];
    model.diffusion(set.point(), diffusion);
    double[] spread =
        set instanceof Equilibrium point ? Lyapunov.solve(point.jacobian(), diffusion) : null;
    for (int i = 0; i < n; i++) {
      if ((spread != null && !(spread[i * n + i] > 0))
          || (model.space().isConfined(i) && set.point()[i] <= 0)) {
        return false;
      }
    }
    return true;
  }

  /** A saddle with one unstable direction, which is reached from here at the given height. */
  public Origin saddle(Equilibrium saddle, double atHeight) {
    return new PointOrigin(model, positive, atHeight, saddle, this);
  }

  /** W at the origin. */
  public double height() {
    return height;
  }

  /** The equilibrium or orbit. */
  public abstract Invariant set();

  /** How far one of some coordinates strays from a state of the origin at ε = 1. */
  public double deviation(Coordinates coordinates, int axis) {
    double[] slopes = target(coordinates).slopes(set().point())[axis];
    return Math.sqrt(Matrices.form(covariance(), slopes));
  }

  /** Whether some coordinates are finite and vary independently here. */
  public boolean spans(Coordinates coordinates) {
    double[][] slopes = target(coordinates).slopes(set().point());
    double[][] responses = new double[slopes.length][];
    Arrays.setAll(responses, a -> Matrices.apply(covariance(), slopes[a]));
    double[] products = Hold.products(slopes, responses);
    for (int a = 0; a < slopes.length; a++) {
      products[a * slopes.length + a] *= 1 - 1e-9;
    }
    return Matrices.finite(coordinates.at(set().point())) && Cholesky.of(products).definite();
  }

  /** Returns Q(x), and writes its gradient. */
  abstract double cost(double[] x, double[] gradient);

  /** How far off x is, as an action. Unlike Q, it grows along a saddle's unstable direction. */
  double distance(double[] x) {
    return cost(x, new double[x.length]);
  }

  /** ∇²Q. */
  abstract double[] hessian(double[] x);

  /** About where the most likely path to x was some time earlier. */
  abstract double[] before(double[] x, double time);

  /** The covariance of x about the attractor at ε = 1; for a saddle, about the one before it. */
  abstract double[] covariance();

  abstract Rates rates();

  /** An estimate of Q's error at x: H(x, ∇Q) is 0 for the true U. */
  double error(double[] x) {
    double[] gradient = new double[x.length];
    cost(x, gradient);
    return Math.abs(model.hamiltonian().value(x, gradient)) / (3 * rates().slow());
  }

  /** From one point to another, the short way round any angle. */
  final double[] offset(double[] from, double[] to) {
    double[] offset = Matrices.minus(to, from);
    for (int i = 0; i < offset.length; i++) {
      double period = model.space().period(i);
      offset[i] = period > 0 ? Math.IEEEremainder(offset[i], period) : offset[i];
    }
    return offset;
  }

  final Model model() {
    return model;
  }

  final boolean[] positive() {
    return positive;
  }

  final Lagrangian lagrangian() {
    double[] holding = Matrices.times(2 * rates().slow(), covariance());
    double[] diffusion = new double[holding.length];
    model.diffusion(set().point(), diffusion);
    boolean regular = Cholesky.of(Matrices.plus(diffusion, -FAINT, holding)).definite();
    return new Lagrangian(model, Matrices.times(regular ? 1e-4 * FAINT : FAINT, holding));
  }

  final Target target(Coordinates coordinates) {
    int n = model.dimension();
    double[] covariance = covariance();
    double[] lengths = new double[n];
    Arrays.setAll(lengths, i -> Math.sqrt(covariance[i * n + i]));
    boolean[] logged = new boolean[n];
    for (int i = 0; i < n; i++) {
      logged[i] = positive[i] && coordinates.takesLog(i);
    }
    return new Target(coordinates, positive, logged, lengths);
  }
}
