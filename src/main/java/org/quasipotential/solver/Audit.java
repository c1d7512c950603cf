package org.quasipotential.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.PriorityBlockingQueue;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Drift;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Workers;

/**
 * Checks that the model is finite wherever the front went. The solvers treat other places as walls,
 * which is right only if they are on a face of the box.
 */
final class Audit {
  private final Model model;
  private final Field field;
  private final Mesh mesh;
  private final double[] drift = new double[3];
  private final double[] diffusion = new double[9];
  private long bridged;
  private String firstBridged = "";
  private String onFace = "";

  private Audit(Model model, Field field) {
    this.model = model;
    this.field = field;
    mesh = field.mesh();
  }

  /** Checks a field laid out by {@code blocks}. Throws if it met a wall in the box. */
  static Audit of(Diffusion process, Blocks blocks, Field field, Workers workers) {
    Audit audit = new Audit(process.model(), field);
    Queue<Integer> faults = new PriorityBlockingQueue<>();
    workers.forEach(
        blocks.capacity() - blocks.blockSize(),
        1 << 14,
        (worker, from, to) ->
            scan(process, blocks, from + blocks.blockSize(), to + blocks.blockSize(), faults));
    while (!faults.isEmpty()) {
      int at = faults.remove();
      audit.examine(blocks.i(at), blocks.j(at), blocks.k(at));
    }
    return audit;
  }

  /** Lists the addresses at which the model, as it is written, is not finite. */
  private static void scan(
      Diffusion process, Blocks blocks, int from, int to, Queue<Integer> faults) {
    Model model = process.model();
    Medium medium = new Medium(process, blocks.mesh());
    Drift raw = model.rawDrift();
    boolean constant = model.hasConstantNoise();
    double[] drift = new double[3];
    double[] diffusion = new double[9];
    for (int at = from; at < to; at++) {
      medium.locate(blocks.i(at), blocks.j(at), blocks.k(at));
      raw.at(medium.point, drift);
      if (!constant) {
        model.diffusion(medium.point, diffusion);
      }
      if (!isFinite(drift) || (!constant && !isFinite(diffusion))) {
        faults.add(at);
      }
    }
  }

  private void examine(int i, int j, int k) {
    if (i >= mesh.nodes(0) || j >= mesh.nodes(1) || k >= mesh.nodes(2) || !isReached(i, j, k)) {
      return;
    }
    double[] x = mesh.point(i, j, k);
    model.drift(x, drift);
    model.diffusion(x, diffusion);
    String place = Numbers.point(model.variables(), x);
    if (isFinite(drift) && isFinite(diffusion)) {
      firstBridged = bridged++ == 0 ? place : firstBridged;
      return;
    }
    String fault = "The " + culprit() + " is not finite at " + place;
    int[] node = {i, j, k};
    for (int a = 0; a < mesh.dimension(); a++) {
      if (node[a] == 0 || node[a] == mesh.nodes(a) - 1) {
        onFace = fault;
        return;
      }
    }
    throw new InputException(
        fault
            + ", which the computed region reaches. Choose a domain that leaves it out, or stop at"
            + " a lower level, or look in the equation for a division by 0 or a root or logarithm"
            + " of a negative number.");
  }

  private String culprit() {
    int n = model.dimension();
    for (int a = 0; a < n; a++) {
      if (!Double.isFinite(drift[a])) {
        return "drift of " + model.variables().get(a);
      } else if (!Double.isFinite(diffusion[a * n + a])) {
        return "noise of " + model.variables().get(a);
      }
    }
    return "noise";
  }

  private boolean isReached(int i, int j, int k) {
    for (int n = 0; n < 27; n++) {
      double u = field.at(i + Neighbours.di(n), j + Neighbours.dj(n), k + Neighbours.dk(n));
      if (!Double.isNaN(u)) {
        return true;
      }
    }
    return false;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (bridged > 0) {
      notes.add(
          "The drift is 0/0 at "
              + (bridged == 1 ? "one node, " : bridged + " nodes, such as ")
              + firstBridged
              + ". It was bridged with the mean of the values on either side.");
    }
    return notes;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!onFace.isEmpty()) {
      warnings.add(
          onFace
              + ", on a face of the box, so U on that face is not to be trusted. Move the face"
              + " inward to avoid this.");
    }
    return warnings;
  }

  private static boolean isFinite(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += 0 * value;
    }
    return sum == 0;
  }
}
