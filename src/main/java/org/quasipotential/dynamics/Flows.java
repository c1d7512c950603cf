package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Catalogue.Entry;
import org.quasipotential.dynamics.Destination.Fate;
import org.quasipotential.dynamics.Settling.Care;
import org.quasipotential.model.Model;

/**
 * The part of a {@link Search} that follows the flow, and keeps account of where it led nowhere.
 */
final class Flows {
  private final Search search;
  private final Dynamics dynamics;
  private final Model model;
  private final Catalogue catalogue;
  private final double[] scale;
  private final List<Destination> strays = new ArrayList<>();
  private long strayWork;
  private int count = 1;
  private int unsettled;
  private int confirmations;
  private boolean lost;

  Flows(Search search) {
    this.search = search;
    dynamics = search.dynamics;
    model = dynamics.model;
    catalogue = search.catalogue;
    scale = search.scale;
  }

  /** How many flows were followed, that from {@code init} included. */
  int count() {
    return count;
  }

  int unsettled() {
    return unsettled;
  }

  List<Destination> strays() {
    return List.copyOf(strays);
  }

  /** Whether a fall from a gate was given up on its way. */
  boolean lost() {
    return lost;
  }

  /** Whether flows that reached no attractor have taken more than so many shares of the work. */
  boolean wasted(int shares) {
    return strayWork > shares * search.share;
  }

  /** The set that the flow reaches from x. If that is a saddle, it is pushed on. */
  @Nullable Entry fate(double[] x, Care care) {
    long before = dynamics.work();
    count++;
    Care affordable = wasted(2) && care.equals(Care.FALL) ? Care.GLANCE : care;
    Settling settling = new Settling(dynamics, catalogue, x, scale, affordable);
    Destination end = settling.run(search::check);
    Entry entry = settling.reached();
    for (int nudge = 0; nudge < 2 && entry != null && passable(entry); nudge++) {
      List<double[]> beside = Falls.beside(dynamics, entry);
      if (beside.isEmpty()) {
        break;
      }
      settling = new Settling(dynamics, catalogue, beside.get(0), scale, affordable);
      end = settling.run(search::check);
      entry = settling.reached();
    }
    if (entry == null && !care.equals(Care.FULL) && isStray(end) && confirmations++ < 2) {
      // A long spiral or a slow cycle looks the same at a glance.
      return fate(end.point(), Care.FULL);
    } else if (entry != null && entry.set.stable()) {
      search.finds.reach(entry);
    } else {
      lost |= care.equals(Care.FALL) && end.fate() == Fate.CREEPS;
      note(end, entry != null || care.equals(Care.FULL));
      strayWork += dynamics.work() - before;
    }
    return entry;
  }

  /** To end on a saddle is a coincidence of symmetry, but to end on a face is to have died out. */
  private boolean passable(Entry entry) {
    return entry.set.hyperbolic()
        && !entry.set.stable()
        && !dynamics.walls.touch(entry.set.point());
  }

  /** Counts a flow that reached no attractor, and keeps the first of each bounded kind. */
  void note(Destination end, boolean sure) {
    unsettled++;
    if (sure && isStray(end)) {
      strays.add(end);
    }
  }

  private boolean isStray(Destination end) {
    Invariant set = end.set();
    boolean slack = set != null && !set.hyperbolic() && set.unstable() == 0;
    var domain = model.domain();
    return (slack || end.fate() == Fate.CHAOTIC || end.fate() == Fate.WANDERS)
        && (domain != null
            ? domain.contains(catalogue.turned(end.point()))
            : Scales.distance(catalogue.turned(end.point()), model.init(), scale) < 30)
        && strays.stream().noneMatch(known -> known.fate() == end.fate())
        && !search.finds.remote(end.point());
  }
}
