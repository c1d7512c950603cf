package org.quasipotential.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.solver.Reason;
import org.quasipotential.solver.Solution;
import org.quasipotential.support.Numbers;

/**
 * What to say of a field's box. A given box is the user's to change; a chosen one has already grown
 * as far as it could.
 *
 * @param given whether the user gave the box
 */
record Advice(
    Skeleton skeleton,
    Escape.Request request,
    Solution solution,
    Faces faces,
    boolean given,
    Remarks remarks) {
  /** A value below this share of an exit's height is not that height with the mesh's error. */
  static final double SURELY_BELOW = 0.98;

  /** The height of an exit, by its path or by the mesh, whichever is lower. */
  static double level(Skeleton skeleton, Way way) {
    Exit exit = way.exit();
    return skeleton.pass(way)
        - (exit.meshValue() < exit.barrier() ? exit.barrier() - exit.meshValue() : 0);
  }

  void give() {
    Way crux = skeleton.crux().orElse(null);
    if (skeleton.ways().isEmpty()) {
      remarks.note(
          given
              ? "No exit was found in the box."
              : "No exit was found. The box shows the drift's nonlinear range.");
    } else if (crux != null) {
      ofExit(crux);
    }
    for (int w = 0; w < skeleton.size() && skeleton.size() > 1; w++) {
      ofLeaving(w);
    }
    double confined = solution.confinedLevel();
    if (confined < solution.level()) {
      remarks.note(
          "Above U = "
              + Numbers.format(confined, 4)
              + " some most likely paths meet the box. Values there hold for a system that is kept inside it, and the error leaves them out.");
    }
  }

  private void ofExit(Way crux) {
    Exit exit = crux.exit();
    Mesh mesh = solution.field().mesh();
    double[] astray =
        Arrays.stream(exit.path().points())
            .filter(Matrices::finite)
            .map(x -> skeleton.axes().wrapped(x, mesh.box()))
            .max(Comparator.comparingDouble(x -> Fields.cellsOutside(mesh, x)))
            .filter(x -> Fields.cellsOutside(mesh, x) > 1)
            .orElse(null);
    if (astray != null
        && Fields.cellsOutside(mesh, skeleton.axes().wrapped(exit.point(), mesh.box())) > 1) {
      remarks.note("The exit at " + skeleton.name(exit.point()) + " lies outside the box.");
    } else if (astray != null && Marched.suits(skeleton)) {
      remarks.warn(
          "The most likely path leaves the box and reaches "
              + skeleton.name(astray)
              + ", so the field may be too high along it, though the barrier is not. "
              + remedy(astray));
    } else if (Double.isNaN(exit.meshValue())
        && skeleton.size() == 1
        && request.stop() != null
        && solution.reason() != Reason.FULL) {
      remarks.note("The field ends below the first exit. With stop=exit it goes that far.");
    }
    List<Integer> met =
        astray == null ? faces.below(SURELY_BELOW * level(skeleton, crux)) : List.of();
    met.stream().filter(face -> isBasin(face) && !isWall(face)).limit(1).forEach(this::ofOpenFace);
    met.stream().filter(this::isWall).limit(1).forEach(this::ofWall);
  }

  /** An exit to elsewhere leads to a plateau, on which the front runs to any face. */
  private boolean isBasin(int face) {
    return skeleton.ways().stream()
        .noneMatch(
            way ->
                way.exit().to() == 0
                    && way.known()
                    && SURELY_BELOW * level(skeleton, way) <= faces.least(face));
  }

  private boolean isWall(int face) {
    return !faces.isOpen(face)
        || (face % 2 == 0 && isAmountAtZero(face / 2, faces.lowestPoint(face)));
  }

  /** Whether an axis starts at 0, and the flow does not cross that face near a point. */
  private boolean isAmountAtZero(int axis, double[] point) {
    Box box = solution.field().mesh().box();
    if (box.min(axis) != 0 || !skeleton.axes().isPlain()) {
      return box.min(axis) == 0
          && skeleton.model().space().isAmount(skeleton.axes().names().get(axis));
    }
    return new Dynamics(skeleton.model(), Fields.widths(box)).drift(Fields.clamp(box, point))[axis]
        >= 0;
  }

  private void ofOpenFace(int face) {
    if (!Marched.suits(skeleton)) {
      remarks.note(met(face) + ". The well goes on beyond it.");
      return;
    }
    remarks.warn(
        met(face)
            + ", so the box may cut off a cheaper way out. "
            + (given
                ? "Widen the domain there, or leave it out to have one chosen."
                : "Give a domain that is wider there."));
  }

  private void ofWall(int face) {
    boolean zero = faces.lowestPoint(face)[face / 2] == 0;
    remarks.note(
        met(face)
            + (skeleton.axes().isLog(face / 2)
                ? ". Smaller amounts are left out."
                : zero
                    ? ". Amounts end there."
                    : ". The drift or the noise is undefined beyond it."));
  }

  private String met(int face) {
    return "The front met the face "
        + skeleton.axes().names().get(face / 2)
        + " = "
        + Numbers.format(faces.lowestPoint(face)[face / 2])
        + " at U = "
        + Numbers.format(Math.max(0, faces.least(face)), 4)
        + (skeleton.size() == 1 ? ", below the first barrier" : ", below a pass");
  }

  private String remedy(double[] astray) {
    for (int a = 0; a < astray.length; a++) {
      if (astray[a] < 0 && isAmountAtZero(a, astray)) {
        return "If "
            + skeleton.axes().names().get(a)
            + " is an amount, give it a noise that keeps it above 0, as reactions do.";
      }
    }
    return given
        ? "Widen the domain, or leave it out to have one chosen."
        : "Give a domain that holds it.";
  }

  private void ofLeaving(int index) {
    skeleton.ways(index).stream()
        .filter(way -> way.known() && way.exit().to() == 0)
        .limit(1)
        .forEach(
            way ->
                remarks.note(
                    skeleton.from(index)
                        + "an exit with the barrier "
                        + Numbers.format(way.exit().barrier())
                        + " leads to none of the landscape's attractors. The heights hold for a system that has not left by it."));
  }
}
