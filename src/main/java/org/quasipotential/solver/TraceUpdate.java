package org.quasipotential.solver;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.quasipotential.mesh.Blocks;

/**
 * Gives a node its new value: the action along its backward trace, plus U at the trace's foot. The
 * foot is at the attractor, or among nodes that this pass has already redone and where U is smooth.
 * Every value is thus the action of a real path, and none can lie below a barrier that the path
 * crosses. An instance serves one thread.
 */
final class TraceUpdate {
  /** How far to one side of a kink the steering is read at first, in steps. */
  private static final double SIDESTEP = 1.5;

  /** A value that grows by more than this factor is checked against a straight segment. */
  private static final double SUSPECT = 1.03;

  /** A rise by less than this share is taken as it is. */
  private static final double SLIGHT = 1e-3;

  /** A trace of fewer steps does not end on a guide, since smooth ground is more accurate. */
  private static final int SHORT = 8;

  /** A path that passes a guide and costs this share more than its barrier may be a detour. */
  private static final double DETOUR = 1e-4;

  /**
   * The most steps of the free flow, in 2 and 3 dimensions. Backward in time it falls onto a ridge,
   * which in the plane is the guide. In space it is a sheet, and only nodes on the guide meet that.
   */
  private static final int[] MAX_DRIFT = {40, 3};

  /** A trace is trapped after so many steps among nodes whose own traces were. */
  private static final int MAX_STEPS_AMONG_TRAPPED = 50;

  /** Whether a wall turned the path that gave the last value. */
  boolean confined;

  /** How many steps this update has taken for its nodes. */
  long steps;

  /** Roughly how long that path is, in mesh steps. */
  double length;

  private final Problem problem;
  private final Grid grid;
  private final Blocks blocks;
  private final Schedule schedule;
  private final Stalls stalls;
  private final Guides guides;
  private final double floor;
  private final double leeway;
  private final Medium medium;
  private final Steering flow;
  private final Trace trace;
  private final Stencil stencil;
  private final Segments segments;
  private final IntPredicate redone;
  private final Pace pace = new Pace();
  private final Arrival arrival;
  private @Nullable TraceUpdate assistant;
  private int band;
  private int maxSteps;
  private boolean stalled;

  /** The roughness that adds little to the doubt which the node has anyway. */
  private int lenience;

  /** The least barrier of the guides that the node's trace has passed where they drift. */
  private double passed;

  TraceUpdate(
      Problem problem, Grid grid, Schedule schedule, Stalls stalls, Guides guides, double floor) {
    this.floor = floor;
    this.problem = problem;
    this.grid = grid;
    this.schedule = schedule;
    this.stalls = stalls;
    this.guides = guides;
    blocks = grid.blocks;
    leeway = problem.leeway(grid.mesh);
    medium = new Medium(problem.diffusion(), grid.mesh);
    flow = new Steering(medium, grid);
    trace = new Trace(flow, grid);
    stencil = new Stencil(blocks, grid.values);
    redone = address -> schedule.bands[address] < band;
    arrival = new Arrival(grid, medium);
    segments = new Segments(medium, blocks, grid.values);
  }

  /** Starts on a share of a band, with nothing carried over from the last share. */
  void begin(int newBand, int stepLimit) {
    maxSteps = stepLimit;
    band = newBand;
    trace.reset();
  }

  /**
   * The new value of the node at an address. It is infinite if its trace is trapped, and NaN if the
   * trace leaves the grid.
   */
  double value(int address) {
    // A trace that costs far more than the node's old value is going round in circles.
    double hopeless = 2 * grid.values[address] + floor;
    passed = Double.POSITIVE_INFINITY;
    float doubt = grid.doubts[address];
    boolean known = Float.isFinite(doubt) && !grid.isMarched();
    lenience = known ? grid.slopes.roughness(2 * doubt, grid.values[address]) : 0;
    double best = fromNode(address, -1, leeway, hopeless);
    confined = trace.turns > 0;
    length = trace.length;
    if (best > (1 + DETOUR) * passed) {
      best = drifting(address, best);
    }
    if (Double.isNaN(best) || grid.slopes.kinks[address] != 0) {
      best = byOtherWays(address, best, hopeless);
    }
    // Poor steering can take a long way round. A straight segment from a neighbour bounds that.
    if (best > SUSPECT * grid.values[address] && best < Double.POSITIVE_INFINITY) {
      best = Math.min(best, segments.from(address, redone));
    }
    return Double.isFinite(best) && grid.lengths[address] > 0 ? damped(address, best) : best;
  }

  /**
   * The node's last path bounds it too. A rise may undo an error of interpolation, but after the
   * first passes most are noise, which would spoil the next pass's steering.
   */
  private double damped(int address, double value) {
    double old = grid.values[address];
    double scale = old + floor;
    int late = grid.passes - (grid.isMarched() ? 2 : 0);
    if (late <= 0) {
      return grid.passes == 0 ? value : Math.min(value, old + 0.2 * scale);
    }
    double rise = Math.min((value - old) / 2, Math.scalb((SUSPECT - 1) * scale, -late));
    return Math.min(value, old + Math.max(SLIGHT * scale, rise));
  }

