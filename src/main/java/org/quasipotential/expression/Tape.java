package org.quasipotential.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quasipotential.support.Lazy;
import org.quasipotential.support.PerThread;

/**
 * Evaluates nodes from a table of operations, which costs next to nothing to build, and compiles
 * them once they have been called often enough to repay it. Both ways give the same bits.
 */
public final class Tape implements Kernel {
  /** Compiling an operation, with the JIT compiler's share, costs about so many readings of it. */
  private static final int CALLS = 10_000;

  /** Longer machine code outgrows the processor's caches, and is no faster than the table. */
  private static final int COMPILED = 12_000;

  private final List<Node> outputs;
  private final int inputs;
  private final Op[] ops;
  private final int[] operands;
  private final int[] results;
  private final int first;
  private final PerThread<double[]> scratch;
  private volatile @Nullable Kernel compiled;

  /** Counted without a lock, since a lost count only delays compiling. */
  private int calls;

  /** The kernel that writes the outputs in order, for points of so many inputs. */
  public Tape(List<Node> outputs, int inputs) {
    this.outputs = outputs;
    this.inputs = inputs;
    List<Node> nodes = Graph.reachable(outputs);
    int[] slots = new int[nodes.isEmpty() ? 0 : nodes.get(nodes.size() - 1).id + 1];
    List<Node> steps = schedule(nodes, slots.length);
    double[] start = new double[inputs + nodes.size()];
    int next = inputs;
    for (Node node : nodes) {
      if (node.op == Op.INPUT) {
        slots[node.id] = (int) node.value();
      } else if (node.isConstant()) {
        start[next] = node.value();
        slots[node.id] = next++;
      }
    }
    first = next;
    ops = new Op[steps.size()];
    operands = new int[3 * ops.length];
    for (int s = 0; s < ops.length; s++) {
      Node node = steps.get(s);
      slots[node.id] = first + s;
      ops[s] = node.op;
      for (int k = 0; k < node.operands.size(); k++) {
        operands[3 * s + k] = slots[node.operand(k).id];
      }
    }
    results = new int[outputs.size()];
    for (int i = 0; i < results.length; i++) {
      results[i] = slots[outputs.get(i).id];
    }
    scratch = new PerThread<>(start::clone);
  }

  /** A kernel for many entries that are mostly 0, whose formulas are made at the first call. */
  public static Kernel sparse(Supplier<List<Node>> entries, int inputs) {
    Lazy<Kernel> kernel = new Lazy<>(() -> sparse(entries.get(), inputs));
    return (x, out) -> kernel.get().at(x, out);
  }

  private static Kernel sparse(List<Node> entries, int inputs) {
    Scatter scatter = new Scatter(List.of(entries));
    int length = scatter.distinct().size();
    if (entries.size() <= Math.max(16, length)) {
      return new Tape(entries, inputs);
    }
    Tape tape = new Tape(scatter.distinct(), inputs);
    PerThread<double[]> scratch = new PerThread<>(() -> new double[length]);
    return (x, out) -> {
      double[] values = scratch.get();
      tape.at(x, values);
      scatter.write(values, 0, out);
    };
  }

  /** By depth and then by kind, so that the processor meets long runs of one operation. */
  @SuppressWarnings("EnumOrdinal") // Any order of the kinds will do.
  private static List<Node> schedule(List<Node> nodes, int ids) {
    int[] depths = new int[ids];
    long[] keys = new long[nodes.size()];
    for (int i = 0; i < keys.length; i++) {
      Node node = nodes.get(i);
      for (Node operand : node.operands) {
        depths[node.id] = Math.max(depths[node.id], depths[operand.id] + 1);
      }
      keys[i] = (long) depths[node.id] << 40 | (long) node.op.ordinal() << 32 | i;
    }
    Arrays.sort(keys);
    List<Node> steps = new ArrayList<>();
    for (long key : keys) {
      if (key >> 40 > 0) {
        steps.add(nodes.get((int) key));
      }
    }
    return steps;
  }

  @Override
  public void at(double[] x, double[] out) {
    Kernel kernel = compiled;
    if (kernel != null) {
      kernel.at(x, out);
      return;
    }
    read(x, out);
    if (ops.length <= COMPILED && ++calls == CALLS) {
      compiled = KernelCompiler.compile(outputs, inputs, Kernel.class);
    }
  }

  private void read(double[] x, double[] out) {
    double[] v = scratch.get();
    System.arraycopy(x, 0, v, 0, inputs);
    for (int s = 0; s < ops.length; s++) {
      Op op = ops[s];
      double a = v[operands[3 * s]];
      double b = v[operands[3 * s + 1]];
      if (op == Op.MUL) {
        v[first + s] = a * b;
      } else if (op == Op.ADD) {
        v[first + s] = a + b;
      } else if (op == Op.SUB) {
        v[first + s] = a - b;
      } else {
        v[first + s] = op.apply(a, b, v[operands[3 * s + 2]]);
      }
    }
    for (int i = 0; i < results.length; i++) {
      out[i] = v[results[i]];
    }
  }
}
