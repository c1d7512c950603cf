package org.quasipotential.expression;

import java.util.List;

/**
 * One operation of a {@link Graph}. A graph holds each operation once, so nodes are compared by
 * identity, and numbers them so that operands come before their results.
 */
public final class Node {
  /** What a value may depend on. */
  public enum Trait {
    STATE(1),
    TIME(2),
    NOISE(4),
    /** It depends on the noise other than linearly. */
    NONLINEAR(8),
    /** It depends on the change of a parameter. */
    PARAMETER(16);

    private final int bit;

    Trait(int bit) {
      this.bit = bit;
    }

    int bit() {
      return bit;
    }
  }

  final int id;
  final Op op;
  final List<Node> operands;
  final int traits;
  private final double value;

  Node(int id, Op op, List<Node> operands, double value, int traits) {
    this.id = id;
    this.op = op;
    this.operands = operands;
    this.value = value;
    this.traits = traits;
  }

  /** Whether the value has the trait. */
  public boolean has(Trait trait) {
    return (traits & trait.bit()) != 0;
  }

  /** Whether the value is known without any input. */
  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  /** Whether this is one of the inputs. */
  public boolean isInput() {
    return op == Op.INPUT;
  }

  /** Whether the value is this constant. */
  public boolean is(double constant) {
    return isConstant() && value == constant;
  }

  /** The value of a constant, or the index of an input. */
  public double value() {
    return value;
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }

  Node operand(int index) {
    return operands.get(index);
  }
}
