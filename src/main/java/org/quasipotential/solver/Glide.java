package org.quasipotential.solver;

import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/**
 * Implicit Euler steps for a trace on the slow manifold of a stiff system, where explicit steps
 * would be as many as the ratio of its time scales. An instance serves one thread.
 */
final class Glide implements Gait {
  /** The length of a step, in mesh steps. */
  private static final double STRIDE = 0.25;

  /** The greatest change of the velocity in one step, as a share of it. */
  private static final double BEND = 0.3;

  private static final double NUDGE = 0.01;
  private static final double CONVERGED = 1e-4;
  private static final int MAX_ITERATIONS = 6;
  private static final int MAX_REJECTIONS = 6;

  private final Steering flow;
  private final DMatrix3x3 jacobian = new DMatrix3x3();
  private final DMatrix3x3 matrix = new DMatrix3x3();
  private final DMatrix3x3 inverse = new DMatrix3x3();
  private final DMatrix3 shift = new DMatrix3();
  private final DMatrix3 residual = new DMatrix3();
  private final DMatrix3 correction = new DMatrix3();

  /** The velocity of the last step, which lacks the flow's fast jitter. */
  private final DMatrix3 slow = new DMatrix3();

  private double dt;
  private boolean begun;

  Glide(Steering flow) {
    this.flow = flow;
  }

  /** Starts from the explicit method's time step. */
  void begin(double explicit) {
    dt = 4 * explicit;
    begun = false;
  }

  @Override
  public boolean step(Trace trace) {
    linearise(trace.x, trace.y, trace.z);
    double px = flow.px;
    double py = flow.py;
    double pz = flow.pz;
    for (int rejections = 0; rejections < MAX_REJECTIONS; rejections++, dt /= 3) {
      if (!solve(trace.x, trace.y, trace.z)) {
        continue;
      }
      double length = Trace.length(shift.a1, shift.a2, shift.a3);
      double change =
          Trace.length(shift.a1 - dt * slow.a1, shift.a2 - dt * slow.a2, shift.a3 - dt * slow.a3);
      double excess = Math.max(length / STRIDE, begun ? change / (BEND * length) : 0);
      if (excess < 2) {
        // The trapezoid rule for ∫ p·dx, less H dt, where the flow's cost is p·v − H.
        double work = (px + flow.px) * shift.a1 + (py + flow.py) * shift.a2;
        work += (pz + flow.pz) * shift.a3;
        double power = flow.px * flow.vx + flow.py * flow.vy + flow.pz * flow.vz;
        trace.advance(shift.a1, shift.a2, shift.a3, work / 2 + dt * (flow.cost - power));
        CommonOps_DDF3.scale(1 / dt, shift, slow);
        dt /= Math.max(excess, 0.25);
        begun = true;
        return true;
      }
    }
    return false;
  }

  /** Sets the flow's Jacobian by differences, and leaves the flow at the point. */
  private void linearise(double x, double y, double z) {
    for (int a = 0; a < 3; a++) {
      flow.steer(a == 0 ? x + NUDGE : x, a == 1 ? y + NUDGE : y, a == 2 ? z + NUDGE : z);
      jacobian.set(0, a, flow.vx / NUDGE);
      jacobian.set(1, a, flow.vy / NUDGE);
      jacobian.set(2, a, flow.vz / NUDGE);
    }
    flow.at(x, y, z);
    for (int a = 0; a < 3; a++) {
      jacobian.set(0, a, jacobian.get(0, a) - flow.vx / NUDGE);
      jacobian.set(1, a, jacobian.get(1, a) - flow.vy / NUDGE);
      jacobian.set(2, a, jacobian.get(2, a) - flow.vz / NUDGE);
    }
  }

  /** Solves shift = dt·v(point − shift), and leaves the flow at that end. */
  private boolean solve(double x, double y, double z) {
    CommonOps_DDF3.scale(dt, jacobian, matrix);
    matrix.a11 += 1;
    matrix.a22 += 1;
    matrix.a33 += 1;
    if (!CommonOps_DDF3.invert(matrix, inverse)) {
      return false;
    }
    CommonOps_DDF3.scale(begun ? dt : 0, slow, shift);
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      flow.at(x - shift.a1, y - shift.a2, z - shift.a3);
      residual.setTo(dt * flow.vx - shift.a1, dt * flow.vy - shift.a2, dt * flow.vz - shift.a3);
      CommonOps_DDF3.mult(inverse, residual, correction);
      double size = Trace.length(shift.a1, shift.a2, shift.a3) / STRIDE;
      if (Trace.length(correction.a1, correction.a2, correction.a3) < CONVERGED * size) {
        return Double.isFinite(flow.cost);
      }
      CommonOps_DDF3.addEquals(shift, correction);
    }
    return false;
  }
}
