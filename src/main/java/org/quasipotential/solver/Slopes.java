package org.quasipotential.solver;

import java.util.Arrays;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.support.Workers;

/**
 * What differences tell about U at each node: its gradient, which steers the traces, and where it
 * is too rough to interpolate.
 *
 * <p>U is the least of smooth branches, so its kinks are ridges. Beside one, the gradient is taken
 * from the node's own side.
 */
final class Slopes {
  /** The greatest roughness. */
  static final int ROUGHEST = 48;

  private static final int RUGGED = 8;

  /** How far the slope goes toward the one-sided one, beside a jump in curvature. */
  private static final double SHARP = 0.85;

  /** Three entries for each address, in U per step; NaN where the node has no value. */
  final float[] gradient;

  /** Bit a is set if a kink crosses axis a within a step of the node. */
  final byte[] kinks;

  /**
   * How many steps a trace goes on, to find smoother ground, before it may end beside this node. It
   * grows with the logarithm of the fourth difference, which sets the error of a cubic.
   */
  final short[] roughness;

  private final Blocks blocks;
  private final double[] values;
  private double smooth;
  private double floor;

  Slopes(Blocks blocks, double[] values) {
    if (blocks.capacity() > Integer.MAX_VALUE / 3 - 8) {
      throw new OutOfMemoryError("More nodes are in use than the refinement can address.");
    }
    this.blocks = blocks;
    this.values = values;
    gradient = new float[3 * blocks.capacity()];
    kinks = new byte[blocks.capacity()];
    roughness = new short[blocks.capacity()];
    Arrays.fill(gradient, 0, 3 * blocks.blockSize(), Float.NaN);
  }

  /**
   * Takes the differences anew.
   *
   * @param smooth the fourth difference, as a share of U, that counts as smooth
   * @param floor a value that is added to U for that purpose
   */
  void update(double smooth, double floor, Workers workers) {
    this.smooth = smooth;
    this.floor = floor;
    Arrays.fill(kinks, (byte) 0);
    Arrays.fill(roughness, (short) 0);
    for (int a = 0; a < blocks.mesh().dimension(); a++) {
      int axis = a;
      Lines.along(axis, blocks, workers, () -> new Differences(axis));
    }
  }

  /** The {@link #roughness} of a fourth difference, where U has a value. */
  int roughness(double fourth, double value) {
    double allowed = smooth * (value + floor);
    return fourth > allowed ? Math.min(ROUGHEST, 2 + 3 * Math.getExponent(fourth / allowed)) : 0;
  }

  /** Whether a cubic through a node would ring. */
  boolean isRugged(int address) {
    return kinks[address] != 0 || roughness[address] > RUGGED;
  }

  /** Shifts the gradients around a fractional index by the least that makes them 0 there. */
  void levelAt(double[] index) {
    int dimension = blocks.mesh().dimension();
    int[] corners = new int[1 << dimension];
    double[] weights = new double[corners.length];
    double squares = 0;
    for (int corner = 0; corner < corners.length; corner++) {
      int[] node = new int[3];
      weights[corner] = 1;
      for (int a = 0; a < dimension; a++) {
        node[a] = Math.min(blocks.mesh().nodes(a) - 2, (int) index[a]) + (corner >> a & 1);
        weights[corner] *= 1 - Math.abs(index[a] - node[a]);
      }
      corners[corner] = 3 * blocks.address(node[0], node[1], node[2]);
      squares += weights[corner] * weights[corner];
    }
    for (int a = 0; a < dimension; a++) {
      double slope = 0;
      for (int corner = 0; corner < corners.length; corner++) {
        slope += weights[corner] * gradient[corners[corner] + a];
      }
      for (int corner = 0; corner < corners.length && !Double.isNaN(slope); corner++) {
        gradient[corners[corner] + a] -= (float) (weights[corner] * slope / squares);
      }
    }
  }

  private final class Differences implements Lines.Visitor {
    private final int axis;
    private final double[] u = new double[Lines.LENGTH];

    /** Second differences. */
    private final double[] c = new double[Lines.LENGTH];

    Differences(int axis) {
      this.axis = axis;
    }

    @Override
    public void visit(int[] line) {
      for (int n = 0; n < Lines.LENGTH; n++) {
        u[n] = values[line[n]];
      }
      for (int n = 1; n < Lines.LENGTH - 1; n++) {
        c[n] = u[n - 1] - 2 * u[n] + u[n + 1];
      }
      for (int n = Lines.PAD; n < Lines.PAD + Blocks.EDGE; n++) {
        int at = line[n];
        if (Double.isNaN(u[n])) {
          gradient[3 * at + axis] = Float.NaN;
          continue;
        }
        boolean kink = isKink(n);
        kinks[at] = (byte) (kinks[at] | (kink ? 1 << axis : 0));
        gradient[3 * at + axis] = (float) slope(n, kink);
        double fourth = Math.abs(c[n - 1] - 2 * c[n] + c[n + 1]);
        roughness[at] = (short) Math.max(roughness[at], roughness(fourth, u[n] + Math.abs(c[n])));
      }
    }

    /** A kink shows as a negative second difference far below those two steps to either side. */
    private boolean isKink(int n) {
      if (!(c[n] < 0 && (c[n] < c[n - 1] || c[n] < c[n + 1]))) {
        return false;
      }
      double before = Double.isNaN(c[n - 2]) ? c[n + 2] : c[n - 2];
      double after = Double.isNaN(c[n + 2]) ? c[n - 2] : c[n + 2];
      double usual = Math.min(before, after);
      double margin =
          Math.abs(before - after) + 0.5 * Math.abs(usual) + Math.max(1e-6, smooth / 2) * u[n];
      return usual - c[n] > margin;
    }

    private double slope(int n, boolean kink) {
      double back = u[n] - u[n - 1];
      double ahead = u[n + 1] - u[n];
      if (kink && !Double.isNaN(c[n - 1] + c[n + 1])) {
        return c[n - 1] > c[n + 1] ? back + c[n - 1] / 2 : ahead - c[n + 1] / 2;
      } else if (!Double.isNaN(c[n])) {
        return (back + ahead) / 2 - excess(n);
      } else if (!Double.isNaN(back)) {
        return Double.isNaN(c[n - 1]) ? back : back + c[n - 1] / 2;
      } else if (!Double.isNaN(ahead)) {
        return Double.isNaN(c[n + 1]) ? ahead : ahead - c[n + 1] / 2;
      }
      return 0;
    }

    /** By how much the central difference is too high, where there is no kink. */
    private double excess(int n) {
      double third = lesser(c[n] - c[n - 1], c[n + 1] - c[n]);
      double jump = Math.abs(c[n + 1] - c[n - 1]);
      double before = Math.abs(c[n - 1] - c[n - 2]);
      double after = Math.abs(c[n + 1] - c[n + 2]);
      if (jump > 8 * Math.min(before, after) && jump > 0.1 * Math.abs(c[n + 1] + c[n - 1])) {
        // The curvature jumps, as at a saddle or a plateau's edge. Go nearly all the way to the
        // smooth side's slope; what is left of the blur carries traces across the saddle.
        return SHARP * third / 2;
      }
      // A sixth of the third difference, and a twelfth more that interpolation adds on average.
      return third / 4;
    }

    /** The one nearer to 0 if both have one sign, else 0. */
    private static double lesser(double a, double b) {
      return a * b > 0 ? (Math.abs(a) < Math.abs(b) ? a : b) : 0;
    }
  }
}
