package org.quasipotential.solver;

import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;

/**
 * The model in index coordinates, where every mesh step is 1: b/h and D = σσᵀ/hhᵀ. The action is
 * the same in any coordinates, so uneven steps and any noise are one case. A planar model gets a
 * third axis on which nothing moves.
 *
 * <p>{@link #moveTo} leaves its results in the fields, so an instance serves one thread.
 */
final class Medium {
  private static final int PIECES = 4;

  /** The drift. */
  double bx;

  double by;
  double bz;

  /** The diffusion matrix D. */
  double dxx;

  double dxy;
  double dxz;
  double dyy;
  double dyz;
  double dzz;

  /** The lower triangular W with WᵀW = D⁻¹, which turns the action's norm into the usual one. */
  double wxx;

  double wyx;
  double wyy;
  double wzx;
  double wzy;
  double wzz;

  /** Whether D is constant and diagonal, so that its other entries need not be multiplied. */
  final boolean diagonal;

  /** The point last moved to, in model coordinates. */
  final double[] point = new double[3];

  private final Model model;
  private final boolean planar;
  private final boolean constantNoise;
  private final double[] drift = new double[3];
  private final double[] diffusion = new double[9];
  private final double x0;
  private final double y0;
  private final double z0;
  private final double hx;
  private final double hy;
  private final double hz;
  private final double perX;
  private final double perY;
  private final double perZ;

  Medium(Diffusion process, Mesh mesh) {
    model = process.model();
    planar = mesh.dimension() == 2;
    constantNoise = model.hasConstantNoise();
    x0 = mesh.coordinate(0, 0);
    y0 = mesh.coordinate(1, 0);
    z0 = mesh.coordinate(2, 0);
    hx = mesh.step(0);
    hy = mesh.step(1);
    hz = mesh.step(2);
    perX = 1 / hx;
    perY = 1 / hy;
    perZ = 1 / hz;
    if (constantNoise) {
      locate(0, 0, 0);
      loadNoise();
    }
    diagonal = constantNoise && dxy == 0 && dxz == 0 && dyz == 0;
  }

  /** Sets {@link #point} alone. */
  void locate(double x, double y, double z) {
    point[0] = x0 + x * hx;
    point[1] = y0 + y * hy;
    point[2] = z0 + z * hz;
  }

  /** Evaluates drift and noise at a fractional index. */
  void moveTo(double x, double y, double z) {
    locate(x, y, z);
    model.drift(point, drift);
    bx = drift[0] * perX;
    by = drift[1] * perY;
    bz = drift[2] * perZ;
    if (!constantNoise) {
      loadNoise();
    }
  }

  /** The inner product uᵀD⁻¹v at the present point. */
  double inner(double ux, double uy, double uz, double vx, double vy, double vz) {
    if (diagonal) {
      return wxx * wxx * ux * vx + wyy * wyy * uy * vy + wzz * wzz * uz * vz;
    }
    return wxx * ux * (wxx * vx)
        + (wyx * ux + wyy * uy) * (wyx * vx + wyy * vy)
        + (wzx * ux + wzy * uy + wzz * uz) * (wzx * vx + wzy * vy + wzz * vz);
  }

  /** The geometric action ‖b‖‖Δ‖ − ⟨b, Δ⟩ of a displacement, with b from the present point. */
  double action(double dx, double dy, double dz) {
    return Math.sqrt(inner(dx, dy, dz, dx, dy, dz) * inner(bx, by, bz, bx, by, bz))
        - inner(dx, dy, dz, bx, by, bz);
  }

  /** The action of a straight segment, by the midpoint rule in pieces; infinite if not finite. */
  double segment(double fromX, double fromY, double fromZ, double x, double y, double z) {
    double dx = x - fromX;
    double dy = y - fromY;
    double dz = z - fromZ;
    double sum = 0;
    for (int piece = 0; piece < PIECES; piece++) {
      double t = (piece + 0.5) / PIECES;
      moveTo(fromX + t * dx, fromY + t * dy, fromZ + t * dz);
      sum += action(dx, dy, dz);
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum / PIECES;
  }

  private void loadNoise() {
    model.diffusion(point, diffusion);
    dxx = diffusion[0] * perX * perX;
    dxy = diffusion[1] * perX * perY;
    dyy = diffusion[planar ? 3 : 4] * perY * perY;
    dxz = planar ? 0 : diffusion[2] * perX * perZ;
    dyz = planar ? 0 : diffusion[5] * perY * perZ;
    dzz = planar ? 1 : diffusion[8] * perZ * perZ;
    // W is the inverse of D's Cholesky factor L. Where D is singular, it is not finite.
    wxx = 1 / Math.sqrt(dxx);
    double lyx = dxy * wxx;
    double lzx = dxz * wxx;
    wyy = 1 / Math.sqrt(dyy - lyx * lyx);
    double lzy = (dyz - lzx * lyx) * wyy;
    wzz = 1 / Math.sqrt(dzz - lzx * lzx - lzy * lzy);
    wyx = -lyx * wxx * wyy;
    wzy = -lzy * wyy * wzz;
    wzx = -(lzx * wxx + lzy * wyx) * wzz;
  }
}
