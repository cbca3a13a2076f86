//! Carrying out a form's command wholly or not at all, and once however often the form is sent.

use std::time::{Duration, Instant};

use ring::aead::{Aad, CHACHA20_POLY1305, LessSafeKey, NONCE_LEN, Nonce, UnboundKey};
use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

use super::{App, DAY};
use crate::content::secret;
use crate::domain::{Error, Millis, Result, WrongState};
use crate::store::answers::{self, Answer};
use crate::store::command::Command;
use crate::store::last_changes;

pub(crate) use crate::store::command::{go_in_steps, has_written};

/// A page that has stood open for longer than this is no longer guarded against a repeat or another's change.
const KEPT_FOR: Millis = 30 * DAY;
const LONGEST_WAIT: Duration = Duration::from_secs(60);
const LOOK_EVERY: Duration = Duration::from_millis(100);

/// A key tells one submission of a form from all others.
#[derive(Clone)]
pub(crate) struct FormKey {
    /// This is equal only for the same fields, from the same page load, in the same session. It is never stored.
    pub secret: String,
    pub page_time: Millis,
}

/// A refusal is not stored, since it changed nothing. The same form sent again is judged afresh.
pub(crate) async fn carry_out<T: Serialize + DeserializeOwned, Work: Future<Output = Result<T>>>(
    app: &App,
    key: Option<&FormKey>,
    work: impl Fn() -> Work,
) -> Result<T> {
    loop {
        if let Some(answer) = earlier_answer(app, key).await? {
            return Ok(answer);
        }
        let command = Command::new(&app.db, key.map(FormKey::answer_id), key.map(|key| key.page_time));
        let outcome = match command.run(work()).await {
            Ok(_) if command.is_repeat() => Err(Error::Internal),
            Ok(answer) => {
                let sealed = key.map(|key| key.seal(&answer)).transpose()?;
                command.finish(sealed).await.map(|()| answer)
            }
            refused => refused,
        };
        let Err(error) = outcome else { return outcome };
        command.abandon().await?;
        if !command.is_repeat() {
            // The refusal may be due to the very change that an earlier submission of this form has just made.
            return earlier_answer(app, key).await?.ok_or(error);
        }
    }
}

pub async fn forget_old_forms(app: &App, now: Millis) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    answers::remove_older(&mut tx, now - KEPT_FOR).await?;
    last_changes::remove_older(&mut tx, now - KEPT_FOR).await?;
    tx.commit().await
}

/// Waits while an earlier submission of the form is under way, on any node.
async fn earlier_answer<T: DeserializeOwned>(app: &App, key: Option<&FormKey>) -> Result<Option<T>> {
    let Some(key) = key else { return Ok(None) };
    let began = Instant::now();
    loop {
        let found = answers::find(&mut app.db.read().await?, &key.answer_id()).await?;
        match found {
            None => return Ok(None),
            Some(Answer::Sealed(sealed)) => return key.open(sealed).map(Some).ok_or(Error::Internal),
            Some(Answer::UnderWay) if began.elapsed() > LONGEST_WAIT => {
                return Err(WrongState::UnderWay.into());
            }
            Some(Answer::UnderWay) => tokio::time::sleep(LOOK_EVERY).await,
        }
    }
}

impl FormKey {
    fn answer_id(&self) -> String {
        secret::digest(&format!("id {}", self.secret))
    }

    fn cipher(&self) -> Option<LessSafeKey> {
        let key = Sha256::digest(format!("key {}", self.secret));
        UnboundKey::new(&CHACHA20_POLY1305, &key).ok().map(LessSafeKey::new)
    }

    /// An answer may hold passwords or recovery codes, so a copy of the database must not give it away.
    fn seal(&self, answer: &impl Serialize) -> Result<Vec<u8>> {
        let nonce: [u8; NONCE_LEN] = rand::random();
        let mut bytes = serde_json::to_vec(answer).map_err(|_| Error::Internal)?;
        self.cipher()
            .ok_or(Error::Internal)?
            .seal_in_place_append_tag(Nonce::assume_unique_for_key(nonce), Aad::empty(), &mut bytes)
            .map_err(|_| Error::Internal)?;
        Ok([&nonce[..], &bytes].concat())
    }

    fn open<T: DeserializeOwned>(&self, mut sealed: Vec<u8>) -> Option<T> {
        let (nonce, bytes) = sealed.split_first_chunk_mut()?;
        let nonce = Nonce::assume_unique_for_key(*nonce);
        serde_json::from_slice(self.cipher()?.open_in_place(nonce, Aad::empty(), bytes).ok()?).ok()
    }
}
