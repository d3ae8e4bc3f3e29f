package signfj.read;

import java.util.function.Consumer;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.procedure.TerminationGuard;

/** This class visits nodes or relationships that other transactions may be deleting. */
public final class Entities {
  private Entities() {}

  /** Applies an action to each entity that still exists, and checks for termination as it goes. */
  public static <T> void visitAll(
      ResourceIterator<T> entities, TerminationGuard guard, Consumer<T> action) {
    try (entities) {
      guard.check();
      for (int count = 1; entities.hasNext(); count++) {
        try {
          action.accept(entities.next());
        } catch (NotFoundException deleted) {
          guard.check();
        }
        if (count % 1024 == 0) {
          guard.check();
        }
      }
    }
  }
}
