package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Catalogue.Entry;
import org.quasipotential.dynamics.Falls.Side;
import org.quasipotential.dynamics.Settling.Care;
import org.quasipotential.model.Model;
import org.quasipotential.support.Progress;

/**
 * The search behind an {@link Atlas}. Each equilibrium that it meets leads to others along its
 * {@link Curve}s, and each gate to attractors by its {@link Falls}. New ones come from Newton's
 * method and the flow at many {@link Starts}, and from the {@link Edge} wherever one of an
 * attractor's {@link Rays} leaves its basin. Each of these has its own share of the work.
 */
final class Search {
  static final String STAGE = "Finding the attractors";

  /** The share of each method, in {@link Dynamics#work}, up to 30 variables. */
  private static final long SHARE = 20_000_000;

  /** What cannot be left out, such as the falls, ends at this many shares. */
  private static final int LAST_SHARE = 50;

  private static final int MOST_ATTRACTORS = 64;
  private static final int MOST_SETS = 800;

  /** A curve of equilibria is represented by this many of its points. */
  static final int MOST_DEGENERATE = 8;

  final Dynamics dynamics;
  final Catalogue catalogue;
  final Finds finds;
  final Flows flows;

  /** A length for each variable, which grows to cover what is found. */
  final double[] scale;

  final long share;

  /** The one attractor whose gates are sought, or null for all. */
  @Nullable Entry focus;

  private final Model model;
  private final Progress progress;
  private final Starts starts;
  private final Zeros zeros;
  private final Boundaries boundaries;
  private final Set<Entry> fallen = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private double done;
  private int lastFind;
  private int found;
  private int neutral;

  Search(Model model, Progress progress) {
    this.model = model;
    this.progress = progress;
    dynamics = new Dynamics(model);
    catalogue = new Catalogue(dynamics);
    finds = new Finds(dynamics, catalogue);
    scale = Lengths.first(dynamics, model.init());
    starts = new Starts(dynamics, scale);
    share = SHARE * Math.max(30, dynamics.n) / 30 * Math.max(30, dynamics.n) / 30;
    flows = new Flows(this);
    zeros = new Zeros(this);
    boundaries = new Boundaries(this);
  }

  Atlas aroundInit() {
    Arrival first = begin();
    Entry attractor = first.require();
    warnings.addAll(first.warnings());
    focus = attractor;
    explore();
    guess(dynamics.n <= 3 ? 60 : 30);
    done = 0.7;
    boundaries.probe();
    return atlas(finds.neighbourhood(attractor), List.of(attractor), attractor);
  }

  Atlas everywhere() {
    Arrival first = begin();
    explore();
    guess(dynamics.n <= 3 ? 100 : 40);
    flow();
    done = 0.7;
    boundaries.probe();
    done = 0.9;
    boundaries.join();
    List<Entry> attractors = finds.attractors();
    if (attractors.isEmpty()) {
      first.require();
    }
    Entry reached = first.attractor();
    if (reached == null) {
      warnings.add(Remarks.passedOver(model, first.end(), true));
    } else if (!flows.strays().isEmpty()) {
      warnings.add(Remarks.passedOver(model, flows.strays().get(0), false));
    }
    Set<Entry> part = finds.connected(List.of(reached != null ? reached : attractors.get(0)));
    if (crowded()) {
      attractors = List.copyOf(part);
    }
    attractors.stream()
        .filter(each -> !part.contains(each) && flows.strays().isEmpty())
        .findFirst()
        .ifPresent(
            apart -> warnings.add(Remarks.apart(model, part.iterator().next().set, apart.set)));
    return atlas(attractors, attractors, reached);
  }

  /** Follows the flow from {@code init}, and takes the scale from what it does. */
  private Arrival begin() {
    Arrival first = Arrival.of(dynamics, scale.clone(), progress);
    System.arraycopy(Lengths.ofSearch(dynamics, first.end(), scale), 0, scale, 0, scale.length);
    Invariant set = first.end().set();
    if (set != null && set.stable()) {
      Entry entry =
          set instanceof Orbit orbit
              ? catalogue.enter(orbit, scale)
              : catalogue.add(catalogue.turned(set), scale);
      finds.start(entry);
      return first.at(entry);
    }
    flows.note(first.end(), true);
    return first;
  }

  /** Whether the search must end. */
  boolean full() {
    return crowded() || dynamics.work() > LAST_SHARE * share;
  }

  private boolean crowded() {
    return catalogue.entries().size() >= MOST_SETS
        || (catalogue.stable().size() >= MOST_ATTRACTORS
            && finds.wantedAttractors() >= MOST_ATTRACTORS);
  }

  /** Reports the progress, and so lets the user cancel. */
  void check() {
    progress.step(STAGE, done);
  }

