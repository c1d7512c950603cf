package org.quasipotential.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Index;
import org.quasipotential.expression.Limits;
import org.quasipotential.expression.Source;

/** Hands on a file's statements up to {@code done}, those of an array once for each index j. */
final class Repeats {
  private final Source source;
  private final ObjIntConsumer<Statements> reader;
  private long length;

  Repeats(Source source, ObjIntConsumer<Statements> reader) {
    this.source = source;
    this.reader = reader;
  }

  void read(Statements statements) {
    while (statements.advance() && !statements.isDone()) {
      if (statements.opensBlock()) {
        block(statements);
      } else if (statements.first() != '%') {
        repeat(List.of(statements), statements.isPassedOver() ? null : statements.range());
      }
    }
  }

  /** Reads the lines from {@code %[1..9]} to {@code %}, all of them for one j after another. */
  private void block(Statements statements) {
    Statements head = statements.held();
    List<Statements> lines = new ArrayList<>();
    while (true) {
      if (!statements.advance() || statements.opensBlock()) {
        throw source.error(
            head.start(), "This block is never closed. End it with a line of one %.");
      } else if (statements.first() == '%') {
        repeat(lines, head.range());
        return;
      }
      lines.add(statements.held());
    }
  }

  private void repeat(List<Statements> lines, Index.@Nullable Range range) {
    Index.Range indices = range != null ? range : new Index.Range(Index.NONE, Index.NONE);
    for (int j = indices.first(); j <= indices.last() && !lines.isEmpty(); j++) {
      for (Statements line : lines) {
        length += line.end() - line.start();
        if (length > Limits.SIZE) {
          throw source.error(
              line.start(),
              "With its arrays written out, the model is larger than the limit of "
                  + Limits.SIZE / 1_000_000
                  + " MB. Shorten them.");
        }
        reader.accept(line, j);
      }
    }
  }
}
