package org.quasipotential.solver;

/**
 * Explicit steps that adapt, so that rotation needs no setting. An instance serves one thread.
 *
 * <p>Kutta's third-order method gives the end point. The action ∫ p·ẋ − H dt is then taken along
 * the cubic that joins the two ends with their velocities. Action and end point so belong to one
 * curve, and since the action is stationary, the error in position hardly enters it. What is left
 * is the quadrature's error, so that is of sixth order: Lobatto's rule with four points. All
 * weights are positive; with negative ones, roughness in p grows from pass to pass.
 */
final class Stride implements Gait {
  /** Lobatto's first inner point; the second is as far from the end. */
  private static final double INNER = 0.5 - Math.sqrt(0.05);

  private static final int MAX_REJECTIONS = 40;

  /** What came of trying a step. */
  private enum Attempt {
    TAKEN,
    TOO_LONG,
    OFF_THE_GRID
  }

  private final Steering flow;
  private final double tolerance;

  /** The longest step, in mesh steps. */
  private final double reach;

  /** The step's mean velocity. */
  private double meanX;

  private double meanY;
  private double meanZ;

  /** The velocity at its end. */
  private double endX;

  private double endY;
  private double endZ;

  /** The square of the most that the cubic's velocity differed from the flow's. */
  private double defect;

  /** Strides that each stray by about {@code tolerance} mesh steps. */
  Stride(Steering flow, double tolerance, double reach) {
    this.reach = reach;
    this.flow = flow;
    this.tolerance = tolerance;
  }

  @Override
  public boolean step(Trace trace) {
    double speed = trace.speed();
    double h = trace.dt * speed < reach ? trace.dt : reach / speed;
    for (int rejections = 0; rejections < MAX_REJECTIONS; rejections++) {
      Attempt attempt = attempt(trace, h);
      if (attempt == Attempt.TAKEN) {
        return true;
      } else if (attempt == Attempt.OFF_THE_GRID) {
        if (h * speed < 1e-3) {
          trace.cost = Double.NaN;
          trace.reset();
          return false;
        }
        h *= 0.2;
      } else if (h * speed < 0.1 * Zigzag.ZIG && trace.slide()) {
        return true;
      } else {
        h = Math.max(0.2 * h, Math.min(0.7 * h, trace.dt));
      }
    }
    return false;
  }

  /** Takes a step of time h if it is accurate enough, and proposes the next. */
  private Attempt attempt(Trace t, double h) {
    Steering f = flow;
    f.steer(t.x - h / 2 * t.vx, t.y - h / 2 * t.vy, t.z - h / 2 * t.vz);
    double halfX = f.vx;
    double halfY = f.vy;
    double halfZ = f.vz;
    f.steer(
        t.x - h * (2 * halfX - t.vx), t.y - h * (2 * halfY - t.vy), t.z - h * (2 * halfZ - t.vz));
    double wholeX = f.vx;
    double wholeY = f.vy;
    double wholeZ = f.vz;
    meanX = (t.vx + 4 * halfX + wholeX) * (1.0 / 6);
    meanY = (t.vy + 4 * halfY + wholeY) * (1.0 / 6);
    meanZ = (t.vz + 4 * halfZ + wholeZ) * (1.0 / 6);
    f.at(t.x - h * meanX, t.y - h * meanY, t.z - h * meanZ);
    endX = f.vx;
    endY = f.vy;
    endZ = f.vz;
    double distance = h * Trace.length(meanX, meanY, meanZ);
    double allowed = tolerance * (distance < 1 ? 0.02 + distance : 1);
    double ratio = h * Trace.length(endX - wholeX, endY - wholeY, endZ - wholeZ) / allowed;
    if (Double.isNaN(ratio) || !Double.isFinite(f.cost)) {
      return Attempt.OFF_THE_GRID;
    }
    // A cheap stand-in for the inverse cube root.
    t.dt = h * (ratio > 4 ? 1.2 / Math.sqrt(ratio) : 1.3 * (1 + 0.25 * ratio) / (0.8 + ratio));
    if (ratio >= 2 || distance >= 2 * reach) {
      return Attempt.TOO_LONG;
    }
    double px = f.px;
    double py = f.py;
    double pz = f.pz;
    double cost = f.cost;
    boolean turned = f.turned;
    defect = 0;
    double inner = rate(t, h, INNER) + rate(t, h, 1 - INNER);
    if (!Double.isFinite(inner)) {
      return Attempt.OFF_THE_GRID;
    }
    // The cubic must follow the flow inside too, or the step has passed over something.
    if (h * h * defect >= allowed * allowed) {
      t.dt = h / 2;
      return Attempt.TOO_LONG;
    }
    f.restore(endX, endY, endZ, px, py, pz, cost, turned);
    t.advance(h * meanX, h * meanY, h * meanZ, Math.max(0, h / 12 * (t.cost + 5 * inner + cost)));
    return Attempt.TAKEN;
  }

  /** p·ẋ − H on the cubic, at the share s of the step. */
  private double rate(Trace t, double h, double s) {
    double leadX = t.vx - meanX;
    double leadY = t.vy - meanY;
    double leadZ = t.vz - meanZ;
    double lagX = endX - meanX;
    double lagY = endY - meanY;
    double lagZ = endZ - meanZ;
    double lead = s * (1 - s) * (1 - s);
    double lag = s * s * (s - 1);
    flow.at(
        t.x - h * (s * meanX + lead * leadX + lag * lagX),
        t.y - h * (s * meanY + lead * leadY + lag * lagY),
        t.z - h * (s * meanZ + lead * leadZ + lag * lagZ));
    lead = (1 - s) * (1 - 3 * s);
    lag = s * (3 * s - 2);
    double offX = meanX + lead * leadX + lag * lagX - flow.vx;
    double offY = meanY + lead * leadY + lag * lagY - flow.vy;
    double offZ = meanZ + lead * leadZ + lag * lagZ - flow.vz;
    defect = Math.max(defect, offX * offX + offY * offY + offZ * offZ);
    return flow.cost + flow.px * offX + flow.py * offY + flow.pz * offZ;
  }
}
