package signfj.procedures;

import com.google.gson.JsonObject;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.neo4j.graphdb.ConstraintViolationException;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;
import signfj.generated.Results;
import signfj.kept.SnapshotCheck;
import signfj.read.ColumnReader;
import signfj.read.CommitFacts;
import signfj.read.Nodes;
import signfj.read.ParallelRead;
import signfj.read.Queries;
import signfj.read.References;
import signfj.read.Selection;
import signfj.read.Statistics;
import signfj.result.ColumnWriter;
import signfj.result.Conflicts;
import signfj.result.Marks;
import signfj.result.Picture;
import signfj.result.StreamedRows;
import signfj.result.Subgraph;
import signfj.service.Service;
import signfj.wire.Column;
import signfj.wire.Failure;
import signfj.wire.Json;
import signfj.wire.Tensors;

/**
 * A call runs one analysis in the caller's transaction. It asks the service what to read, reads and
 * sends that, and streams or writes what comes back.
 */
public final class Call {
  /** Setting the properties of a node takes at least this much of what its commit is to take. */
  private static final int BYTES_BEFORE_COMMIT = 450;

  private final GraphDatabaseService database;
  private final Transaction tx;
  private final TerminationGuard guard;
  private final ProcedureMemory budget;
  private final Service service;
  private final Map<String, Object> request = new HashMap<>();
  private final boolean onKeptGraph;
  private Selection selection;
  private Queries queries;
  private Statistics statistics;

  /** Once the write has begun, this is the error to raise if it does not fit in the transaction. */
  private String writeRefusal;

  /** The service expects a write to take this many bytes for each node or relationship. */
  private record CommitEstimate(long bytes, String refusal) {}

  /**
   * An answer holds the service's reply, the graph that its positions refer to, and a test of
   * whether a node id is selected.
   */
  private record Answer(Subgraph graph, Tensors reply, LongPredicate isSelected) {}

  /**
   * Starts a call. Unless it is on a kept graph, this asks the service what to read and collects
   * the statistics of that selection.
   */
  Call(Procedures context, String name, Map<String, Object> configuration) {
    database = context.database;
    tx = context.tx;
    guard = context.guard;
    budget = context.memory;
    service = new Service(guard);
    Map<String, Object> keys = Objects.requireNonNullElse(configuration, Map.of());
    request.put("name", name);
    request.put("configuration", Json.convertConfiguration(keys));
    boolean named = keys.get("graphName") != null;
    if (named) {
      request.put("caller", Caller.identify(context));
    }
    boolean isProjection = name.startsWith("graph.");
    if (isProjection) {
      request.put("typedParameters", Json.convertParameters(keys.get("parameters")));
    }
    onKeptGraph = named && !isProjection;
    if (!onKeptGraph) {
      selection = askSelection("plan");
      queries = new Queries(tx, guard, selection, keys.get("parameters"));
      statistics = Statistics.collect(tx, selection, queries.columnNames);
      request.put("statistics", statistics);
    }
  }

  /** Returns the service's memory estimate as one row, without reading the graph. */
  <T> Stream<T> estimate(Class<T> row) {
    return Stream.of(Json.GSON.fromJson(service.ask("estimate", request), row));
  }

  /** Runs the call, and returns the one row of a {@code stats}, a {@code write} or a projection. */
  public <T> Stream<T> summarise(Class<T> row) {
    return run((graph, reply) -> Stream.of(Json.GSON.fromJson(reply.message.get("summary"), row)));
  }

  /** Runs the call, and returns the rows of a {@code stream}. */
  public <T> Stream<T> streamRows(Class<T> row) {
    return run((graph, reply) -> new StreamedRows(graph, reply).stream(row));
  }

  /** Runs the call, and returns one row of virtual nodes and relationships for Browser to draw. */
  public Stream<Results.ViewStream> drawPicture() {
    return run((graph, reply) -> Stream.of(Picture.draw(graph, reply, selection.keyProperties())));
  }

  private <T> Stream<T> run(BiFunction<Subgraph, Tensors, Stream<T>> results) {
    ProcedureMemoryTracker memory = budget.newTracker();
    try {
      Answer answer = onKeptGraph ? runOnKeptGraph(memory) : runOnFreshGraph(memory);
      write(answer, memory);
      return results.apply(answer.graph, answer.reply).onClose(memory::close);
    } catch (ConstraintViolationException e) {
      memory.close();
      throw new Failure(
          "A constraint forbids this write (%s). Write to properties of other names."
              .formatted(e.getMessage()));
    } catch (RuntimeException e) {
      memory.close();
      throw isOutOfMemory(e) ? explainMemoryLimit() : e;
    }
  }

