package org.quasipotential.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quasipotential.support.PerThread;

/**
 * Compiles nodes to a {@link Kernel}. HotSpot never compiles a method of over 8,000 bytes, so long
 * formulas are cut into stages, a class each, that hand values on in an array.
 */
public final class KernelCompiler {
  private KernelCompiler() {}

  /**
   * The kernel that writes the outputs in order.
   *
   * @param inputs the length of a point
   * @param face an interface with Kernel's method, which a kernel of one stage also implements so
   *     that it can be called without an adapter
   */
  public static Kernel compile(List<Node> outputs, int inputs, Class<?> face) {
    Map<Node, List<Integer>> targets = new HashMap<>();
    for (int i = 0; i < outputs.size(); i++) {
      targets.computeIfAbsent(outputs.get(i), node -> new ArrayList<>()).add(i);
    }
    List<List<StageWriter.Step>> stages = cut(Graph.reachable(outputs), targets);
    Map<Node, Integer> slots = slots(stages, inputs);
    Kernel[] kernels = new Kernel[stages.size()];
    for (int s = 0; s < kernels.length; s++) {
      kernels[s] = new StageWriter(stages.get(s), slots).load(face);
    }
    return kernels.length == 1 ? kernels[0] : inSequence(kernels, inputs, inputs + slots.size());
  }

  /** A step computes each operation, and one more stores each output. */
  private static List<List<StageWriter.Step>> cut(
      List<Node> nodes, Map<Node, List<Integer>> targets) {
    List<StageWriter.Step> steps = new ArrayList<>();
    for (Node node : nodes) {
      if (!node.operands.isEmpty()) {
        steps.add(new StageWriter.Step(node, StageWriter.Step.COMPUTE));
      }
      for (int target : targets.getOrDefault(node, List.of())) {
        steps.add(new StageWriter.Step(node, target));
      }
    }
    List<List<StageWriter.Step>> stages = new ArrayList<>();
    for (int from = 0; from < steps.size(); from += StageWriter.STEPS) {
      stages.add(steps.subList(from, Math.min(steps.size(), from + StageWriter.STEPS)));
    }
    return stages;
  }

  /** A place, after the inputs, for each value that a later stage needs. */
  private static Map<Node, Integer> slots(List<List<StageWriter.Step>> stages, int inputs) {
    Map<Node, Integer> slots = new HashMap<>();
    for (List<StageWriter.Step> stage : stages) {
      for (Node node : StageWriter.imports(stage)) {
        if (node.op != Op.INPUT) {
          slots.putIfAbsent(node, inputs + slots.size());
        }
      }
    }
    return slots;
  }

  private static Kernel inSequence(Kernel[] stages, int inputs, int length) {
    PerThread<double[]> scratch = new PerThread<>(() -> new double[length]);
    return (x, out) -> {
      double[] values = scratch.get();
      System.arraycopy(x, 0, values, 0, inputs);
      for (Kernel stage : stages) {
        stage.at(values, out);
      }
    };
  }
}
