package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Catalogue.Entry;
import org.quasipotential.dynamics.Destination.Fate;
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
  private static final int MOST_DEGENERATE = 8;

  private final Model model;
  private final Progress progress;
  private final Dynamics dynamics;
  private final Catalogue catalogue;
  private final Finds finds;
  private final double[] scale;
  private final Starts starts;
  private final long share;
  private final Map<Entry, BitSet> traced = new HashMap<>();
  private final Set<Entry> fallen = new HashSet<>();
  private final Set<Entry> probed = new HashSet<>();
  private final List<Destination> strays = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Entry focus;
  private double done;
  private long curveWork;
  private long strayWork;
  private int flows;
  private int unsettled;
  private int guesses;
  private int edges;
  private int lastFind;
  private int found;
  private int neutral;
  private int confirmations;

  Search(Model model, Progress progress) {
    this.model = model;
    this.progress = progress;
    dynamics = new Dynamics(model);
    catalogue = new Catalogue(dynamics);
    finds = new Finds(dynamics, catalogue);
    scale = Lengths.first(dynamics, model.init());
    starts = new Starts(dynamics, scale);
    share = SHARE * Math.max(30, dynamics.n) / 30 * Math.max(30, dynamics.n) / 30;
  }

  Atlas aroundInit() {
    Arrival first = begin();
    Entry attractor = first.require();
    focus = attractor;
    explore();
    guess(dynamics.n <= 3 ? 60 : 30);
    probe();
    return atlas(finds.neighbourhood(attractor), List.of(attractor), attractor);
  }

  /** The hints are sets of a like model. */
  Atlas everywhere(List<Invariant> hints) {
    Arrival first = begin();
    warnings.clear();
    hints.forEach(this::resume);
    explore();
    guess(dynamics.n <= 3 ? 100 : 40);
    flow();
    probe();
    join();
    List<Entry> attractors = finds.attractors();
    if (attractors.isEmpty()) {
      first.require();
    }
    Entry reached = first.attractor();
    if (reached == null) {
      warnings.add(Refusals.passedOver(model, first.end(), true));
    } else if (!strays.isEmpty()) {
      warnings.add(Refusals.passedOver(model, strays.get(0), false));
    }
    if (full()) {
      attractors =
          List.copyOf(finds.connected(List.of(reached != null ? reached : attractors.get(0))));
      warnings.add(
          "The search stopped at "
              + attractors.size()
              + " attractors, and there may be more. Give a domain round those that matter or, if"
              + " a variable is an angle, declare it as one.");
    }
    return atlas(attractors, attractors, reached);
  }

  /** Follows the flow from {@code init}, and takes the scale from what it does. */
  private Arrival begin() {
    Arrival first = Arrival.of(dynamics, scale.clone(), progress);
    warnings.addAll(first.warnings());
    flows++;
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
    note(first.end(), true);
    return first;
  }

  private void resume(Invariant hint) {
    if (hint instanceof Orbit earlier) {
      Orbit orbit = Orbits.like(dynamics, earlier, scale);
      if (orbit != null) {
        catalogue.enter(orbit, scale);
      }
    } else {
      newton(hint.point());
    }
  }

  private boolean full() {
    return (catalogue.stable().size() >= MOST_ATTRACTORS
            && finds.wantedAttractors() >= MOST_ATTRACTORS)
        || catalogue.entries().size() >= MOST_SETS
        || dynamics.work() > LAST_SHARE * share;
  }

  private void check() {
    progress.step(STAGE, done);
  }

  /** Follows up every set that is new: first its falls, then its curves while their share lasts. */
  private void explore() {
    fall();
    List<Entry> entries = catalogue.entries();
    for (int e = 0; e < entries.size(); e++) {
      Entry entry = entries.get(e);
      boolean near = focus == null || entry == focus || finds.borders(entry, focus);
      if (near && entry.set instanceof Equilibrium point && point.hyperbolic()) {
        trace(entry, point);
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
        List<Side> sides = Falls.of(dynamics, entry, x -> fate(x, Care.FALL));
        if (!sides.isEmpty()) {
          finds.addGate(entry, sides);
        }
      } else if (entry.set.unstable() > 0 && focus == null && strayWork < share) {
        Falls.beside(dynamics, entry).forEach(x -> fate(x, Care.GLANCE));
      }
    }
    if (finds.count() > found) {
      found = finds.count();
      lastFind = flows;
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

  /** Follows the curves through an equilibrium, first those of the variables that yield most. */
  private void trace(Entry entry, Equilibrium point) {
    int n = dynamics.n;
    BitSet known = traced.computeIfAbsent(entry, each -> new BitSet());
    if (known.cardinality() == n || curveWork > 2 * share || !finds.wanted(entry)) {
      return;
    }
    double[] inverse = Dynamics.factors(point.jacobian(), entry.own).inverse();
    long limit = curveWork + (traced.size() == 1 ? share : share / 3);
    Comparator<Integer> yielding = Comparator.comparingDouble(a -> -Math.abs(inverse[a * n + a]));
    for (int held : IntStream.range(0, n).boxed().sorted(yielding).toList()) {
      if (!known.get(held) && curveWork < limit && !full()) {
        check();
        long before = dynamics.work();
        Curve curve = new Curve(dynamics, point.point(), entry.own, held, scale);
        for (int side = -1; side <= 1; side += 2) {
          Set<Entry> met = new HashSet<>(List.of(entry));
          curve.follow(side, x -> meet(x, held, met));
        }
        curveWork += dynamics.work() - before;
      }
      known.set(held);
    }
  }

  /** Takes a point of a curve, and says whether to go on: not round a loop, nor without end. */
  private boolean meet(double[] x, int held, Set<Entry> met) {
    Entry entry = newton(x);
    if (entry == null || entry.set.distance(x, entry.own) > 1) {
      return true;
    }
    boolean closed = !met.add(entry) && met.size() > 1 && traced.containsKey(entry);
    BitSet known = traced.computeIfAbsent(entry, each -> new BitSet());
    boolean last = met.size() > (focus == null ? 16 : 3);
    known.set(held, known.get(held) || !last);
    return !last && !(closed && met.size() > 2);
  }

  private @Nullable Entry newton(double[] guess) {
    guesses++;
    double[] zero = Equilibria.zero(dynamics, guess, scale);
    Entry known = zero == null ? null : catalogue.find(zero, scale);
    if (zero == null || known != null) {
      return known;
    }
    var domain = model.domain();
    long degenerate = catalogue.entries().stream().filter(each -> !each.set.hyperbolic()).count();
    boolean fits =
        (domain == null || domain.contains(catalogue.turned(zero)))
            && Scales.distance(zero, guess, scale) < 1e4
            && dynamics.defined(zero);
    if (!fits || full()) {
      return null;
    }
    Equilibrium point = Linearisation.at(dynamics, catalogue.turned(zero), scale);
    return point.hyperbolic() || degenerate < MOST_DEGENERATE ? catalogue.add(point, scale) : null;
  }

  /** A known state, near which to start. */
  private double[] base() {
    List<Entry> stable = catalogue.stable().stream().filter(finds::wanted).toList();
    if (focus != null || stable.isEmpty()) {
      return focus != null ? focus.set.point() : model.init();
    }
    return stable.get(starts.pick(stable.size())).set.point();
  }

  /** Newton's method from at least so many points, and twice as many as the last find took. */
  private void guess(int least) {
    done = 0.2;
    long spent = 0;
    for (int tried = 0, needed = least; tried < needed && spent < share && !full(); tried++) {
      check();
      long before = dynamics.work();
      int size = catalogue.entries().size();
      boolean between = tried % 4 == 0 && size > 1;
      newton(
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
          || strayWork > 2 * share
          || (tried >= 12 && catalogue.stable().isEmpty())) {
        break;
      }
      long before = dynamics.work();
      int count = finds.count();
      double[] x = starts.next(base());
      if (dynamics.defined(x)) {
        fate(x, Care.GLANCE);
      }
      spent += dynamics.work() - before;
      if (finds.count() > count) {
        needed = Math.max(needed, Math.min(600, 3 * tried));
        explore();
      }
    }
  }

  /** The set that the flow reaches from x. It is pushed off an unstable one that is not x's own. */
  private @Nullable Entry fate(double[] x, Care care) {
    long before = dynamics.work();
    flows++;
    Care affordable = strayWork > 2 * share && care.equals(Care.FALL) ? Care.GLANCE : care;
    Settling settling = new Settling(dynamics, catalogue, x, scale, affordable);
    Destination end = settling.run(this::check);
    Entry entry = settling.reached();
    for (int nudge = 0; nudge < 2 && entry != null && passable(entry); nudge++) {
      List<double[]> beside = Falls.beside(dynamics, entry);
      if (beside.isEmpty()) {
        break;
      }
      settling = new Settling(dynamics, catalogue, beside.get(0), scale, affordable);
      end = settling.run(this::check);
      entry = settling.reached();
    }
    if (entry == null && !care.equals(Care.FULL) && isStray(end) && confirmations++ < 2) {
      // A long spiral or a slow cycle looks the same at a glance.
      return fate(end.point(), Care.FULL);
    } else if (entry != null && entry.set.stable()) {
      finds.reach(entry);
    } else {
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
  private void note(Destination end, boolean sure) {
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
        && !finds.remote(end.point());
  }

  /** Goes out along each attractor's rays, and follows the boundary where one leaves the basin. */
  private void probe() {
    done = 0.7;
    long limit = dynamics.work() + share;
    List<Entry> stable = catalogue.stable();
    for (int s = 0; s < stable.size() && !full(); s++) {
      Entry attractor = stable.get(s);
      boolean asked = focus == null ? finds.attractors().contains(attractor) : attractor == focus;
      if (asked && probed.add(attractor)) {
        List<List<double[]>> rays = new ArrayList<>(Rays.from(dynamics, attractor, scale));
        // The nearest points of all rays come first, in case the work runs out.
        for (int p = 1; !rays.isEmpty() && dynamics.work() < limit && strayWork < 2 * share; p++) {
          int point = p;
          rays.removeIf(
              ray ->
                  point >= ray.size()
                      || leaves(attractor, ray.get(point - 1), ray.get(point), limit));
        }
      }
    }
  }

  /** Whether a point lies outside the basin. A boundary that no gate explains is then followed. */
  private boolean leaves(Entry attractor, double[] inside, double[] x, long limit) {
    Entry beyond = fate(x, Care.GLANCE);
    if (beyond == attractor) {
      return false;
    }
    explore();
    Entry other = beyond != null && beyond.set.stable() ? beyond : null;
    boolean needed = beyond == other && !finds.joined(attractor, other);
    // A boundary may hold several gates, so a known one is followed too while there is time.
    boolean spare = beyond == other && dynamics.work() < limit;
    if ((needed || spare) && !Poles.between(model, inside, x)) {
      track(attractor, inside, x, needed ? 3 * share : share / 4);
    }
    return true;
  }

  private void track(Entry attractor, double[] inside, double[] outside, long allowance) {
    check();
    edges++;
    Edge edge = new Edge(dynamics, catalogue, attractor, inside, outside, scale);
    Entry gate = edge.gate(dynamics.work() + allowance);
    if (gate != null && (focus == null || model.domain() == null)) {
      finds.reach(gate);
    }
    explore();
  }

  /**
   * Follows the boundary between attractors that no chain of gates joins yet, the nearest first.
   */
  private void join() {
    done = 0.9;
    Set<List<Entry>> tried = new HashSet<>();
    long limit = dynamics.work() + 10 * share;
    while (!full() && dynamics.work() < limit && !finds.attractors().isEmpty()) {
      List<Entry> all = finds.attractors();
      Set<Entry> part = finds.connected(all.subList(0, 1));
      List<Entry> pair = List.of();
      double least = Double.POSITIVE_INFINITY;
      for (Entry one : all) {
        for (Entry other : all) {
          double distance = one.set.distance(other.set.point(), scale);
          if (part.contains(one) != part.contains(other)
              && distance < least
              && !tried.contains(List.of(one, other))) {
            least = distance;
            pair = List.of(one, other);
          }
        }
      }
      if (pair.isEmpty() || tried.size() > 4 * all.size()) {
        return;
      }
      tried.add(pair);
      double[] from = pair.get(0).set.point();
      double[] to = Angles.near(pair.get(1).set.point(), from, dynamics.periods);
      track(pair.get(0), from, Rays.aside(dynamics, to, pair.get(1).own), 5 * share);
    }
  }

  private Atlas atlas(List<Entry> attractors, List<Entry> sources, @Nullable Entry reached) {
    List<Entry> gates = finds.gatesOf(sources);
    List<Entry> sets = new ArrayList<>(attractors);
    sets.addAll(gates);
    double[] typical = finds.scale(sets, scale);
    sources.forEach(source -> Refusals.grazing(model, source, gates).ifPresent(warnings::add));
    List<Entry> sorted = Finds.sorted(attractors, typical);
    return new Atlas(
        sorted.stream().map(entry -> entry.set).toList(),
        finds.passes(gates, sorted, typical),
        finds.equilibria(typical),
        typical,
        new Effort(flows, unsettled, guesses, edges, lastFind),
        List.copyOf(warnings),
        reached == null ? Atlas.ELSEWHERE : sorted.indexOf(reached),
        List.copyOf(strays));
  }
}