  private Answer runOnFreshGraph(ProcedureMemoryTracker memory) {
    selection = askSelection("admit");
    long started = System.nanoTime();
    ColumnReader reader;
    Map<String, Column> columns;
    try (ParallelRead parallel = new ParallelRead(guard)) {
      int threads = selection.readConcurrency();
      // A parallel read sees only committed data, and that must hold for the nodes too.
      Transaction reading = threads > 1 ? parallel.begin(database, threads) : tx;
      reader = new ColumnReader(reading, selection, queries, guard, memory);
      request.put("matches", new References(reading, selection, guard).findAmong(reader.nodes));
      long relationships = reader.readRelationships(statistics, parallel);
      request.put("statistics", statistics.withCounts(reader.nodes.size, relationships));
      columns = reader.finishColumns();
    }
    Nodes nodes = reader.nodes;
    Column ids = reader.relationshipIds;
    Subgraph graph = reader.viewIn(tx);
    request.put("words", reader.columns.listTexts());
    request.put("rows", queries.rowCounts);
    request.put("nullEnds", queries.nullEnds);
    request.put("readMillis", millisSince(started));
    Tensors reply = ask("run", Tensors.encode(request, columns), graph);
    columns.values().stream().filter(column -> !column.equals(ids)).forEach(Column::release);
    memory.allocateHeap(reply.bytes);
    if (!selection.relationshipIds()) {
      ids.release();
    }
    JsonObject summary = reply.message.getAsJsonObject("summary");
    summary.addProperty("readMillis", (Long) request.get("readMillis"));
    // On votes, the items were read too, but only the voters are selected.
    Tensors.Tensor scope = reply.arrays.get("scope");
    return new Answer(
        graph,
        reply,
        id -> nodes.position(id) >= 0 && (scope == null || scope.find(nodes.position(id)) >= 0));
  }

  private Answer runOnKeptGraph(ProcedureMemoryTracker memory) {
    if (References.containsElementId(tx, request.get("configuration"))) {
      request.put(
          "nodes", new References(tx, askSelection("plan"), guard).fingerprintByElementId());
    }
    BodyPublisher body = BodyPublishers.ofString(Json.GSON.toJson(request));
    Tensors reply = ask("graph/run", body, new Subgraph(tx, none -> -1, none -> -1));
    memory.allocateHeap(reply.bytes);
    long started = System.nanoTime();
    SnapshotCheck snapshot = new SnapshotCheck(tx, reply, guard, new Column("I64", memory));
    selection = snapshot.selection;
    JsonObject summary = reply.message.getAsJsonObject("summary");
    summary.addProperty("readMillis", millisSince(started));
    snapshot.findDifferences().ifPresent(found -> judge(found, snapshot.gone, reply));
    return new Answer(snapshot.graph, reply, snapshot::containsNode);
  }

  /**
   * Adds to a reply what the service makes of the differences between a kept graph and the data.
   */
  private void judge(Map<String, Object> differences, Column gone, Tensors reply) {
    request.put("differences", differences);
    byte[] verdict = service.post("graph/judge", Tensors.encode(request, Map.of("position", gone)));
    JsonObject notices = reply.message.getAsJsonObject("notices");
    Service.parse(verdict)
        .getAsJsonObject()
        .asMap()
        .forEach((kind, added) -> notices.getAsJsonArray(kind).addAll(added.getAsJsonArray()));
    reply.message.getAsJsonObject("summary").add("warnings", notices.get("warnings"));
  }

  /** Has the service refuse the call, if its reply has doubts or there are conflicts. */
  private void refuseIfNeeded(Tensors reply, List<Map<String, Object>> conflicts) {
    JsonObject notices = reply.message.getAsJsonObject("notices");
    if (notices != null && (!conflicts.isEmpty() || !notices.getAsJsonArray("doubts").isEmpty())) {
      service.ask("refuse", Map.of("doubts", notices.get("doubts"), "conflicts", conflicts));
    }
  }

  private Selection askSelection(String route) {
    return Json.GSON.fromJson(service.ask(route, request), Selection.class);
  }

  /**
   * Posts a run request. If the service finds a bad value, this looks up its node or relationship
   * and fails with the service's message about it.
   */
  private Tensors ask(String route, BodyPublisher body, Subgraph graph) {
    try {
      return new Tensors(service.post(route, body));
    } catch (Service.Fault fault) {
      Object facts = Map.of("fault", fault.details, "facts", collectFacts(graph, fault.details));
      throw new Failure(service.ask("describe-fault", facts).getAsString());
    }
  }

