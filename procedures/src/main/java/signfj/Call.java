package signfj;

import com.google.gson.JsonObject;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.ConstraintViolationException;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;
import signfj.Tensors.Tensor;

/** One analysis: ask what to read, read it, send it, and stream or write what comes back. */
final class Call {
  private final Transaction tx;
  private final TerminationGuard guard;
  private final ProcedureMemory budget;
  private final Service service;
  private final Map<String, Object> request = new HashMap<>();
  private final Selection selection;
  private final Census census;
  private boolean writing;

  Call(Procedures context, String name, Map<String, Object> configuration) {
    tx = context.tx;
    guard = context.guard;
    budget = context.memory;
    service = new Service(guard);
    request.put("name", name);
    request.put("configuration", Json.configuration(configuration));
    selection = Json.GSON.fromJson(service.ask("plan", request), Selection.class);
    census = Census.take(tx, selection);
    request.put("census", census);
  }

  <T> Stream<T> estimate(Class<T> row) {
    return Stream.of(Json.GSON.fromJson(service.ask("estimate", request), row));
  }

  /** The one row of a {@code stats} or a {@code write}. */
  <T> Stream<T> summary(Class<T> row) {
    return run((graph, reply) -> Stream.of(Json.GSON.fromJson(reply.message.get("summary"), row)));
  }

  /** The rows of a {@code stream}: each public field gets the column of its name. */
  <T> Stream<T> rows(Class<T> row) {
    Field[] fields = row.getFields();
    return run(
        (graph, reply) ->
            IntStream.range(0, reply.arrays.get(fields[0].getName()).rows())
                .mapToObj(index -> fill(row, fields, graph, reply, index))
                .filter(Objects::nonNull));
  }

  Stream<Results.ViewStream> picture() {
    return run((graph, reply) -> Stream.of(Picture.draw(graph, reply)));
  }

  private <T> Stream<T> run(BiFunction<Subgraph, Tensors, Stream<T>> results) {
    service.ask("admit", request);
    ProcedureMemoryTracker memory = budget.newTracker();
    try {
      long started = System.nanoTime();
      ColumnReader reader = new ColumnReader(tx, selection, guard, memory);
      Subgraph graph = new Subgraph(tx, reader.nodes, reader.relationshipIds);
      request.put("matches", graph.match(selection, guard));
      request.put("census", census.counted(reader.nodes.size, reader.readRelationships(census)));
      long readMillis = millisSince(started);
      Tensors reply = solve(graph, reader.columns, memory);
      if (!selection.relationshipIds()) {
        reader.relationshipIds.release();
      }
      reply.message.getAsJsonObject("summary").addProperty("readMillis", readMillis);
      write(graph, reply, memory);
      return results.apply(graph, reply).onClose(memory::close);
    } catch (ConstraintViolationException e) {
      memory.close();
      throw new Failure(
          "A constraint forbids this write (%s). Write to properties of other names."
              .formatted(e.getMessage()));
    } catch (RuntimeException e) {
      memory.close();
      throw outOfMemory(e) ? tooLarge() : e;
    }
  }

  private Tensors solve(
      Subgraph graph, Map<String, Column> columns, ProcedureMemoryTracker memory) {
    try {
      byte[] body = service.post("run", Tensors.publish(request, columns));
      columns.values().forEach(Column::release);
      memory.allocateHeap(body.length);
      return new Tensors(body);
    } catch (Service.Fault fault) {
      Object question = Map.of("fault", fault.details, "facts", graph.facts(fault.details));
      throw new Failure(service.ask("word", question).getAsString());
    }
  }

  private void write(Subgraph graph, Tensors reply, ProcedureMemoryTracker memory) {
    var writes = Json.GSON.fromJson(reply.message.get("writes"), ColumnWriter.Write[].class);
    if (writes.length == 0) {
      return;
    }
    long started = System.nanoTime();
    ColumnWriter writer = new ColumnWriter(graph, reply, guard);
    long written = 0;
    long commit = 0;
    writing = true;
    Marks marks = new Marks(tx, selection, guard);
    if (Arrays.stream(writes).anyMatch(ColumnWriter.Write::marks)) {
      marks.lock();
    }
    for (int number = 0; number < writes.length; number++) {
      commit += writer.commitBytes(number, writes[number]);
      if (writes[number].marks()) {
        commit += ColumnWriter.CHANGE_BYTES * marks.clear(writes[number].properties());
      }
      written += writer.write(number, writes[number]);
    }
    // The commit comes after this procedure, too late to say what to do about its memory.
    memory.allocateHeap(commit);
    memory.releaseHeap(commit);
    JsonObject summary = reply.message.getAsJsonObject("summary");
    String entity = writes[0].onRelationships() ? "relationship" : "node";
    summary.addProperty(entity + "PropertiesWritten", written);
    summary.addProperty("writeMillis", millisSince(started));
  }

  private static <T> T fill(Class<T> type, Field[] fields, Subgraph graph, Tensors reply, int row) {
    try {
      T filled = type.getConstructor().newInstance();
      for (Field field : fields) {
        field.set(filled, value(field.getType(), graph, reply.arrays.get(field.getName()), row));
      }
      return filled;
    } catch (NotFoundException deleted) {
      return null;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Object value(Class<?> type, Subgraph graph, Tensor column, int row) {
    if (type == double.class) {
      return column.getDouble(row);
    } else if (type == long.class) {
      return column.getLong(row);
    } else if (type == Node.class) {
      return graph.node(column.getLong(row));
    } else if (type == Relationship.class) {
      return graph.relationship(column.getLong(row));
    }
    int first = row * column.width();
    return IntStream.range(first, first + column.width()).mapToObj(column::getDouble).toList();
  }

  private static boolean outOfMemory(Throwable error) {
    return error != null
        && (error instanceof Status.HasStatus known
                && known.status().code().serialize().matches(".*(OutOfMemory|MemoryLimit).*")
            || outOfMemory(error.getCause()));
  }

  /** Neo4j classes its own error as transient, and drivers would retry it for nothing. */
  private Failure tooLarge() {
    String name = request.get("name").toString();
    String job = "run it as a background job, which ";
    String wayOut = "run it from Python or the command line, which read in small parts.";
    if (name.endsWith(".write")) {
      wayOut =
          job
              + "reads in small parts and, with `batchSize`, commits in parts: "
              + "CALL signfj.jobs.submit('%s', {…, batchSize: 10000}).".formatted(name);
    } else if (name.endsWith(".stats")) {
      wayOut = job + "reads in small parts: CALL signfj.jobs.submit('%s', {…}).".formatted(name);
    }
    return new Failure(
        """
        %s needs more transaction memory than Neo4j allows (db.memory.transaction.max, \
        dbms.memory.transaction.total.max). Raise the limit, or %s\
        """
            .formatted(writing ? "This write" : "Reading this graph", wayOut));
  }

  private static long millisSince(long started) {
    return (System.nanoTime() - started) / 1_000_000;
  }
}
