# shellcheck shell=bash
# Neo4j loads plugins from a single folder, which the user may have mounted, perhaps read-only.
# So this script gives Neo4j a folder of links to the user's plugins and to ours.
if [ -f "${SIGNFJ_USER_SCRIPT:-}" ]; then
  . "$SIGNFJ_USER_SCRIPT"
fi

signfj_own=$(dirname "${BASH_SOURCE[0]}")

# The entrypoint has replaced the image's own configuration with /conf, even if that holds only
# signfj.conf. This puts back the files, and the settings that no variable has set since.
signfj_restore_conf() (
  cd "$NEO4J_HOME/conf"
  for file in "$signfj_own"/stock-conf/*; do
    [ -e "${file##*/}" ] || cp -p "$file" .
  done
  while IFS='=' read -r key value; do
    if [ "$key" = server.jvm.additional ] || ! grep -q "^$key *=" neo4j.conf; then
      printf '%s\n' "" "$key=$value" >> neo4j.conf
    fi
  done < <(grep '^[a-z].*=' "$signfj_own/stock-conf/neo4j.conf" | grep -vxFf neo4j.conf)
)

signfj_add_plugin() (
  key=server.directories.plugins
  merged=$NEO4J_HOME/all-plugins
  cd "$NEO4J_HOME"
  settings=${NEO4J_CONF:-conf}/neo4j.conf
  # Neo4j's Helm chart makes neo4j.conf a folder with one file for each setting.
  if [ -d "$settings" ]; then
    configured=$(cat "$settings/$key" 2> /dev/null || true)
    rm -f "$settings/$key"
    printf %s "$merged" > "$settings/$key"
    chmod 640 "$settings/$key"
    chown --reference=. "$settings/$key" 2> /dev/null || true
  else
    configured=$(sed -n "s/^$key *= *//p" "$settings" | tr -d '\r' | tail -n 1)
    sed -i "/^$key *=/d" "$settings"
    printf '%s\n' "" "$key=$merged" >> "$settings"
  fi
  # After a restart, the setting may already name the folder of links.
  if [ "$configured" != "$merged" ]; then
    ln -sfn "${configured:-plugins}" user-plugins
  fi
  rm -rf "$merged"
  mkdir -m 755 "$merged"
  for file in "$NEO4J_HOME"/user-plugins/*; do
    if [ -e "$file" ]; then ln -s "$file" "$merged"; fi
  done
  ln -sf "$signfj_own/signfj-procedures.jar" "$merged"
)

# A dumped configuration is for the user to edit and mount, so it must not name our folder.
if [ "${1:-}" != dump-config ]; then
  signfj_mounted=/conf
  if [ -n "${NEO4J_CONF:-}" ]; then
    # That folder is the user's, and may be read-only, so Neo4j gets a copy.
    signfj_mounted=$(cd "$NEO4J_HOME" && realpath "$NEO4J_CONF")
    export NEO4J_CONF=$NEO4J_HOME/all-conf
    rm -rf "$NEO4J_CONF"
    cp -rLp "$signfj_mounted" "$NEO4J_CONF"
    chmod -R u+w "$NEO4J_CONF"
  elif [ -d /conf ] && [ ! -e /conf/neo4j.conf ]; then
    signfj_restore_conf
  fi
  # The plugin reads the mounted file, and not a copy, so that an edit needs no restart.
  if [ -z "${SIGNFJ_CONF:-}" ] && [ -f "$signfj_mounted/signfj.conf" ]; then
    export SIGNFJ_CONF=$signfj_mounted/signfj.conf
  fi
  signfj_add_plugin
fi
