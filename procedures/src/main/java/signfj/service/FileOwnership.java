package signfj.service;

import static java.nio.file.attribute.AclEntryPermission.APPEND_DATA;
import static java.nio.file.attribute.AclEntryPermission.WRITE_DATA;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.UserPrincipal;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import signfj.wire.Failure;

/** This class checks that no other user can change the file that says which program Neo4j runs. */
final class FileOwnership {
  private static volatile Object ownUid;

  private FileOwnership() {}

  /** Fails, with the remedy, if a user other than Neo4j's own or root may write the file. */
  static void checkOthersCannotWrite(Path file) {
    String refusal = "The plugin takes no service.command from %s, because ".formatted(file);
    try {
      if (!file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
        // Windows has no single administrator, but whoever may replace the jar runs code anyway.
        Set<UserPrincipal> writers = listWriters(file);
        writers.remove(Files.getOwner(file));
        if (!listWriters(Settings.locateJar()).containsAll(writers)) {
          throw new Failure(
              refusal + "more users may write it than the jar. Take that right away.");
        }
        return;
      }
      var permissions = Files.getPosixFilePermissions(file);
      if (!Collections.disjoint(permissions, Set.of(GROUP_WRITE, OTHERS_WRITE))) {
        throw new Failure(refusal + "other users may write it. Run `chmod 600` on it.");
      }
      Object owner = Files.getAttribute(file, "unix:uid");
      if (!owner.equals(0) && !owner.equals(findOwnUid())) {
        throw new Failure(
            refusal + "another user owns it. Run `sudo chown %s` on it.".formatted(findOwnUid()));
      }
    } catch (IOException e) {
      throw new Failure(refusal + "it cannot find out who may write it (%s).".formatted(e));
    }
  }

  private static Set<UserPrincipal> listWriters(Path file) throws IOException {
    Set<UserPrincipal> writers = new HashSet<>();
    for (AclEntry entry : Files.getFileAttributeView(file, AclFileAttributeView.class).getAcl()) {
      if (entry.type() == AclEntryType.ALLOW
          && !Collections.disjoint(entry.permissions(), Set.of(WRITE_DATA, APPEND_DATA))) {
        writers.add(entry.principal());
      }
    }
    return writers;
  }

  /** Finds this process's uid from a new file, since a container's user may have no name. */
  private static Object findOwnUid() throws IOException {
    if (ownUid == null) {
      Path probe = Files.createTempFile("signfj", null);
      ownUid = Files.getAttribute(probe, "unix:uid");
      Files.delete(probe);
    }
    return ownUid;
  }
}
