"""Grows a SQLite site by copying rows under new ids: multiply.py DATABASE (site PEOPLE ITEMS | story ID COPIES)."""

import random
import re
import sqlite3
import sys

ID = re.compile(r"(?<![0-9a-z])[0-9a-hjkmnp-tv-z]{20}(?=v\d|[^0-9a-z]|$)")
PEOPLE = ["users", "guilds", "guild_members"]
OF_ITEMS = "revisions texts versions submissions grants item_parents live_parents search_parts mentions facets audit notifications".split()
dice = random.Random(str(sys.argv[2:]))
db = sqlite3.connect(sys.argv[1])
db.row_factory = sqlite3.Row
db.execute("PRAGMA synchronous = OFF")
db.execute("PRAGMA cache_size = -1000000")

Rows = dict[str, list[sqlite3.Row]]


def load(tables: list[str], where: str = "1") -> Rows:
    return {table: db.execute(f"SELECT * FROM {table} WHERE {where}").fetchall() for table in tables}


def fresh_ids(rows: Rows) -> dict[str, str]:
    ids = (row["id"] for table in rows.values() for row in table if "id" in row.keys() and isinstance(row["id"], str))
    return {old: "".join(dice.choices("0123456789abcdefghjkmnpqrstvwxyz", k=20)) for old in ids if len(old) == 20}


def copy(rows: Rows, ids: dict[str, str], number: int) -> None:
    """Each copy is an hour older than the last."""

    def cell(name: str, value: object) -> object:
        if isinstance(value, int):
            return None if name == "id" else value - number * 3_600_000 if name.endswith("_at") else value
        if name in ("username", "username_key", "email"):
            return f"{number}.{value}"
        is_plain = not isinstance(value, str) or name in ("body", "words")
        return value if is_plain else ID.sub(lambda found: ids.get(found[0], found[0]), value)

    for table, originals in rows.items():
        if originals:
            names = originals[0].keys()
            copies = ([cell(name, value) for name, value in zip(names, row)] for row in originals)
            db.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * len(names))})", copies)


# The full-text index is filled in one go, which is many times faster than row by row.
(trigger,) = db.execute("SELECT sql FROM sqlite_schema WHERE name = 'search_part_added'").fetchone()
(last_part,) = db.execute("SELECT MAX(id) FROM search_parts").fetchone()
db.execute("DROP TRIGGER search_part_added")
if sys.argv[2] == "site":
    people, items = load(PEOPLE), load(["items", *OF_ITEMS, "decisions"])
    for number in range(1, int(sys.argv[3])):
        ids = fresh_ids(people) | fresh_ids(items)
        copy(people | (items if number < int(sys.argv[4]) else {}), ids, number)
else:
    story = load(["items"], f"id = '{sys.argv[3]}'") | load(OF_ITEMS, f"item_id = '{sys.argv[3]}'")
    for number in range(1, int(sys.argv[4])):
        copy(story, fresh_ids(story), number)
db.execute("INSERT INTO search_words (rowid, words) SELECT id, words FROM search_parts WHERE id > ?", [last_part])
db.execute(trigger)
db.execute("DELETE FROM catalog_counts")
db.execute(
    """INSERT INTO catalog_counts SELECT facet, type, COUNT(*) FROM items JOIN facets ON item_id = id
       WHERE live AND is_public AND NOT dependency_invalid GROUP BY 1, 2"""
)
db.execute("DELETE FROM verdict_counts")
db.execute(
    """INSERT INTO verdict_counts SELECT d.created_at / 86400000, from_status, track, step, actor_id, COUNT(*)
       FROM decisions d JOIN submissions s ON s.id = submission_id GROUP BY 1, 2, 3, 4, 5"""
)
db.execute("UPDATE notifications SET mailed = 1")
db.commit()
db.close()