  /** Follows up every set that is new: first its falls, then its curves while their share lasts. */
  void explore() {
    fall();
    List<Entry> entries = catalogue.entries();
    for (int e = 0; e < entries.size(); e++) {
      Entry entry = entries.get(e);
      boolean near = focus == null || entry == focus || finds.borders(entry, focus);
      if (near && entry.set instanceof Equilibrium point && point.hyperbolic()) {
        zeros.trace(entry, point);
        fall();
      }
    }
  }

  private void fall() {
    List<Entry> entries = catalogue.entries();
    for (int e = 0; e < entries.size() && !full(); e++) {
      Entry entry = entries.get(e);
      if (fallen.contains(entry) || !finds.wanted(entry)) {
        continue;
      }
      fallen.add(entry);
      widen(entry);
      if (!entry.set.hyperbolic() && ++neutral > MOST_DEGENERATE) {
        continue;
      }
      if (Falls.mayBeGate(entry.set)) {
        List<Side> sides = Falls.of(dynamics, entry, x -> flows.fate(x, Care.FALL));
        if (!sides.isEmpty()) {
          finds.addGate(entry, sides);
        }
      } else if (entry.set.unstable() > 0 && focus == null && !flows.wasted(1)) {
        Falls.beside(dynamics, entry).forEach(x -> flows.fate(x, Care.GLANCE));
      }
    }
    if (finds.count() > found) {
      found = finds.count();
      lastFind = flows.count();
    }
  }

  /** Lets the scale cover an attractor or a gate. */
  private void widen(Entry entry) {
    if (model.domain() == null && entry.set.hyperbolic() && entry.set.unstable() <= 1) {
      double[] first = catalogue.entries().get(0).set.point();
      double[] x = entry.set.point();
      for (int a = 0; a < x.length; a++) {
        double span = dynamics.walls.confined()[a] ? x[a] : Math.abs(x[a] - first[a]);
        scale[a] = dynamics.periods[a] > 0 ? scale[a] : Math.max(scale[a], span);
      }
    }
  }

  /** A known state, near which to start. */
  private double[] base() {
    List<Entry> stable = catalogue.stable().stream().filter(finds::wanted).toList();
    if (focus != null || stable.isEmpty()) {
      return focus != null ? focus.set.point() : model.init();
    }
    return stable.get(starts.pick(stable.size())).set.point();
  }

  /** Newton's method from at least so many points, and thrice as many as the last find took. */
  private void guess(int least) {
    done = 0.2;
    long spent = 0;
    for (int tried = 0, needed = least; tried < needed && spent < share && !full(); tried++) {
      check();
      long before = dynamics.work();
      int size = catalogue.entries().size();
      boolean between = tried % 4 == 0 && size > 1;
      zeros.newton(
          between
              ? starts.between(base(), catalogue.entries().get(starts.pick(size)).set.point())
              : starts.next(base()));
      spent += dynamics.work() - before;
      if (catalogue.entries().size() > size && finds.wanted(catalogue.entries().get(size))) {
        needed = Math.max(needed, Math.min((focus == null ? 20 : 4) * least, 3 * tried));
        explore();
      }
    }
  }

  /** The flow from many points, and from more while they find more. */
  private void flow() {
    done = 0.4;
    long spent = 0;
    for (int tried = 0, needed = 40; tried < needed && !full(); tried++) {
      if (spent > (tried < 8 ? 4 : 1) * share
          || flows.wasted(2)
          || (tried >= 12 && catalogue.stable().isEmpty())) {
        break;
      }
      long before = dynamics.work();
      int count = finds.count();
      double[] x = starts.next(base());
      if (dynamics.defined(x)) {
        flows.fate(x, Care.GLANCE);
      }
      spent += dynamics.work() - before;
      if (finds.count() > count) {
        needed = Math.max(needed, Math.min(600, 3 * tried));
        explore();
      }
    }
  }

  private Atlas atlas(List<Entry> attractors, List<Entry> sources, @Nullable Entry reached) {
    List<Entry> gates = finds.gatesOf(sources);
    List<Entry> sets = new ArrayList<>(attractors);
    sets.addAll(gates);
    double[] typical = finds.scale(sets, scale);
    if (full()) {
      warnings.add(crowded() ? Remarks.CROWDED : Remarks.CUT_SHORT);
    } else if (flows.lost()) {
      warnings.add(Remarks.LOST);
    }
    sources.forEach(source -> Remarks.grazing(model, source, gates).ifPresent(warnings::add));
    List<Entry> sorted = Finds.sorted(attractors, typical);
    return new Atlas(
        sorted.stream().map(entry -> entry.set).toList(),
        finds.passes(gates, sorted, typical),
        finds.equilibria(typical),
        typical,
        new Effort(flows.count(), flows.unsettled(), zeros.tries(), boundaries.count(), lastFind),
        List.copyOf(warnings),
        reached == null ? Atlas.ELSEWHERE : sorted.indexOf(reached));
  }
}
