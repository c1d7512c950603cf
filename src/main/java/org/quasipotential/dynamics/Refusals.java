package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.numerics.Spectrum;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;

/** Tells the user why there is no attractor to start from, and what to try. */
final class Refusals {
  private static final String NONE = "No stable equilibrium or limit cycle was found: ";
  private static final String SIMULATE =
      "use simulate, which estimates the landscape from sample paths.";
  private static final int MOST_NAMES = 6;

  private Refusals() {}

  /** For a flow from {@code init} that reaches no attractor. */
  static InputException ofInit(Model model, Destination end) {
    Invariant set = end.set();
    boolean brief = model.dimension() <= MOST_NAMES;
    InputException refusal =
        set != null
            ? of(model, set)
            : of(model, end, brief ? "init (" + place(model, model.init()) + ")" : "init");
    String hint = clamping(model, end);
    return refusal instanceof UnsettledException unsettled
        ? unsettled.adding(hint)
        : new InputException(refusal.getMessage() + hint);
  }

  /** A net rate that was declared one way is the commonest cause of a flow that stops anywhere. */
  static String clamping(Model model, Destination end) {
    List<String> clamped = model.reactions().clampedAt(end.point());
    return clamped.isEmpty()
        ? ""
        : " The likely cause is that the one-way rate of "
            + list(clamped)
            + " turns negative there, and so counts as 0. Make it reversible, or take the rates as"
            + " written with --noise unit.";
  }

  /** A point in the model's names; of a long one, the first few coordinates. */
  static String place(Model model, double[] x) {
    List<String> names = model.variables();
    return names.size() <= MOST_NAMES
        ? Numbers.point(names, x)
        : Numbers.point(names.subList(0, 4), Arrays.copyOf(x, 4)) + ", ...";
  }

  /** Names as a phrase; of many, the first few. */
  static String list(List<String> names) {
    int last = names.size() - 1;
    if (last >= MOST_NAMES) {
      return String.join(", ", names.subList(0, 4)) + " and " + (last - 3) + " others";
    }
    return last < 1
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  private static InputException of(Model model, Destination end, String start) {
    String place = place(model, end.point());
    return switch (end.fate()) {
      case UNDEFINED ->
          new InputException(
              "The drift is not finite at or just beyond "
                  + place
                  + ", which the flow reaches from "
                  + start
                  + ". Look for a division by 0, or a root or logarithm of a negative number, or"
                  + " move init.");
      case DIVERGES ->
          new InputException(
              NONE
                  + "from "
                  + start
                  + " the flow runs off in "
                  + list(running(model, end))
                  + ", past "
                  + place
                  + ". Move init closer to a stable state, or check the signs in the equations. If"
                  + " a variable only adds up what the others make, freeze it; if it is an angle,"
                  + " declare it as one.");
      case NEGATIVE ->
          new InputException(
              NONE
                  + "from "
                  + start
                  + " the flow makes "
                  + overdrawn(model, end)
                  + " negative. A reaction uses it up at a rate that is not 0 when none is left."
                  + " Mend that rate, or freeze the species.");
      case CREEPS ->
          new UnsettledException(
              NONE
                  + "from "
                  + start
                  + " the flow is still creeping on, near "
                  + place
                  + ", and cannot be followed to its end.",
              "A supply may be running out, or the rates may span more decades than can be followed."
                  + " Freeze the slowest variables, or move init closer to a stable state.");
      case CHAOTIC ->
          new UnsettledException(
              "The flow from "
                  + start
                  + " is chaotic: neighbouring paths part exponentially and never settle.",
              "The quasipotential can be computed only from a stable equilibrium or limit cycle. Set"
                  + " the parameters to a regime that has one, move init if one exists beside the"
                  + " chaos, or "
                  + SIMULATE);
      case WANDERS, SETTLES ->
          new UnsettledException(
              NONE
                  + "from "
                  + start
                  + " the flow keeps moving, near "
                  + place
                  + ", without closing up. It may lie on a torus (two frequencies), conserve a"
                  + " quantity, be at a bifurcation, or be held by a jump in the drift.",
              "Change a parameter, add damping, or " + SIMULATE);
    };
  }

  /** The variables that are still growing fast at the end of a flow that runs off. */
  static List<String> running(Model model, Destination end) {
    double[][] path = end.path();
    double[] last = path[path.length - 1];
    double[] before = Scales.extent(Arrays.asList(path).subList(0, (path.length + 1) / 2));
    double[] growth = new double[last.length];
    for (int a = 0; a < last.length; a++) {
      double moved = model.space().period(a) > 0 ? 0 : Math.abs(last[a] - path[0][a]);
      growth[a] = moved / (before[a] + Math.abs(path[0][a]) + Double.MIN_NORMAL);
    }
    double most = Matrices.largest(growth);
    double least = Math.min(most, Math.max(10, Math.sqrt(most)));
    List<String> names = new ArrayList<>();
    for (int a = 0; a < last.length; a++) {
      if (growth[a] >= least) {
        names.add(model.variables().get(a));
      }
    }
    return names;
  }

  static String overdrawn(Model model, Destination end) {
    double[] scale = Scales.extent(Arrays.asList(end.path()));
    return new Dynamics(model).walls.crossed(end.point(), 1e-4, scale);
  }

  /** For a set that is not stable, or not by its linearisation. */
  static InputException of(Model model, Invariant set) {
    String start = NONE + "the flow ends on " + Attractors.describe(model, set);
    if (set.hyperbolic()) {
      return new InputException(
          start
              + ", which is unstable, and each push from there leads to another such state, as"
              + " on a heteroclinic cycle. Move init closer to a stable state, or change a"
              + " parameter.");
    }
    List<String> slack = set instanceof Equilibrium point ? slack(model, point) : List.of();
    if (!slack.isEmpty()) {
      return new UnsettledException(
          start
              + ", which is not hyperbolic: nothing pulls "
              + list(slack)
              + " back in proportion.",
          "Where the flow stops may then depend on where it starts, as when a product piles up, a"
              + " supply runs out or a quantity is conserved; or the model is at a bifurcation."
              + " Freeze such a variable, give it a source and a decay, or change a parameter"
              + " slightly.");
    }
    String sign =
        set instanceof Orbit
            ? "a Floquet multiplier has modulus 1"
            : "an eigenvalue of the Jacobian has real part 0";
    return new UnsettledException(
        start + ", which is not hyperbolic (" + sign + ").",
        "The model is at a bifurcation or conserves a quantity. Change a parameter slightly, add"
            + " damping, or use the conserved quantity to remove a variable.");
  }

  /** The variables that move along the slowest direction, if the flow does not turn there. */
  private static List<String> slack(Model model, Equilibrium point) {
    double[] real = point.real();
    int slowest = 0;
    for (int e = 0; e < real.length; e++) {
      slowest = Math.abs(real[e]) < Math.abs(real[slowest]) ? e : slowest;
    }
    List<String> names = new ArrayList<>();
    if (point.imaginary()[slowest] == 0 && Matrices.finite(point.jacobian())) {
      double[] v = new Spectrum(real, point.imaginary()).rightVector(point.jacobian(), slowest);
      for (int a = 0; a < v.length; a++) {
        if (Math.abs(v[a]) > 1e-4) {
          names.add(model.variables().get(a));
        }
      }
    }
    return names;
  }
}
