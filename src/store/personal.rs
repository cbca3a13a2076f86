//! Everything that is stored about one person: reading it out, and erasing it.

use std::collections::HashMap;

use serde_json::Value;

use super::catalog_counts::{self, Items};
use super::sql::Sql;
use super::users::User;
use super::{Conn, Tx, access, hidden_items, trash};
use crate::domain::{ItemId, ItemRole, ItemType, Result, UserId};

/// Each query takes the person's id. The results contain no secret, and none of other people's text.
const RECORDS: [(&str, &str); 19] = [
    (
        "profile",
        "SELECT id, username, name, email, role, consent_at, guardian_email, chosen_language, browser_language, created_at FROM users WHERE id = ?",
    ),
    (
        "items",
        "SELECT id, type, status, is_public, working_version, live_version, trashed_at, created_at FROM items WHERE owner_id = ?",
    ),
    ("logins", "SELECT name, device, created_at, last_used_at, expires_at FROM logins WHERE user_id = ?"),
    (
        "guilds",
        "SELECT g.name, m.manages, m.joined_at FROM guild_members m JOIN guilds g ON g.id = m.guild_id WHERE m.user_id = ?",
    ),
    ("classes", "SELECT g.name FROM pupils p JOIN guilds g ON g.id = p.guild_id WHERE p.user_id = ?"),
    ("roles", "SELECT item_id, role, created_at FROM grants WHERE user_id = ?"),
    ("comments", "SELECT body, suggestion, created_at FROM comments WHERE author_id = ?"),
    ("reports", "SELECT reason, outcome, created_at FROM reports WHERE reporter_id = ?"),
    (
        "games",
        "SELECT story_id, version, updated_at, (SELECT COUNT(*) FROM turns WHERE game_id = games.id) AS turns FROM games WHERE user_id = ?",
    ),
    ("places", "SELECT story_id, chapter_id, paragraph, updated_at FROM places WHERE user_id = ?"),
    ("reading_list", "SELECT story_id, created_at FROM reading_list WHERE user_id = ?"),
    ("following", "SELECT target_id FROM follows WHERE user_id = ?"),
    ("kudos", "SELECT item_id FROM kudos WHERE user_id = ?"),
    ("assignments", "SELECT item_id, first_handed_in_at, is_returned FROM pieces WHERE user_id = ?"),
    ("single_sign_on", "SELECT issuer, subject, used_at FROM identities WHERE user_id = ?"),
    (
        "responses",
        "SELECT item_id, body, state, created_at FROM responses WHERE author_id = ? AND state <> 'deleted'",
    ),
    ("blocked", "SELECT user_id FROM blocks WHERE owner_id = ?"),
    ("notifications", "SELECT kind, created_at, read_at FROM notifications WHERE user_id = ?"),
    ("activity", "SELECT action, created_at FROM audit WHERE actor_id = ?"),
];

pub async fn records(conn: &mut Conn, user: &UserId) -> Result<Value> {
    let mut all = Value::Null;
    for (name, query) in RECORDS {
        all[name] = Sql::new(query).bind(user).all(conn, |row| row.to_json()).await?.into();
    }
    Ok(all)
}

/// Includes worlds in the trash.
pub async fn worlds_of(conn: &mut Conn, user: &UserId) -> Result<Vec<ItemId>> {
    Sql::new("SELECT id FROM items WHERE owner_id = ? AND type = 'world' AND out_of_sight IS NULL")
        .bind(user)
        .values(conn)
        .await
}

/// Returns each of the person's items that others wrote in too. The heir is its creator, or else its latest co-writer,
/// of those who can still edit it, or could if it were not in the trash.
pub async fn heirs(conn: &mut Conn, user: &UserId) -> Result<Vec<(ItemId, ItemType, UserId)>> {
    let mut writers: Vec<(ItemId, ItemType, UserId)> = Sql::new(
        "SELECT i.id, i.type, r.author_id FROM items i CROSS JOIN revisions r CROSS JOIN users u
         WHERE i.owner_id = ? AND i.purged = 0 AND r.item_id = i.id AND r.author_id <> i.owner_id
           AND u.id = r.author_id AND u.erased = 0
         GROUP BY i.id, i.type, i.creator_id, r.author_id ORDER BY i.id, r.author_id = i.creator_id DESC, MAX(r.number) DESC",
).bind(user).all(conn, |row| Ok((row.take()?, row.take()?, row.take()?))).await?;
    let mut written = HashMap::<_, Vec<_>>::new();
    for (item, _, writer) in &writers {
        written.entry(writer.clone()).or_default().push(item);
    }
    let mut roles = HashMap::new();
    for (writer, items) in written {
        let mut graph = access::graph_of(conn, &writer, &items).await?;
        graph.0.values_mut().for_each(|node| node.trashed = false);
        roles.insert(writer, graph);
    }
    writers.retain(|(item, _, writer)| roles[writer].role(item) >= Some(ItemRole::Editor));
    writers.dedup_by(|next, last| next.0 == last.0);
    Ok(writers)
}

/// Hides the items, as a job named by the person's id, so that they can be removed in steps.
pub async fn erase_all_but_worlds(tx: &mut Tx, user: &UserId) -> Result<()> {
    catalog_counts::take_out(tx, Items::OwnedBy(user)).await?;
    for statement in [
        "UPDATE items SET world_title_seen = NULL WHERE id IN
           (SELECT i.id FROM items world JOIN items i ON i.world_id = world.id WHERE world.owner_id = ? AND i.owner_id <> world.owner_id)",
        "UPDATE audit SET detail = NULL WHERE detail IS NOT NULL AND item_id IN (SELECT id FROM items WHERE owner_id = ?)",
        "DELETE FROM transfers WHERE item_id IN (SELECT id FROM items WHERE owner_id = ?)",
    ] {
        Sql::new(statement).bind(user).run(tx).await?;
    }
    hidden_items::take_away(tx, user, &user.0).await?;
    catalog_counts::put_back(tx, Items::OwnedBy(user)).await
}

