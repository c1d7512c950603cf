package org.quasipotential.solver;

import org.quasipotential.mesh.Blocks;

/**
 * The flow v = b + Dp that an estimate p of ∇U prescribes, and the action that it costs. Whatever p
 * is, the flow's path is a real path with that action, so U is not above it; and the excess is
 * quadratic in the error of p. An instance serves one thread.
 */
final class Steering {
  /** The entries of the gradient between two layers of a block. */
  private static final int LAYER = 3 * Blocks.EDGE * Blocks.EDGE;

  /** The velocity at the last point, in steps per unit of time. */
  double vx;

  double vy;
  double vz;

  /** The estimate p there. */
  double px;

  double py;
  double pz;

  /** The action per unit of time there; NaN where p or the model is unknown. */
  double cost;

  /** Whether a wall turned the flow there. */
  boolean turned;

  /** How many steps outside the box the walls stand. */
  double leeway;

  /** The share of the estimate that steers: 1, or 0 for the free flow. */
  double trust = 1;

  private final Medium medium;
  private final Blocks blocks;
  private final float[] gradient;
  private final int lastI;
  private final int lastJ;
  private final int lastK;
  private final boolean planar;
  private double shiftX;
  private double shiftY;
  private double shiftZ;

  Steering(Medium medium, Grid grid) {
    this.medium = medium;
    blocks = grid.blocks;
    gradient = grid.slopes.gradient;
    lastI = grid.mesh.nodes(0) - 1;
    lastJ = grid.mesh.nodes(1) - 1;
    lastK = grid.mesh.nodes(2) - 1;
    planar = lastK == 0;
  }

  /** From now on reads p so many steps to a side: 0 and 1 are −x and +x, and so on to 5. */
  void lean(int side, double steps) {
    double signed = (side & 1) == 0 ? -steps : steps;
    shiftX = side >> 1 == 0 ? signed : 0;
    shiftY = side >> 1 == 1 ? signed : 0;
    shiftZ = side >> 1 == 2 ? signed : 0;
  }

  /** Goes back to a point at which the flow was so. */
  void restore(
      double vx,
      double vy,
      double vz,
      double px,
      double py,
      double pz,
      double cost,
      boolean turned) {
    this.vx = vx;
    this.vy = vy;
    this.vz = vz;
    this.px = px;
    this.py = py;
    this.pz = pz;
    this.cost = cost;
    this.turned = turned;
  }

  /** Evaluates the flow at a fractional index, but not its cost. */
  void steer(double x, double y, double z) {
    turned = false;
    interpolate(x + shiftX, y + shiftY, z + shiftZ);
    px *= trust;
    py *= trust;
    pz *= trust;
    medium.moveTo(x, y, z);
    push();
    double low = 1 - leeway;
    if (x < low
        || y < low
        || x + low > lastI
        || y + low > lastJ
        || (!planar && (z < low || z + low > lastK))) {
      keepInside(x, y, z);
    }
  }

  /** Evaluates the flow and its cost at a fractional index. */
  void at(double x, double y, double z) {
    steer(x, y, z);
    Medium m = medium;
    // At the best pace the path costs ½pᵀDp − ½(‖v‖ − ‖b‖)², with ‖v‖² = ‖b‖² + 2H. Written so, it
    // stays accurate where D is nearly singular, and is plain ½pᵀDp where D is singular.
    double effort = px * (vx - m.bx) + py * (vy - m.by) + pz * (vz - m.bz);
    double twiceH = 2 * (px * m.bx + py * m.by + pz * m.bz) + effort;
    double drift = m.inner(m.bx, m.by, m.bz, m.bx, m.by, m.bz);
    double sum = 2 * drift + twiceH + 2 * Math.sqrt(Math.abs(drift * (drift + twiceH)));
    cost = 0.5 * (sum > 0 ? effort - twiceH * twiceH / sum : effort);
  }

  /**
   * By how much U rises from a point at which its gradient is known to one nearby. The curvature
   * comes from the estimate. NaN if the drift jumps between them, since U then has a corner.
   */
  double rise(double[] from, double[] gradient, double[] to) {
    double[] gap = {to[0] - from[0], to[1] - from[1], to[2] - from[2]};
    double[][] b = new double[3][];
    double[] slopes = new double[3];
    for (int n = 0; n < 3; n++) {
      double x = from[0] + n * gap[0] / 2;
      double y = from[1] + n * gap[1] / 2;
      double z = from[2] + n * gap[2] / 2;
      interpolate(x, y, z);
      slopes[n] = px * gap[0] + py * gap[1] + pz * gap[2];
      medium.moveTo(x, y, z);
      b[n] = new double[] {medium.bx, medium.by, medium.bz};
    }
    double change = 0;
    double bend = 0;
    double rise = (slopes[2] - slopes[0]) / 2;
    for (int a = 0; a < 3; a++) {
      change += Math.abs(b[2][a] - b[0][a]);
      bend += Math.abs(b[2][a] - 2 * b[1][a] + b[0][a]);
      rise += gradient[a] * gap[a];
    }
    return bend <= 0.2 * change ? rise : Double.NaN;
  }

