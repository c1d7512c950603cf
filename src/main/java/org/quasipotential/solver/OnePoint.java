package org.quasipotential.solver;

import java.util.stream.IntStream;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Drift;

/**
 * The one-point update's action ‖b‖‖Δ‖ − ⟨b, Δ⟩, with b at the segment's midpoint, between one node
 * and each member of a {@link Ball} around it. The march spends half its time here, so constant
 * diagonal noise has a loop of its own, which keeps everything in registers.
 */
final class OnePoint {
  /** The steps that a byte of a packed offset stands for; a look-up beats a conversion. */
  private static final double[] STEPS =
      IntStream.range(0, 256).mapToDouble(code -> code - Ball.BIAS).toArray();

  /** The result for each member of the ball. */
  final double[] actions;

  private final Ball ball;
  private final Mesh mesh;
  private final Medium medium;
  private final Drift drift;
  private final double[] squares;
  private final double[] point = new double[3];
  private final double[] b = new double[3];

  /** 1/D for each axis, in model units. */
  private final double[] weights = new double[3];

  OnePoint(Diffusion process, Mesh mesh, Ball ball) {
    this.ball = ball;
    this.mesh = mesh;
    medium = new Medium(process, mesh);
    drift = process.model().rawDrift();
    actions = new double[ball.members.length];
    squares = new double[actions.length];
    double[] diffusion = {medium.dxx, medium.dyy, medium.dzz};
    for (int a = 0; a < 3; a++) {
      weights[a] = 1 / (diffusion[a] * mesh.step(a) * mesh.step(a));
    }
  }

  /**
   * Fills {@link #actions} for the first {@code count} members; NaN where the model is not finite.
   *
   * @param sign 1 if the segments run from node (i, j, k) to the members, -1 if they run back
   */
  void evaluate(int count, int i, int j, int k, double sign) {
    if (medium.diagonal && evaluateDiagonal(count, i, j, k, sign)) {
      return;
    }
    Medium m = medium;
    for (int n = 0; n < count; n++) {
      int offset = Ball.offset(ball.members[n]);
      double dx = Ball.di(offset);
      double dy = Ball.dj(offset);
      double dz = Ball.dk(offset);
      m.moveTo(i + 0.5 * dx, j + 0.5 * dy, k + 0.5 * dz);
      actions[n] = m.action(sign * dx, sign * dy, sign * dz);
    }
  }

  /** Returns false if it met a NaN, which the general loop may be able to bridge. */
  private boolean evaluateDiagonal(int count, int i, int j, int k, double sign) {
    double x = mesh.coordinate(0, i);
    double y = mesh.coordinate(1, j);
    double z = mesh.coordinate(2, k);
    double wx = weights[0];
    double wy = weights[1];
    double wz = weights[2];
    double hx = mesh.step(0) / 2;
    double hy = mesh.step(1) / 2;
    double hz = mesh.step(2) / 2;
    long[] members = ball.members;
    double[] at = point;
    double[] flow = b;
    double[] results = actions;
    double[] products = squares;
    Drift f = drift;
    for (int n = 0; n < count; n++) {
      int offset = Ball.offset(members[n]);
      double halfX = hx * STEPS[offset & 255];
      double halfY = hy * STEPS[offset >> 8 & 255];
      double halfZ = hz * STEPS[offset >> 16 & 255];
      at[0] = x + halfX;
      at[1] = y + halfY;
      at[2] = z + halfZ;
      f.at(at, flow);
      double bx = flow[0];
      double by = flow[1];
      double bz = flow[2];
      double ex = wx * halfX;
      double ey = wy * halfY;
      double ez = wz * halfZ;
      double speed = wx * bx * bx + wy * by * by + wz * bz * bz;
      if (Double.isNaN(speed)) {
        return false;
      }
      products[n] = (halfX * ex + halfY * ey + halfZ * ez) * speed;
      results[n] = bx * ex + by * ey + bz * ez;
    }
    // On its own, this loop is compiled to vector instructions.
    for (int n = 0; n < count; n++) {
      results[n] = 2 * (Math.sqrt(products[n]) - sign * results[n]);
    }
    return true;
  }
}
