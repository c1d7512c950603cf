package org.quasipotential.solver;

/**
 * Euler steps of fixed length. On a jump in the drift, they cross to and fro and so slide along it.
 * An instance serves one thread.
 */
final class Zigzag implements Gait {
  /** The length of a step, in mesh steps. */
  static final double ZIG = 0.2;

  /** After so many steps in one direction, the trace has left the jump. */
  private static final int STRAIGHT = 3;

  /** The share of a step that counts toward the path's length. */
  private static final double HEADWAY = 0.2;

  private final Steering flow;
  private final Grid grid;
  private int straight;

  Zigzag(Steering flow, Grid grid) {
    this.flow = flow;
    this.grid = grid;
  }

  /** Starts anew if the flow just ahead has another direction but much the same speed. */
  boolean begin(Trace t) {
    double speed = t.speed();
    for (double ahead = 0.1 * ZIG; ahead < 2 * ZIG; ahead *= 10) {
      double h = ahead / speed;
      flow.at(t.x - h * t.vx, t.y - h * t.vy, t.z - h * t.vz);
      if (!(Trace.length(flow.vx, flow.vy, flow.vz) < 3 * speed && alignment(t) < 0.7)) {
        return false;
      }
    }
    straight = 0;
    return true;
  }

  boolean isCaught() {
    return straight < STRAIGHT;
  }

  @Override
  public boolean step(Trace t) {
    if (!isCaught()) {
      return false;
    }
    // Beside the attractor the flow changes quickly.
    double size = grid.isBesideAttractor(grid.cellAt(t.x, t.y, t.z)) ? ZIG / 4 : ZIG;
    double h = size / t.speed();
    flow.at(t.x - h * t.vx, t.y - h * t.vy, t.z - h * t.vz);
    // The trapezoid rule for p·ẋ along the jump, where the two velocities' mean points.
    double turn =
        (flow.px - t.px) * (t.vx + flow.vx)
            + (flow.py - t.py) * (t.vy + flow.vy)
            + (flow.pz - t.pz) * (t.vz + flow.vz);
    straight = alignment(t) > 0.95 ? straight + 1 : 0;
    t.advance(h * t.vx, h * t.vy, h * t.vz, h * (t.cost + turn / 4));
    t.length -= (1 - HEADWAY) * size;
    t.dt = h;
    return true;
  }

  /** The cosine between the trace's velocity and the one that the flow last gave. */
  private double alignment(Trace t) {
    double product = t.vx * flow.vx + t.vy * flow.vy + t.vz * flow.vz;
    return product / (t.speed() * Trace.length(flow.vx, flow.vy, flow.vz));
  }
}
