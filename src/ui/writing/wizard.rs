//! The wizard's pages, and the plain addresses of its forms.

use super::basics::{self, BasicsFields, BasicsView};
use super::cast::{self, CastFields, CastView};
use super::commands::*;
use super::details::{self, DetailsFields, DetailsView};
use super::draft;
use super::finish::{FinishStep, FinishView};
use super::frame::{FieldsStep, FirstStep, Wizard, WizardItem};
use super::script::twine::TwineStep;
use super::script::{ScriptStep, ScriptView, TrialRequest};
use super::step::{Intent, Step};
use super::write::{self, WriteStep, WriteView};
use crate::service::{classes, item, reading, sharing};
use crate::ui::errors::rescue;
use crate::ui::prelude::*;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WizardView {
    item: WizardItem,
    /// What the step's form holds before anything is typed.
    saved: Fields,
    step: StepView,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
enum StepView {
    Basics(BasicsView),
    Write(WriteView),
    Script(ScriptView),
    /// With its story format.
    Twine(String),
    Cast(CastView),
    Details(DetailsView),
    Finish(Box<FinishView>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct NewItemView {
    /// Why there is no room for it.
    obstacle: Option<String>,
    basics: BasicsView,
}

pub async fn show_new(visit: Visit, Path(item_type): Path<ItemType>) -> Result<Response> {
    let values = Fields::default()
        .and("world_id", visit.query.text("world_id"))
        .and("template_id", visit.query.text("template_id"))
        .and("form", "prose")
        .and("audience", "inherited")
        .and("language", visit.locale.tag());
    new_page(&visit, item_type, Form::of(values)).await
}

pub async fn post_new(visit: Visit, Path(item_type): Path<ItemType>, typed: Fields) -> Response {
    match CreateItem::post(&typed.clone().with("type", item_type.name())).await {
        Ok(done) => done.redirect(paths::LIBRARY),
        Err(error) => {
            let again = new_page(&visit, item_type, Form::refused(typed.clone(), error.clone())).await;
            again.unwrap_or_else(|_| rescue(&visit, &error, &typed))
        }
    }
}

pub async fn show(visit: Visit, Path((id, step)): Path<(ItemId, Step)>) -> Result<Response> {
    let view = load_wizard(id, step, visit.query.owned("chapter"), None).await?;
    let form = Form::of(view.saved.clone());
    Ok(page(&visit, step, view, form))
}

pub async fn post(visit: Visit, Path((id, step)): Path<(ItemId, Step)>, typed: Fields) -> Response {
    let intent = Intent::parse(&typed.text("intent"));
    let error = match intent {
        Intent::Compare => Some(Error::EditConflict { current_revision: 0 }),
        _ if !intent.saves() => None,
        _ => match save(step, &intent, &typed.clone().with("item", &id).with("step", step.name())).await {
            Ok(done) => return done.redirect(paths::LIBRARY),
            Err(error) => Some(error),
        },
    };
    match load_wizard(id, step, typed.owned("chapter"), TrialRequest::in_form(&typed)).await {
        Ok(view) => {
            // Having been shown the other text, the writer may now save over it.
            let values = match error {
                Some(Error::EditConflict { .. }) => {
                    typed.with("revision", view.saved.text("revision")).with("over", view.saved.text("base"))
                }
                _ => typed,
            };
            page(&visit, step, view, Form { values, error })
        }
        Err(refusal) => rescue(&visit, &error.unwrap_or(refusal.into()), &typed),
    }
}

/// A step that cannot be edited posts no fields, and its buttons only move.
async fn save(step: Step, intent: &Intent, form: &Fields) -> Result<Done> {
    match form.get("revision").map_or(Step::Review, |_| step) {
        Step::Basics => SaveBasics::post(form).await,
        Step::Write if form.get("script").is_some() => SaveScript::post(form).await,
        Step::Write => SaveChapter::post(form).await,
        Step::Cast => SaveCast::post(form).await,
        Step::Details => SaveDetails::post(form).await,
        Step::Review if *intent == Intent::Request => RequestPublish::post(form).await,
        Step::Review => LeaveStep::post(form).await,
    }
}

/// `world` is one to offer besides those that the writer has.
#[server(prefix = "/fn", endpoint = "load_new_item", input = Json)]
async fn load_new_item(item_type: ItemType, world: Option<ItemId>) -> Result<NewItemView, Refusal> {
    let visit = visit();
    let actor = visit.actor()?;
    let obstacle = match item::check_may_create(actor, &reading::quota(&visit.app, actor).await?, item_type) {
        Err(refusal @ Error::NotAllowed(_)) => return Err(refusal.into()),
        room => room.err().as_ref().map(reason_for),
    };
    Ok(NewItemView { obstacle, basics: BasicsView::load(&visit, item_type, None, world).await? })
}

/// `trial` is a script to play in place of the saved one.
#[server(prefix = "/fn", endpoint = "load_wizard", input = Json)]
async fn load_wizard(
    item: ItemId,
    step: Step,
    chapter: Option<String>,
    trial: Option<TrialRequest>,
) -> Result<WizardView, Refusal> {
    let visit = visit();
    let full = draft::open(&visit, &item, step).await?;
    let item = &full.view;
    let (saved, view) = match (step, full.script()) {
        (Step::Basics, _) => {
            let saved = basics::values(item);
            let view = BasicsView::load(
                &visit,
                item.item_type,
                Some(item),
                saved.filled("world_id").map(ItemId::from),
            )
            .await?;
            (saved, StepView::Basics(view))
        }
        (Step::Write, _) if let Some(file) = &item.outline.twine => {
            (Fields::default(), StepView::Twine(file.format.clone()))
        }
        (Step::Write, Some(script)) => {
            let trial = trial.unwrap_or_else(|| TrialRequest::from_the_start(script));
            (
                Fields::default().and("script", script),
                StepView::Script(ScriptView::load(&visit, &full, trial).await?),
            )
        }
        (Step::Write, None) => {
            let chapter = match chapter.filter(|chapter| !chapter.is_empty()) {
                Some(chapter) => chapter,
                None => crate::service::habits::place(&visit.app, visit.actor()?, &item.id).await?.chapter,
            };
            let saved = write::values(&full, Some(&chapter));
            let view = WriteView::load(&visit, &full, &saved.text("chapter")).await?;
            (saved, StepView::Write(view))
        }
        (Step::Cast, _) => (cast::values(&full), StepView::Cast(CastView::load(&visit, &full).await?)),
        (Step::Details, _) => {
            (details::values(&full), StepView::Details(DetailsView::load(&visit, &full).await?))
        }
        (Step::Review, _) => {
            (Fields::default(), StepView::Finish(Box::new(FinishView::load(&visit, &full).await?)))
        }
    };
    let mut shown = WizardItem::of(
        item,
        step,
        &saved.text("chapter"),
        sharing::count_others_with_role(&visit.app, item).await?,
    );
    if item.is_mine {
        shown.task = classes::marking(&visit.app, visit.actor()?, item).await?.map(|marking| marking.task);
    }
    Ok(WizardView { item: shown, saved: saved.and("revision", item.revision), step: view })
}

async fn new_page(visit: &Visit, item_type: ItemType, form: Form) -> Result<Response> {
    let NewItemView { obstacle, basics } =
        load_new_item(item_type, form.values.filled("world_id").map(ItemId::from)).await?;
    Ok(visit.render(|| {
        let (title, error) = (t!(&format!("new-{}", item_type.name())), form.error.clone());
        let fields = view! { <BasicsFields view=basics form=form.clone() /> };
        Page::new(
            title,
            view! {
                <FirstStep item_type form obstacle>
                    {fields}
                </FirstStep>
            }
            .into_any(),
        )
        .for_editing()
        .refused(error.as_ref())
    }))
}

fn page(visit: &Visit, step: Step, view: WizardView, form: Form) -> Response {
    visit.render(|| {
        let (wizard, fields) =
            (Wizard { item: view.item, step, form: form.clone(), saved: view.saved }, form.clone());
        let (title, can_edit) = (wizard.title(), wizard.item.can_edit);
        let body = match view.step {
            StepView::Basics(view) => view! {
                <FieldsStep wizard calls=SaveBasics::PATH>
                    <BasicsFields view form=fields />
                </FieldsStep>
            }
            .into_any(),
            StepView::Cast(view) => view! {
                <FieldsStep wizard calls=SaveCast::PATH>
                    <CastFields view can_edit form=fields />
                </FieldsStep>
            }
            .into_any(),
            StepView::Details(view) => view! {
                <FieldsStep wizard calls=SaveDetails::PATH>
                    <DetailsFields view form=fields />
                </FieldsStep>
            }
            .into_any(),
            StepView::Write(view) => view! { <WriteStep wizard view /> }.into_any(),
            StepView::Script(view) => view! { <ScriptStep wizard view /> }.into_any(),
            StepView::Twine(format) => view! { <TwineStep wizard format /> }.into_any(),
            StepView::Finish(view) => view! { <FinishStep wizard view=*view /> }.into_any(),
        };
        Page::new(title, body).for_editing().refused(form.error.as_ref())
    })
}