  /** Looks up a bad value as the read saw it, which for a parallel read is as it is committed. */
  private Object collectFacts(Subgraph graph, JsonObject fault) {
    if (onKeptGraph || selection.readConcurrency() == 1) {
      return graph.collectFacts(fault);
    }
    try (Transaction own = database.beginTx()) {
      return new Subgraph(own, graph.nodeIds(), graph.relationshipIds()).collectFacts(fault);
    }
  }

  private void write(Answer answer, ProcedureMemoryTracker memory) {
    Tensors reply = answer.reply;
    var writes = Json.GSON.fromJson(reply.message.get("writes"), ColumnWriter.Write[].class);
    if (writes.length == 0) {
      refuseIfNeeded(reply, List.of());
      return;
    }
    long started = System.nanoTime();
    ColumnWriter writer = new ColumnWriter(answer.graph, reply, guard);
    Marks marks = check(answer, writes, writer);
    long written = 0;
    long removed = 0;
    long commitBytes = 0;
    for (int number = 0; number < writes.length; number++) {
      ColumnWriter.Write write = writes[number];
      CommitEstimate estimate = estimateCommit(writer, number, write);
      writeRefusal = Objects.requireNonNullElse(writeRefusal, estimate.refusal);
      if (write.marks()) {
        ColumnWriter.Count cleared = marks.clear(writer.listNodeIds(number));
        commitBytes += ColumnWriter.CHANGE_BYTES * cleared.entities() * write.properties().size();
        removed += cleared.removed();
      }
      ColumnWriter.Count count = writer.write(number, write);
      commitBytes += (estimate.bytes - BYTES_BEFORE_COMMIT) * count.entities();
      written += count.written();
      removed += count.removed();
    }
    // Check now that the commit will fit. It comes after this procedure has returned, when we
    // could no longer tell the user what to do.
    memory.allocateHeap(commitBytes);
    memory.releaseHeap(commitBytes);
    JsonObject summary = reply.message.getAsJsonObject("summary");
    String entity = writes[0].onRelationships() ? "relationship" : "node";
    summary.addProperty(entity + "PropertiesWritten", written);
    summary.addProperty(entity + "PropertiesRemoved", removed);
    summary.addProperty("writeMillis", millisSince(started));
  }

  private CommitEstimate estimateCommit(ColumnWriter writer, int number, ColumnWriter.Write write) {
    var settings = onKeptGraph ? CommitFacts.readSettings(tx) : statistics.commit().settings();
    Map<String, Object> question =
        Map.of(
            "name", request.get("name"),
            "facts", CommitFacts.of(settings, writer.sample(number, write)),
            "properties", write.properties(),
            "count", writer.count(number));
    return Json.GSON.fromJson(service.ask("estimate-commit", question), CommitEstimate.class);
  }

  /**
   * Fails with the service's message if the call has doubts, or would replace a protected value.
   * Returns the stored marks, or null if the call writes none.
   */
  private Marks check(Answer answer, ColumnWriter.Write[] writes, ColumnWriter writer) {
    Conflicts conflicts = new Conflicts(selection.keyProperties(), guard);
    Marks marks = null;
    for (int number = 0; number < writes.length; number++) {
      if (writes[number].marks()) {
        marks = new Marks(tx, selection, writes[number], answer.isSelected, guard);
        marks.check(conflicts);
      } else {
        writer.check(number, writes[number], conflicts);
      }
    }
    refuseIfNeeded(answer.reply, conflicts.found);
    return marks;
  }

  private static boolean isOutOfMemory(Throwable error) {
    return error != null
        && (error instanceof Status.HasStatus known
                && known.status().code().serialize().matches(".*(OutOfMemory|MemoryLimit).*")
            || isOutOfMemory(error.getCause()));
  }

  /**
   * Makes the error that replaces Neo4j's own when transaction memory runs out. Neo4j classes its
   * own as transient, so drivers would retry it for nothing.
   */
  private Failure explainMemoryLimit() {
    if (writeRefusal != null) {
      return new Failure(writeRefusal);
    }
    String name = request.get("name").toString();
    String job = "run it as a background job, which ";
    String remedy = "run it from Python or the command line, which read in small parts.";
    if (name.endsWith(".write")) {
      remedy =
          job
              + "reads in small parts and, with `batchSize`, commits in parts: "
              + "CALL signfj.jobs.submit('%s', {…, batchSize: 10000}).".formatted(name);
    } else if (name.endsWith(".stats")) {
      remedy = job + "reads in small parts: CALL signfj.jobs.submit('%s', {…}).".formatted(name);
    }
    return new Failure(
        "Reading this graph needs more transaction memory than Neo4j allows "
            + "(db.memory.transaction.max, dbms.memory.transaction.total.max). Raise the limit, or "
            + remedy);
  }

  private static long millisSince(long started) {
    return (System.nanoTime() - started) / 1_000_000;
  }
}
