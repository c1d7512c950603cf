package org.quasipotential.solver;

import java.util.ArrayList;
import java.util.List;
import org.quasipotential.dynamics.Poles;
import org.quasipotential.dynamics.Poles.Pole;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;

/** The poles of the drift that lie in a box, on the axes through the attractors. */
final class PoleCheck {
  /** A pole on a line through a centre. */
  private record Found(Pole pole, double[] centre) {}

  private final Model model;
  private final List<Found> poles = new ArrayList<>();

  PoleCheck(Model model, List<Source> sources, Mesh mesh) {
    this.model = model;
    for (Source source : sources) {
      double[] centre = source.attractor().point();
      for (int a = 0; a < mesh.dimension(); a++) {
        for (double end : new double[] {mesh.box().min(a), mesh.box().max(a)}) {
          Poles.first(model, centre, a, end).ifPresent(pole -> poles.add(new Found(pole, centre)));
        }
      }
    }
  }

  /** Throws if there is one, for a run that would fill the box. */
  void refuseAny() {
    if (!poles.isEmpty()) {
      throw new InputException(
          describe(poles.get(0))
              + ", inside the box. Choose a domain that leaves it out, or stop at a level below"
              + " it.");
    }
  }

  /** A warning for each that a field comes within a step of. */
  List<String> reachedBy(Field field) {
    return poles.stream()
        .filter(found -> isReached(found.pole(), field))
        .map(
            found ->
                describe(found)
                    + ", which the computed region reaches. U beside it and beyond it is not to be"
                    + " trusted. Choose a domain that leaves it out.")
        .distinct()
        .toList();
  }

  private static boolean isReached(Pole pole, Field field) {
    double index = field.mesh().index(pole.axis(), pole.coordinate());
    boolean[] reached = {false};
    field.forEach(
        (i, j, k, value) ->
            reached[0] |= Math.abs((pole.axis() == 0 ? i : pole.axis() == 1 ? j : k) - index) < 1);
    return reached[0];
  }

  private String describe(Found found) {
    Pole pole = found.pole();
    double[] point = found.centre().clone();
    point[pole.axis()] = pole.coordinate();
    return "The drift of "
        + model.variables().get(pole.component())
        + " is not finite at "
        + Numbers.point(model.variables(), point);
  }
}
