package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quasipotential.dynamics.Catalogue.Entry;
import org.quasipotential.model.Model;

/** The warnings of a search that has found attractors, but perhaps not the whole truth. */
final class Remarks {
  static final String CROWDED =
      "The search met more states than it keeps, and stopped. Give a domain round those that matter or, if a variable is an angle, declare it as one.";
  static final String CUT_SHORT =
      "The search ran out of the work that it is allowed, so attractors or lower gates may be missing. Give a domain round the states that matter, or freeze the slowest variables.";
  static final String LOST =
      "The flow from beside a saddle was too slow to be followed to its end, so an exit may be missing or lead to an attractor that is not named. Move init to that side, or freeze the slowest variables.";

  /** A cycle this close to a saddle, as a share of its size, all but touches it. */
  private static final double GRAZING = 1e-4;

  private Remarks() {}

  /** The warning of two attractors that no chain of gates joins. */
  static String apart(Model model, Invariant one, Invariant other) {
    return "No saddle or orbit was found between "
        + Attractors.describe(model, one)
        + " and "
        + Attractors.describe(model, other)
        + ", so the barriers between them are unknown. Their basins may be parted by a jump in the drift, by chaos, or by states from which the flow runs off. A domain round both makes the search closer.";
  }

  /** The warning of a flow that reaches none of the attractors that were found. */
  static String passedOver(Model model, Destination end, boolean fromInit) {
    Invariant set = end.set();
    String what =
        switch (end.fate()) {
          case UNDEFINED -> "reaches a point where the drift is not finite";
          case DIVERGES ->
              "runs off without bound in " + Refusals.list(Refusals.running(model, end));
          case NEGATIVE -> "makes " + Refusals.overdrawn(model, end) + " negative";
          case CREEPS -> "is too slow to be followed to its end";
          case CHAOTIC -> "is chaotic";
          case WANDERS -> "keeps moving without closing up";
          case SETTLES ->
              "ends on "
                  + (set == null ? "a set" : Attractors.describe(model, set))
                  + ", which is "
                  + (set != null && set.hyperbolic() ? "unstable" : "not hyperbolic");
        };
    return "From "
        + (fromInit ? "init" : Refusals.place(model, end.path()[0]))
        + " the flow "
        + what
        + ". That is not among the attractors, so their heights and times leave it out."
        + Refusals.clamping(model, end);
  }

  /** The warning of a cycle that passes so near to saddles that any noise takes it over them. */
  static Optional<String> grazing(Model model, Entry attractor, List<Entry> gates) {
    List<String> places = new ArrayList<>();
    for (Entry gate : gates) {
      double[] x = gate.set.point();
      if (attractor.set instanceof Orbit cycle
          && gate.set instanceof Equilibrium
          && cycle.distance(x, attractor.own) < GRAZING) {
        places.add("(" + Refusals.place(model, x) + ")");
      }
    }
    return places.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The cycle through "
                + Refusals.place(model, attractor.set.point())
                + " all but touches "
                + (places.size() == 1 ? "a saddle" : places.size() + " saddles")
                + ", at "
                + Refusals.list(places)
                + ", so its barrier is as good as 0 and the least noise ends it. Choose parameters"
                + " at which it keeps clear of them.");
  }
}
