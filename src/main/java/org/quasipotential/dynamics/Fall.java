package org.quasipotential.dynamics;

/**
 * The noise-free flow from beside a gate, on one side of it. Angles are unwrapped along it.
 *
 * @param to the index of the attractor that it reaches, or {@link Atlas#ELSEWHERE}
 * @param points the way, from close to the gate to close to where it ends
 * @param times the time at which each point is reached, from 0
 */
public record Fall(int to, double[][] points, double[] times) {}
