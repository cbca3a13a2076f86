//! Tells open pages, on every node, that something which concerns them has been committed.
//! A signal names people, and never what changed.

use std::collections::BTreeSet;
use std::sync::{Arc, Once};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use sqlx::postgres::PgListener;
use tokio::sync::broadcast;

use super::sql::{Sql, json};
use super::{Tx, access};
use crate::content::secret;
use crate::domain::{ItemId, Result, UserId};

const CHANNEL: &str = "lorehall_changes";
/// PostgreSQL takes 8,000 bytes in one notification, which may also name everyone in a co-writing room.
const USERS_A_NOTIFICATION: usize = 180;
/// A listener that falls further behind is treated as if the missed signals concerned it.
const BACKLOG: usize = 256;
const RELISTEN_AFTER: Duration = Duration::from_millis(500);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Signal {
    pub users: BTreeSet<UserId>,
    /// These people's open editors should ask what has been typed. Their other pages are not concerned.
    #[serde(default)]
    pub typists: BTreeSet<UserId>,
    pub staff: bool,
    pub everyone: bool,
    /// The node is stopping, so its streams should end.
    #[serde(skip)]
    pub is_last: bool,
}

/// This collects the people whom a transaction concerns.
#[derive(Default)]
pub struct Concerns {
    signal: Signal,
    items: BTreeSet<ItemId>,
    worlds: BTreeSet<ItemId>,
    members: BTreeSet<UserId>,
}

impl Concerns {
    pub fn user(&mut self, user: &UserId) {
        self.signal.users.insert(user.clone());
    }

    pub fn typist(&mut self, user: &UserId) {
        self.signal.typists.insert(user.clone());
    }

    /// Adds everyone who has a role on the item.
    pub fn item(&mut self, item: &ItemId) {
        self.items.insert(item.clone());
    }

    /// Adds everyone who has a role on something written in the world.
    pub fn dependents_of(&mut self, world: &ItemId) {
        self.worlds.insert(world.clone());
    }

    /// Adds the institutions that run this person's guilds.
    pub fn institutions_of(&mut self, member: &UserId) {
        self.members.insert(member.clone());
    }

    pub fn staff(&mut self) {
        self.signal.staff = true;
    }

    pub fn everyone(&mut self) {
        self.signal.everyone = true;
    }

    /// Returns `None` if nobody is concerned.
    pub(super) async fn into_signal(self, tx: &mut Tx) -> Result<Option<Signal>> {
        let Self { mut signal, items, worlds, members } = self;
        for batch in Vec::from_iter(&items).chunks(5_000) {
            signal.users.extend(access::holders(tx, "id", batch).await?);
        }
        if !worlds.is_empty() {
            signal.users.extend(access::holders(tx, "world_id", &Vec::from_iter(&worlds)).await?);
        }
        if !members.is_empty() {
            let institutions = Sql::new(
                "SELECT u.id FROM guild_members m CROSS JOIN guild_members manager CROSS JOIN users u
                 WHERE manager.guild_id = m.guild_id AND manager.manages = 1 AND u.id = manager.user_id
                 AND u.role IN ('INSTITUTION', 'ADMIN') AND m.user_id IN",
            );
            signal.users.extend(institutions.list(&members).values::<UserId>(tx).await?);
        }
        let is_for_nobody = signal.users.is_empty() && signal.typists.is_empty();
        Ok((signal.staff || signal.everyone || !is_for_nobody).then_some(signal))
    }
}

pub(super) struct Signals {
    sender: broadcast::Sender<Arc<Signal>>,
    /// This is set on PostgreSQL, where there may be other nodes.
    postgres_url: Option<String>,
    node: String,
    listening: Once,
}

impl Signals {
    pub fn new(postgres_url: Option<&str>) -> Self {
        Self {
            sender: broadcast::Sender::new(BACKLOG),
            postgres_url: postgres_url.map(str::to_owned),
            node: secret::id(),
            listening: Once::new(),
        }
    }

    pub fn subscribe(&self) -> broadcast::Receiver<Arc<Signal>> {
        let receiver = self.sender.subscribe();
        if let Some(url) = &self.postgres_url {
            self.listening
                .call_once(|| drop(tokio::spawn(relay(url.clone(), self.node.clone(), self.sender.clone()))));
        }
        receiver
    }

    pub fn send_here(&self, signal: Signal) {
        // Sending fails only when no page is open.
        let _ = self.sender.send(Arc::new(signal));
    }

    /// PostgreSQL delivers the signal if, and when, the transaction commits.
    pub async fn send_to_other_nodes(&self, tx: &mut Tx, signal: &Signal) -> Result<()> {
        if self.postgres_url.is_none() {
            return Ok(());
        }
        let users = Vec::from_iter(&signal.users);
        for batch in users.chunks(USERS_A_NOTIFICATION).chain(users.is_empty().then_some(&[][..])) {
            let part = Signal {
                users: batch.iter().copied().cloned().collect(),
                typists: signal.typists.clone(),
                ..*signal
            };
            Sql::new("SELECT 1 FROM pg_notify(?, ?)")
                .bind(CHANNEL)
                .bind(json(&(&self.node, part))?)
                .run(tx)
                .await?;
        }
        Ok(())
    }
}

/// Passes other nodes' signals on. Some may be missed while it is disconnected, so each connection begins with a signal
/// for everyone.
async fn relay(url: String, node: String, sender: broadcast::Sender<Arc<Signal>>) {
    let listen = async || {
        let mut listener = PgListener::connect(&url).await?;
        listener.eager_reconnect(false);
        listener.listen(CHANNEL).await?;
        let _ = sender.send(Arc::new(Signal { everyone: true, ..Signal::default() }));
        while let Some(heard) = listener.try_recv().await? {
            if let Ok((from, signal)) = serde_json::from_str::<(String, Signal)>(heard.payload())
                && from != node
            {
                let _ = sender.send(Arc::new(signal));
            }
        }
        Ok::<_, sqlx::Error>(())
    };
    loop {
        if let Err(error) = listen().await {
            tracing::debug!(%error, "not hearing other nodes");
        }
        tokio::time::sleep(RELISTEN_AFTER).await;
    }
}
