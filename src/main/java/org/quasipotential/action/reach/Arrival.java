package org.quasipotential.action.reach;

import java.util.Arrays;
import org.quasipotential.numerics.Matrices;

/**
 * A path of locally least action to given coordinates y, and that action W to second order in y. It
 * does not change, and neither may its arrays be changed.
 */
public final class Arrival {
  final Ascent path;

  /** For each coordinate, how all nodes move with it. They only start the next path. */
  final float[][] tangents;

  private final Origin origin;
  private final double[] y;
  private final double value;
  private final double[] gradient;
  private final double[] hessian;

  Arrival(
      Origin origin,
      Ascent path,
      float[][] tangents,
      double[] y,
      double value,
      double[] gradient,
      double[] hessian) {
    this.origin = origin;
    this.path = path;
    this.tangents = tangents;
    this.y = y;
    this.value = value;
    this.gradient = gradient;
    this.hessian = hessian;
  }

  /** Where the path starts. */
  public Origin origin() {
    return origin;
  }

  /** Where it ends. Angles are unwrapped along the path. */
  public double[] y() {
    return y;
  }

  /** Whether it got to the coordinates that it was sent to. */
  public boolean endsAt(double[] wanted) {
    return Arrays.equals(y, wanted);
  }

  /** The state at which it ends. */
  public double[] end() {
    return path.point(path.last());
  }

  /** W: the origin's height and the path's action. */
  public double value() {
    return value;
  }

  /** ∇W. */
  public double[] gradient() {
    return gradient;
  }

  /** ∇²W, row by row. */
  public double[] hessian() {
    return hessian;
  }

  /** W to second order, at an offset from y. */
  public double predict(double[] offset) {
    return value + Matrices.dot(gradient, offset) + Matrices.form(hessian, offset) / 2;
  }

  /** About how much memory it takes, in bytes. */
  public long bytes() {
    return 400 + path.x().length * (16L + 4L * y.length);
  }
}
