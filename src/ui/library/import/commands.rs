use super::cuts;
use super::progress::PROGRESS;
use super::report::Report;
use crate::service::once;
use crate::ui::prelude::*;
use item::KeptUpload;

#[serializable]
pub struct ImportForm(Fields);

impl FromForm for ImportForm {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        Ok(Self(form.clone()))
    }
}

#[derive(Serialize, Deserialize)]
pub struct Answer {
    pub report: String,
    /// The form holds these values next.
    pub values: Fields,
}

#[command]
pub async fn import_preview(visit: &Visit, file: Option<File>, form: ImportForm) -> Result<Done> {
    read_file(visit, file, form.0, true).await
}

/// A change of rule gives chapter breaks that the writer has not seen, so it is only previewed.
#[command]
pub async fn import_file(visit: &Visit, file: Option<File>, form: ImportForm) -> Result<Done> {
    let is_preview = !cuts::is_as_shown(&form.0);
    read_file(visit, file, form.0, is_preview).await
}

/// Without a `file`, this reads the one kept from the last preview.
async fn read_file(visit: &Visit, file: Option<File>, form: Fields, is_preview: bool) -> Result<Done> {
    let actor = visit.actor()?;
    if !is_preview {
        // A repeat then waits for this answer, instead of finding the kept file gone.
        once::go_in_steps().await?;
    }
    let large = file.as_ref().and_then(File::take_large);
    let (name, bytes) = match (file, form.filled("held")) {
        (Some(file), _) => (file.name, file.bytes.into()),
        (None, Some(held)) => {
            KeptUpload::take(&actor.id, held).await.ok_or(FileProblemKind::NoLongerHeld.at("", ""))?
        }
        (None, None) => return Err(Error::invalid("file", Problem::Required)),
    };
    let digest = secret::digest(&bytes);
    let choice = if form.get("held") == Some(&digest) { cuts::choice(&form)? } else { Default::default() };
    let opened = choice.opened;
    let is_holdable = large.is_none() && actor.role.creates();
    let upload = item::Upload {
        name: name.clone(),
        bytes: bytes.clone(),
        large,
        encoding: form.filled("encoding").map(str::to_owned),
        world: form.read("world_id")?,
        new_world: true,
        twine_as_is: form.get("twine") == Some("keep"),
        preview: is_preview,
        choice,
        progress: PROGRESS.try_with(Clone::clone).ok(),
    };
    let outcome = item::import(&visit.app, actor, upload).await;
    let is_held = is_holdable && (is_preview || outcome.is_err());
    if is_held {
        KeptUpload::keep(&actor.id, &digest, &name, bytes).await;
    }
    let imported = outcome?;
    let report = visit.fragment(|| {
        view! {
            {is_held
                .then(|| {
                    view! {
                        <HiddenFields of=fields!(held = digest, shown_encoding = form.text("encoding")) />
                    }
                })}
            <Report imported name is_preview opened />
        }
    });
    let values = fields!(
        world_id = form.text("world_id"),
        encoding = form.text("encoding"),
        twine = form.text("twine")
    );
    Ok(Done::answering(Answer { report, values }))
}
