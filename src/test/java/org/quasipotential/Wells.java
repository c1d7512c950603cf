package org.quasipotential;

import org.quasipotential.model.Model;

/** Small models with known answers, for the tests of the API, the files and the command line. */
public final class Wells {
  /**
   * The gradient flow of V = δ(ξ⁴/4 − ξ²/2) + y²/2, so U = 2(V − min V), the barrier is δ/2, and
   * Kramers' prefactor is π√2/δ.
   */
  public static final String PLANAR =
      """
      # Zwei Täler, 谷
      par δ=1
      ξ' = δ*(ξ - ξ^3)
      y' = -y
      init ξ=-1, y=0
      domain ξ=-1.7..0.4, y=-1.1..1.3
      """;

  /** U = 2x² + y² + (z − 3)²/4, on a box whose steps a TIFF cannot hold exactly. */
  public static final String LINEAR =
      """
      x' = -2*x - y
      y' = 2*x - y
      z' = -(z - 3)/4
      init x=0, y=0, z=3
      domain x=-0.73..0.9, y=-1.3..1, z=1..6
      """;

  private static final Result PLANAR_RESULT =
      solve(
          PLANAR,
          Options.defaults()
              .withMesh(49, 41)
              .with("stop", "exit")
              .with("set", "δ=2")
              .withEpsilon(0.1)
              .withProbe(-0.5, 0)
              .withProbe(9, 9));
  private static final Result LINEAR_RESULT =
      solve(LINEAR, Options.defaults().withMesh(17, 19, 21));

  private Wells() {}

  /** {@link #PLANAR} at δ = 2 and ε = 0.1, with one probe inside the box and one outside. */
  public static Result planar() {
    return PLANAR_RESULT;
  }

  /** {@link #LINEAR} on a mesh whose three sizes differ. */
  public static Result linear() {
    return LINEAR_RESULT;
  }

  /** The exact U of {@link #LINEAR}. */
  public static double linearU(double... x) {
    return 2 * x[0] * x[0] + x[1] * x[1] + (x[2] - 3) * (x[2] - 3) / 4;
  }

  /** The exact barrier out of the left well of x′ = x − x³ + a, from the cubic's roots. */
  public static double tilted(double a) {
    double angle = Math.acos(a * Math.sqrt(27) / 2) / 3;
    double well = 2 / Math.sqrt(3) * Math.cos(angle + 2 * Math.PI / 3);
    double top = 2 / Math.sqrt(3) * Math.cos(angle - 2 * Math.PI / 3);
    return (Math.pow(top, 4) - Math.pow(well, 4)) / 2
        - (top * top - well * well)
        - 2 * a * (top - well);
  }

  private static Result solve(String text, Options options) {
    return Quasipotential.solve(Model.parse(text, "wells.ode"), options);
  }
}
