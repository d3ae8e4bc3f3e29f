package signfj.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongPredicate;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.TerminationGuard;
import signfj.wire.Column;
import signfj.wire.Failure;

/**
 * This class reads relationships on several threads, and gives them the order that one thread
 * would. A {@link RelationshipReader} cuts the work into numbered parts, which the threads claim.
 *
 * <p>Each thread has a transaction of its own, with the caller's privileges. The caller's
 * transaction is older than these and outlives them, and Neo4j reuses no id while a transaction
 * from before its deletion is open. So the ids that the threads read still mean the same nodes when
 * the caller writes.
 */
public final class ParallelRead implements AutoCloseable {
  private final List<Transaction> transactions = new ArrayList<>();
  private final Map<Long, Worker> owners = new ConcurrentHashMap<>();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private final TerminationGuard guard;

  /** A run is the consecutive rows, in one worker's columns, that came from one part. */
  private record Run(long part, Columns columns, long start, long end) {}

  /** A worker claims each part that it is the first to reach, and notes where its rows went. */
  private final class Worker implements LongPredicate {
    private final Columns columns;
    private final List<Run> runs = new ArrayList<>();
    private long part = -1;
    private boolean isOwn;
    private long start;

    Worker(Columns columns) {
      this.columns = columns;
    }

    @Override
    public boolean test(long reached) {
      if (reached != part) {
        endRun();
        part = reached;
        isOwn = equals(owners.computeIfAbsent(reached, unused -> this));
      }
      return isOwn;
    }

    void endRun() {
      long end = columns.get("source", "I32").size();
      if (end > start) {
        runs.add(new Run(part, columns, start, end));
      }
      start = end;
    }
  }

  /** Makes a read that stops when {@code caller} is terminated or one of its threads fails. */
  public ParallelRead(TerminationGuard caller) {
    guard =
        () -> {
          caller.check();
          if (failure.get() != null) {
            throw new Failure("Another thread of this read has failed.");
          }
        };
  }

  /** Begins the transactions, and returns the one in which to read the nodes beforehand. */
  public Transaction begin(GraphDatabaseService database, int count) {
    for (int i = 0; i < count; i++) {
      // They need no timeout of their own, since the caller's applies through the guard.
      transactions.add(database.beginTx(0, TimeUnit.SECONDS));
    }
    return transactions.get(0);
  }

  /** Reads the relationships between these nodes into {@code columns}. */
  void read(Selection selection, Nodes nodes, RelationshipReader.Access access, Columns columns) {
    List<Worker> workers = new ArrayList<>();
    List<Thread> threads = new ArrayList<>();
    for (Transaction tx : transactions) {
      Worker worker = new Worker(new Columns(columns));
      RelationshipReader reader = new RelationshipReader(selection, nodes, worker.columns);
      Thread thread = new Thread(() -> reader.read(tx, access, guard, worker), "signfj-read");
      thread.setUncaughtExceptionHandler((unused, error) -> failure.compareAndSet(null, error));
      workers.add(worker);
      threads.add(thread);
    }
    threads.forEach(Thread::start);
    threads.forEach(this::join);
    if (failure.get() instanceof Error error) {
      throw error;
    } else if (failure.get() != null) {
      throw (RuntimeException) failure.get();
    }
    merge(workers, columns);
  }

  /** Waits for a thread even if interrupted, since its transaction must not be closed under it. */
  private void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      failure.compareAndSet(null, new Failure("Neo4j interrupted the call."));
      join(thread);
      Thread.currentThread().interrupt();
    }
  }

  /** Merges one column at a time, so that only one is ever in memory twice. */
  private static void merge(List<Worker> workers, Columns columns) {
    workers.forEach(Worker::endRun);
    List<Run> runs =
        workers.stream()
            .flatMap(it -> it.runs.stream())
            .sorted(Comparator.comparingLong(Run::part))
            .toList();
    workers
        .get(0)
        .columns
        .byName
        .forEach(
            (name, example) -> {
              Column merged = columns.get(name, example.dtype);
              runs.forEach(run -> merged.append(run.columns.byName.get(name), run.start, run.end));
              workers.forEach(worker -> worker.columns.byName.get(name).release());
            });
  }

  @Override
  public void close() {
    transactions.forEach(Transaction::close);
  }
}
