package org.quasipotential.solver;

/**
 * A point that moves backward along {@link Steering}'s flow and adds up the action. It takes {@link
 * Stride}s, but {@link Glide}s along a slow manifold and {@link Zigzag}s along a jump in the drift.
 * An instance serves one thread.
 */
final class Trace {
  double x;
  double y;
  double z;
  double action;

  /** The flow's velocity, momentum and cost at the point. */
  double vx;

  double vy;
  double vz;
  double px;
  double py;
  double pz;
  double cost;

  /** The length of the last step, in mesh steps. */
  double moved;

  /** The length of all steps, in which a zigzag counts for little. Its user clears this. */
  double length;

  /** How often a wall has turned the trace. Its user clears this. */
  int turns;

  /** The time that the next explicit step tries first. One trace hands it to the next. */
  double dt;

  private final Steering flow;
  private final Stride stride;
  private final Glide glide;
  private final Zigzag zigzag;
  private Gait gait;

  /** Its strides are longer and less exact on a hurried grid, whose own error is larger. */
  Trace(Steering flow, Grid grid) {
    this.flow = flow;
    double tolerance = Math.min(0.3, (grid.haste.hurries() ? 12 : 3) / grid.radius());
    stride =
        new Stride(flow, tolerance, Math.max(6, grid.haste.hurries() ? 0.3 * grid.radius() : 0));
    glide = new Glide(flow);
    zigzag = new Zigzag(flow, grid);
    gait = stride;
  }

  /** Forgets the time step. */
  void reset() {
    dt = Double.POSITIVE_INFINITY;
  }

  /** Goes to a point, with so much action spent already. */
  void start(double x0, double y0, double z0, double spent) {
    x = x0;
    y = y0;
    z = z0;
    action = spent;
    gait = stride;
    flow.at(x, y, z);
    takeFlow();
  }

  /** Takes one step, unless the flow is 0 or not finite. Returns whether it did. */
  boolean step() {
    if (!(speed() > 0) || isLost()) {
      return false;
    }
    if (gait != stride && gait.step(this)) {
      return true;
    }
    gait = stride;
    return stride.step(this);
  }

  /** Goes on by implicit steps, for as long as they succeed. */
  void glide() {
    gait = glide;
    glide.begin(dt);
  }

  /** Takes a step along a jump in the drift, if there is one just ahead, and keeps to it. */
  boolean slide() {
    if (!zigzag.begin(this)) {
      return false;
    }
    gait = zigzag;
    return zigzag.step(this);
  }

  /** Whether the trace is caught on a jump in the drift, and moves along it. */
  boolean isSliding() {
    return gait == zigzag && zigzag.isCaught();
  }

  /** Whether the trace has come to where the steering or the model is unknown. */
  boolean isLost() {
    return !Double.isFinite(cost);
  }

  double speed() {
    return length(vx, vy, vz);
  }

  /** Moves back by a displacement, to the point where the flow now stands. */
  void advance(double dx, double dy, double dz, double spent) {
    x -= dx;
    y -= dy;
    z -= dz;
    action += spent;
    moved = length(dx, dy, dz);
    length += moved;
    turns += flow.turned ? 1 : 0;
    takeFlow();
  }

  private void takeFlow() {
    vx = flow.vx;
    vy = flow.vy;
    vz = flow.vz;
    px = flow.px;
    py = flow.py;
    pz = flow.pz;
    cost = flow.cost;
  }

  static double length(double dx, double dy, double dz) {
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }
}