  private void push() {
    Medium m = medium;
    vx = m.bx + m.dxx * px;
    vy = m.by + m.dyy * py;
    vz = m.bz + m.dzz * pz;
    if (!m.diagonal) {
      vx += m.dxy * py + m.dxz * pz;
      vy += m.dxy * px + m.dyz * pz;
      vz += m.dxz * px + m.dyz * py;
    }
  }

  /** Adds to p so that, backward in time, the flow slides along a wall rather than through it. */
  private void keepInside(double x, double y, double z) {
    px += brake(x, lastI, vx, medium.dxx);
    push();
    py += brake(y, lastJ, vy, medium.dyy);
    push();
    pz += planar ? 0 : brake(z, lastK, vz, medium.dzz);
    push();
  }

  /** The change in p that slows the approach to a wall, linearly over the last step before it. */
  private double brake(double position, int last, double velocity, double diffusion) {
    double room = leeway + (velocity > 0 ? position : last - position);
    if (room >= 1 || !(diffusion > 0) || velocity == 0) {
      return 0;
    }
    turned = true;
    return (room - 1) * velocity / diffusion;
  }

  /** Sets p from the corners of the point's cell: trilinear, and extrapolated outside the box. */
  private void interpolate(double x, double y, double z) {
    int i = cell(x, lastI);
    int j = cell(y, lastJ);
    int k = planar ? 0 : cell(z, lastK);
    int a = 3 * blocks.address(i, j, k);
    int b = a + 3;
    int c = a + 3 * Blocks.EDGE;
    int d = c + 3;
    // Most cells lie within one block, where the corners need no looking up.
    if ((i & 7) == 7 || (j & 7) == 7) {
      b = 3 * blocks.address(i + 1, j, k);
      c = 3 * blocks.address(i, j + 1, k);
      d = 3 * blocks.address(i + 1, j + 1, k);
    }
    float s = (float) (x - i);
    float t = (float) (y - j);
    float wd = s * t;
    float wb = s - wd;
    float wc = t - wd;
    float wa = 1 - s - wc;
    float[] g = gradient;
    float gx = wa * g[a] + wb * g[b] + (wc * g[c] + wd * g[d]);
    float gy = wa * g[a + 1] + wb * g[b + 1] + (wc * g[c + 1] + wd * g[d + 1]);
    float gz = 0;
    if (!planar) {
      gz = wa * g[a + 2] + wb * g[b + 2] + (wc * g[c + 2] + wd * g[d + 2]);
      if ((k & 7) == 7) {
        a = 3 * blocks.address(i, j, k + 1);
        b = 3 * blocks.address(i + 1, j, k + 1);
        c = 3 * blocks.address(i, j + 1, k + 1);
        d = 3 * blocks.address(i + 1, j + 1, k + 1);
      } else {
        a += LAYER;
        b += LAYER;
        c += LAYER;
        d += LAYER;
      }
      float r = (float) (z - k);
      gx += r * (wa * g[a] + wb * g[b] + (wc * g[c] + wd * g[d]) - gx);
      gy += r * (wa * g[a + 1] + wb * g[b + 1] + (wc * g[c + 1] + wd * g[d + 1]) - gy);
      gz += r * (wa * g[a + 2] + wb * g[b + 2] + (wc * g[c + 2] + wd * g[d + 2]) - gz);
    }
    px = gx;
    py = gy;
    pz = gz;
    if (Float.isNaN(gx)) {
      interpolateAtRim(i, j, k, x - i, y - j, planar ? 0 : z - k);
    }
  }

  /** The first node of the cell that is nearest to an index. */
  private static int cell(double index, int last) {
    int node = (int) index;
    return node < 0 ? 0 : node < last ? node : last - 1;
  }

  /** The weighted mean over the corners that have a value; NaN if none has. */
  private void interpolateAtRim(int i, int j, int k, double s, double t, double r) {
    float[] g = gradient;
    double total = 0;
    double gx = 0;
    double gy = 0;
    double gz = 0;
    for (int corner = 0; corner < (planar ? 4 : 8); corner++) {
      int di = corner & 1;
      int dj = corner >> 1 & 1;
      int dk = corner >> 2;
      int at = 3 * blocks.address(i + di, j + dj, k + dk);
      if (!Float.isNaN(g[at])) {
        double weight =
            Math.abs((di == 0 ? 1 - s : s) * (dj == 0 ? 1 - t : t) * (dk == 0 ? 1 - r : r)) + 1e-9;
        total += weight;
        gx += weight * g[at];
        gy += weight * g[at + 1];
        gz += weight * g[at + 2];
      }
    }
    px = gx / total;
    py = gy / total;
    pz = gz / total;
  }
}
