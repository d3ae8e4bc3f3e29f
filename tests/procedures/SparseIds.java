package signfj.read;

import java.lang.reflect.Proxy;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;
import signfj.wire.Column;
import signfj.wire.Json;

/**
 * This program reads a mock of Enterprise Edition's block format on three threads, and prints what
 * it saw as JSON. Each node's relationships have its id in their low bits, and differ by 2^51.
 */
public final class SparseIds {
  private static final int NODES = 60_000;
  private static final int DEGREE = 4;
  private static long counted;
  private static boolean usedByAnotherThread;

  public static void main(String[] arguments) {
    Thread caller = Thread.currentThread();
    var memory =
        mock(
            ProcedureMemoryTracker.class,
            (method, values) -> {
              usedByAnotherThread |= Thread.currentThread() != caller;
              counted += (long) values[0] * (method.equals("allocateHeap") ? 1 : -1);
              return null;
            });
    var all = mock(ResourceIterable.class, (method, values) -> scan());
    var tx = mock(Transaction.class, (method, values) -> all);
    var selection =
        Json.GSON.fromJson("{\"negativeTypes\": [], \"countedTypes\": []}", Selection.class);
    var nodes = new Nodes(LongStream.range(0, NODES).toArray(), NODES, memory);
    var columns = new Columns(memory);
    var read = new ParallelRead(() -> {});
    read.begin(mock(GraphDatabaseService.class, (method, values) -> tx), 3);
    long uncounted = measureHeap() - counted;
    read.read(selection, nodes, RelationshipReader.Access.SCAN, columns);
    uncounted = measureHeap() - counted - uncounted;
    read.close();
    Column ids = columns.get(RelationshipReader.IDS, "I64");
    List<Long> found = LongStream.range(0, ids.size()).map(ids::getLong).boxed().toList();
    var seen = Map.of("ids", found, "uncounted", uncounted, "shared", usedByAnotherThread);
    System.out.println(Json.GSON.toJson(seen));
  }

  private static long measureHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static Object scan() {
    Iterator<Long> rows = LongStream.range(0, NODES * DEGREE).iterator();
    return mock(
        ResourceIterator.class,
        (method, values) -> method.equals("next") ? relate(rows.next()) : rows.hasNext());
  }

  private static Relationship relate(long row) {
    long id = (row % DEGREE << 51) + row / DEGREE;
    return mock(Relationship.class, (method, values) -> method.equals("getId") ? id : row / DEGREE);
  }

  private static <T> T mock(Class<T> type, BiFunction<String, Object[], Object> answer) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, values) -> answer.apply(method.getName(), values)));
  }
}
