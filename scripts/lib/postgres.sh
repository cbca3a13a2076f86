# shellcheck shell=bash
# A throwaway PostgreSQL on loopback, removed when the calling script ends.

postgres_tools() {
  local initdb
  initdb=$(find /usr/lib/postgresql/*/bin/initdb 2>/dev/null | sort -V | tail -n1)
  initdb=${initdb:-$(command -v initdb)} && dirname "$initdb"
}

# PostgreSQL refuses to run as root.
as_postgres_user() { if ((EUID == 0)); then (cd / && runuser -u nobody -- "$@"); else "$@"; fi; }

stop_postgres() {
  as_postgres_user "$postgres_bin/pg_ctl" stop --silent --mode immediate --pgdata "$postgres_dir/data" || true
  rm -rf "$postgres_dir"
}

# Sets postgres_url. A second call does nothing.
start_postgres() {
  [[ -z ${postgres_url:-} ]] || return 0
  postgres_tools >/dev/null || apt_install PostgreSQL postgresql
  postgres_bin=$(postgres_tools)
  PATH=$PATH:$postgres_bin
  postgres_dir=$(mktemp -d /tmp/lorehall-postgres.XXXXXX)
  if ((EUID == 0)); then chown nobody "$postgres_dir"; fi
  trap stop_postgres EXIT

  local port password
  port=$(node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(`${s.address().port}`); s.close() })')
  password=$(node -p 'crypto.randomUUID()')
  echo "$password" >"$postgres_dir/password"
  as_postgres_user "$postgres_bin/initdb" --pgdata "$postgres_dir/data" --username lorehall --auth md5 \
    --pwfile "$postgres_dir/password" --encoding UTF8 --locale C --no-sync >/dev/null
  as_postgres_user "$postgres_bin/pg_ctl" start --silent --wait --pgdata "$postgres_dir/data" --log "$postgres_dir/log" \
    --options "-h 127.0.0.1 -p $port -k $postgres_dir -c fsync=${POSTGRES_FSYNC:-off} -c max_connections=400"
  # shellcheck disable=SC2034
  postgres_url=postgres://lorehall:$password@127.0.0.1:$port/postgres
}