/// A world that other people published in must stay for their items to refer to, but it loses all its text.
pub async fn erase_world(tx: &mut Tx, world: &ItemId) -> Result<()> {
    if !Sql::new("SELECT COUNT(*) FROM items WHERE live_world_id = ?").bind(world).value::<bool>(tx).await? {
        return trash::erase(tx, world).await;
    }
    for table in [
        "texts",
        "images",
        "conflicts",
        "comments",
        "rooms",
        "desk_places",
        "ai_reviews",
        "reports",
        "search_parts",
        "mentions",
        "facets",
        "grants",
        "share_links",
        "notifications",
    ] {
        Sql::new("DELETE FROM").push(table).push("WHERE item_id = ?").bind(world).run(tx).await?;
    }
    for statement in [
        "UPDATE revisions SET outline = '{}' WHERE item_id = ?",
        "UPDATE submissions SET note = NULL WHERE item_id = ?",
        "UPDATE versions SET review_reason = NULL WHERE item_id = ?",
        "UPDATE decisions SET reason = NULL WHERE submission_id IN (SELECT id FROM submissions WHERE item_id = ?)",
        "UPDATE items SET purged = 1, live_name = '', working_name = '', unpublished_reason = NULL, takedown_reason = NULL WHERE id = ?",
    ] {
        Sql::new(statement).bind(world).run(tx).await?;
    }
    Ok(())
}

/// A guild that only this person managed passes to its earliest member, unless it is a class. Their threads stay, blank, for the replies.
pub async fn erase_account(tx: &mut Tx, user: &User) -> Result<()> {
    for table in [
        "logins",
        "single_use_links",
        "recovery_codes",
        "guild_members",
        "grants",
        "notifications",
        "muted_notices",
        "games",
        "places",
        "reading_list",
        "follows",
        "blocks",
        "pieces",
        "hand_ins",
        "pupils",
        "identities",
        "desk_places",
        "daily_goals",
        "words_written",
    ] {
        Sql::new("DELETE FROM").push(table).push("WHERE user_id = ?").bind(&user.id).run(tx).await?;
    }
    for statement in [
        "DELETE FROM follows WHERE target_id = ?",
        "DELETE FROM blocks WHERE owner_id = ?",
        "UPDATE items SET kudos = kudos - 1 WHERE id IN (SELECT item_id FROM kudos WHERE user_id = ?)",
        "DELETE FROM kudos WHERE user_id = ?",
        "DELETE FROM reports WHERE response_id IN (SELECT id FROM responses WHERE author_id = ?)",
        "DELETE FROM responses WHERE author_id = ? AND thread_id IS NOT NULL",
        "DELETE FROM responses WHERE author_id = ? AND NOT EXISTS (SELECT 1 FROM responses reply WHERE reply.thread_id = responses.id)",
        "UPDATE responses SET body = '', state = 'deleted' WHERE author_id = ?",
        "DELETE FROM reports WHERE reporter_id = ?",
        "DELETE FROM share_links WHERE created_by = ?",
        "DELETE FROM transfers WHERE recipient_id = ?",
        "DELETE FROM comments WHERE author_id = ? AND thread_id IS NOT NULL",
        "DELETE FROM comments WHERE author_id = ? AND NOT EXISTS (SELECT 1 FROM comments reply WHERE reply.thread_id = comments.id)",
        "UPDATE comments SET body = '', suggestion = NULL WHERE author_id = ?",
        "UPDATE notifications SET actor_id = NULL WHERE actor_id = ?",
        "UPDATE audit SET actor_id = NULL WHERE actor_id = ?",
        "UPDATE audit SET user_id = NULL, detail = NULL, changes = NULL WHERE user_id = ?",
        // A learner without consent stays one, so that what they created and gave away stays private.
"UPDATE users SET erased = 1, suspended = 1, username = id, username_key = id, name = '—', approved_name = '—', email = id, password_hash = '', 
           role = CASE WHEN role = 'LEARNER' AND consent_at IS NULL THEN role ELSE 'WRITER' END, name_to_shorten = NULL,
           consent_at = NULL, consent_withdrawn = 0, guardian_email = NULL, guardian_named_in = NULL, consent_recorded_by = NULL,
           limits = '{}', chosen_language = NULL, browser_language = NULL, totp_secret = NULL, made_by = NULL, made_in = NULL WHERE id = ?",
    ] {
        Sql::new(statement).bind(&user.id).run(tx).await?;
    }
    let granted = format!("{}: ", user.username);
    let naming =
        Sql::new("UPDATE audit SET detail = NULL WHERE detail = ? OR SUBSTR(detail, 1, LENGTH(?)) = ?");
    naming.bind(&user.username).bind(&granted).bind(&granted).run(tx).await?;
    Sql::new("DELETE FROM outbox WHERE recipient = ?").bind(&user.email).run(tx).await?;
    for statement in [
        "DELETE FROM guilds WHERE NOT EXISTS (SELECT 1 FROM guild_members WHERE guild_id = guilds.id AND joined_at IS NOT NULL)",
        "UPDATE guild_members SET manages = 1 WHERE guild_id IN (SELECT id FROM guilds WHERE is_class = 0) AND user_id = (SELECT m.user_id FROM guild_members m
           WHERE m.guild_id = guild_members.guild_id AND m.joined_at IS NOT NULL ORDER BY m.manages DESC, m.joined_at, m.user_id LIMIT 1)",
    ] {
        Sql::new(statement).run(tx).await?;
    }
    Ok(())
}