  /**
   * The lesser of a value and that of the free flow, if that leads back to a guide. It finds the
   * fall from a ridge, which leaves no mark on the nodes beside it to steer by.
   */
  private double drifting(int address, double value) {
    flow.trust = 0;
    trace.start(blocks.i(address), blocks.j(address), blocks.k(address), 0);
    trace.length = 0;
    double rest = Double.NaN;
    int most = MAX_DRIFT[grid.mesh.dimension() - 2];
    for (int step = 0; step < most && Double.isNaN(rest) && trace.step(); step++) {
      steps++;
      rest = guides.join(trace, grid.cellAt(trace.x, trace.y, trace.z), 0, flow);
    }
    flow.trust = 1;
    if (!(trace.action + rest < value)) {
      return value;
    }
    confined = false;
    length = trace.length;
    return trace.action + rest;
  }

  /** Tries again within the box if the first trace was lost, and from each side of a kink. */
  private double byOtherWays(int address, double first, double hopeless) {
    double best = first;
    if (Double.isNaN(best)) {
      best = fromNode(address, -1, 0, hopeless);
      confined = trace.turns > 0;
      length = trace.length;
    }
    int kinks = grid.slopes.kinks[address];
    for (int side = 0; kinks >> (side >> 1) != 0; side++) {
      double value =
          (kinks >> (side >> 1) & 1) == 0
              ? best
              : fromNode(address, side, leeway, Math.min(best, hopeless));
      if (value < best) {
        best = value;
        confined = trace.turns > 0;
        length = trace.length;
      }
    }
    return best;
  }

  /**
   * U at a point plus {@code spent}, by a trace that runs to the attractor. Not finite if that
   * exceeds the bound, or if the trace stalls again beside the stall that is being left.
   */
  Stalls.Way toAttractor(
      double x, double y, double z, double spent, double bound, int depth, double... stall) {
    begin(0, Stalls.MAX_STEPS);
    flow.leeway = leeway;
    double value = follow(x, y, z, spent, -1, bound);
    double apart =
        Math.abs(trace.x - stall[0]) + Math.abs(trace.y - stall[1]) + Math.abs(trace.z - stall[2]);
    value = stalled && depth > 0 && apart > 3 ? pastStall(depth) : value;
    return new Stalls.Way(value, trace.length, trace.turns > 0);
  }

  private double fromNode(int address, int side, double room, double bound) {
    flow.leeway = room;
    double value = follow(blocks.i(address), blocks.j(address), blocks.k(address), 0, side, bound);
    return stalled && maxSteps == Stalls.MAX_STEPS ? pastStall(Stalls.DEPTH) : value;
  }

  /** U at the trace's point, whose path goes on as the nearest node's does; NaN if unknown. */
  private double land() {
    double value = stencil.valueAt(trace.x, trace.y, trace.z);
    if (!Double.isNaN(value)) {
      int node = stencil.nodeAt(trace.x, trace.y, trace.z);
      trace.length += grid.lengths[node];
      trace.turns += grid.confined[node] ? 1 : 0;
    }
    return value;
  }

  private double pastStall(int depth) {
    Stalls.Way way = stalls.to(trace.x, trace.y, trace.z, depth - 1, medium, this::assistant);
    trace.length += way.length();
    trace.turns += way.confined() ? 1 : 0;
    return trace.action + way.action();
  }

  private TraceUpdate assistant() {
    if (assistant == null) {
      assistant = new TraceUpdate(problem, grid, schedule, stalls, guides, floor);
    }
    return assistant;
  }

  /** Runs the trace, steered at first by side 0 to 5 of a kink, or by neither if that is -1. */
  private double follow(double x, double y, double z, double spent, int side, double bound) {
    double shift = side < 0 ? 0 : SIDESTEP;
    flow.lean(side, shift);
    trace.start(x, y, z, spent);
    pace.restart(trace);
    trace.length = 0;
    trace.turns = 0;
    stalled = false;
    double waited = grid.haste.hurries() ? Double.POSITIVE_INFINITY : lenience;
    arrival.restart();
    int amongTrapped = 0;
    for (int step = 0; step < maxSteps && !(trace.action > bound); step++) {
      int cell = grid.cellAt(trace.x, trace.y, trace.z);
      passed = Math.min(passed, guides.freeAt(cell));
      double rest = Double.NaN;
      if (schedule.ready[cell] < band) {
        if (waited >= schedule.patience[cell] || grid.confined[cell]) {
          rest = land();
          amongTrapped++;
        }
        waited += trace.isSliding() ? 0 : Math.min(1, trace.moved / 2);
      }
      if (Double.isNaN(rest) && grid.isBesideAttractor(cell)) {
        rest = arrival.rest(trace, cell, stalled);
      } else if (Double.isNaN(rest) && (step >= SHORT || stalled)) {
        rest = guides.join(trace, cell, stalled ? maxSteps : step, flow);
      }
      if (!Double.isNaN(rest)) {
        stalled = false;
        return trace.action + rest;
      } else if (stalled
          || amongTrapped > MAX_STEPS_AMONG_TRAPPED
          || (trace.isSliding() && pace.isStuck(trace))) {
        return Double.POSITIVE_INFINITY;
      } else if (trace.isLost()) {
        return Double.NaN;
      }
      steps++;
      stalled = (!trace.step() || pace.hasStalled(trace)) && !trace.isLost();
      if (shift > 0) {
        shift = stalled ? 0 : Math.max(0, shift - 0.15 - 0.1 * trace.moved);
        stalled = false;
        flow.lean(side, shift);
        trace.start(trace.x, trace.y, trace.z, trace.action);
      }
    }
    stalled = false;
    return Double.POSITIVE_INFINITY;
  }
}
