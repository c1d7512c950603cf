package org.quasipotential.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quasipotential.support.InputException;

/**
 * Definitions, given in any order, with the meaning of every name that they use. It refuses names
 * that are unknown, declared twice or defined through themselves. Functions and values have
 * separate names, and a declared name hides a built-in one of the same spelling.
 */
public final class Scope {
  /**
   * The name of the time in an {@link #exact} scope and to an expander, which no declared name can
   * hide.
   */
  public static final String TIME = "time()";

  private final Source source;
  private final List<Definition> definitions;
  private final Map<String, Integer> valueIndex = new HashMap<>();
  private final Map<String, Integer> functionIndex = new HashMap<>();
  private final Names values;
  private final Names functions;
  private final List<Integer> order = new ArrayList<>();

  /** By the offset at which the name stands, which is far quicker than a table of uses. */
  private final Meaning[] meanings;

  /** The meanings of names that share an offset, as the members of an array do. */
  private final IdentityHashMap<Expr, Meaning> shared = new IdentityHashMap<>();

  private final boolean exact;
  private final List<List<String>> sequences;
  private final List<List<Integer>> uses = new ArrayList<>();

  /**
   * Resolves the definitions and the further formulas that use them.
   *
   * @param sequences the names of each kind in order, along which {@code shift} counts
   */
  public Scope(
      Source source,
      List<Definition> definitions,
      List<Expr> formulas,
      List<List<String>> sequences,
      Consumer<Remark> remarks) {
    this(source, definitions, formulas, sequences, remarks, false);
  }

  /** A scope of formulas that were not typed: letter case counts, and no name is built in. */
  public static Scope exact(Source source, List<Definition> definitions, List<Expr> formulas) {
    return new Scope(source, definitions, formulas, List.of(), remark -> {}, true);
  }

  private Scope(
      Source source,
      List<Definition> definitions,
      List<Expr> formulas,
      List<List<String>> sequences,
      Consumer<Remark> remarks,
      boolean exact) {
    this.source = source;
    this.definitions = List.copyOf(definitions);
    this.sequences = sequences;
    this.exact = exact;
    meanings = new Meaning[exact ? 0 : source.text().length()];
    for (int d = 0; d < definitions.size(); d++) {
      declare(d);
    }
    values = new Names(names(false));
    functions = new Names(names(true));
    Resolver outside = new Resolver(this, List.of(), remarks);
    formulas.forEach(outside::resolve);
    for (Definition definition : definitions) {
      Resolver resolver = new Resolver(this, definition.arguments(), remarks);
      if (definition.body() != null) {
        resolver.resolve(definition.body());
      }
      uses.add(resolver.used);
    }
    sort();
  }

  /** Whether this is an {@link #exact} scope. */
  public boolean isExact() {
    return exact;
  }

  /** The names of the inputs and quantities. */
  public Names values() {
    return values;
  }

  /** The names of the values that have formulas. */
  public List<String> quantities() {
    return definitions.stream()
        .filter(each -> !each.isFunction() && each.body() != null)
        .map(Definition::name)
        .toList();
  }

  /** One of the given names that a quantity uses, itself or through functions, or else null. */
  public @Nullable String firstUsed(String quantity, Set<String> among) {
    Deque<Integer> open = new ArrayDeque<>(uses.get(index(quantity)));
    Set<Integer> seen = new HashSet<>();
    while (!open.isEmpty() && seen.size() < Limits.NESTING) {
      int used = open.pop();
      Definition definition = definitions.get(used);
      if (definition.isFunction() && seen.add(used)) {
        open.addAll(uses.get(used));
      } else if (!definition.isFunction() && among.contains(definition.name())) {
        return definition.name();
      }
    }
    return null;
  }

  Names functions() {
    return functions;
  }

  @Nullable Integer valueIndex(@Nullable String name) {
    return name == null ? null : valueIndex.get(name);
  }

  @Nullable Integer functionIndex(@Nullable String name) {
    return name == null ? null : functionIndex.get(name);
  }

  int index(String name) {
    return Objects.requireNonNull(valueIndex.get(name), name);
  }

  Source source() {
    return source;
  }

  Definition definition(int index) {
    return definitions.get(index);
  }

  /** The definitions' indices, each after those that it uses. */
  List<Integer> order() {
    return order;
  }

  /** The meaning of a name or call in one of the formulas. */
  Meaning meaning(Expr use) {
    Meaning meaning = shared.isEmpty() ? null : shared.get(use);
    return meaning != null ? meaning : meanings[use.start()];
  }

  /** The index of the definition so many places after one of its kind, or −1 if there is none. */
  int shifted(int index, int places) {
    for (List<String> sequence : sequences) {
      int at = sequence.indexOf(definitions.get(index).name());
      if (at >= 0 && places >= -at && places < sequence.size() - at) {
        return index(sequence.get(at + places));
      }
    }
    return -1;
  }

  void note(Expr use, Meaning meaning) {
    if (exact || meanings[use.start()] != null) {
      shared.put(use, meaning);
    } else {
      meanings[use.start()] = meaning;
    }
  }

  private void declare(int index) {
    Definition definition = definitions.get(index);
    Map<String, Integer> table = definition.isFunction() ? functionIndex : valueIndex;
    Integer earlier = table.putIfAbsent(definition.name(), index);
    if (earlier != null) {
      throw source.error(
          definition.start(),
          Source.quote(definition.name())
              + " is already defined on line "
              + source.line(definitions.get(earlier).start())
              + ". Remove or rename one of the two.");
    }
  }

  List<String> names(boolean ofFunctions) {
    List<String> names = new ArrayList<>();
    for (Definition definition : definitions) {
      if (definition.isFunction() == ofFunctions) {
        names.add(definition.name());
      }
    }
    return names;
  }

  /** A depth-first search on a stack of its own, since a chain of definitions may be long. */
  private void sort() {
    List<Iterator<Integer>> pending = uses.stream().map(List::iterator).toList();
    boolean[] entered = new boolean[uses.size()];
    boolean[] finished = new boolean[uses.size()];
    Deque<Integer> path = new ArrayDeque<>();
    for (int root = 0; root < uses.size(); root++) {
      if (!entered[root]) {
        path.push(root);
      }
      while (!path.isEmpty()) {
        int top = path.element();
        entered[top] = true;
        if (!pending.get(top).hasNext()) {
          finished[top] = true;
          order.add(path.pop());
          continue;
        }
        int used = pending.get(top).next();
        if (!entered[used]) {
          path.push(used);
        } else if (!finished[used]) {
          throw circular(used, top);
        }
      }
    }
  }

  private InputException circular(int first, int last) {
    Definition definition = definitions.get(first);
    String through = first == last ? "" : ", through " + Source.quote(definitions.get(last).name());
    return source.error(
        definition.start(),
        Source.quote(definition.name())
            + " is defined in terms of itself"
            + through
            + ". Break the circle; a differential equation is written x' = ...");
  }
}
