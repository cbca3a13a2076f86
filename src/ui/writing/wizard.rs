use super::basics::{self, BasicsFields, BasicsView};
use super::cast::{self, CastFields, CastView};
use super::commands::{SaveBasics, SaveCast, SaveDetails};
use super::details::{self, DetailsFields, DetailsView};
use super::draft;
use super::finish::{FinishStep, FinishView};
use super::frame::{FieldsStep, FirstStep};
use super::script::twine::TwineStep;
use super::script::{ScriptStep, ScriptView, TrialRequest};
use super::state::{Wizard, WizardItem};
use super::step::Step;
use super::write::{self, WriteStep, WriteView};
use crate::ui::prelude::*;

#[serializable]
pub struct WizardView {
    item: WizardItem,
    saved: Fields,
    step: StepView,
}

#[serializable]
enum StepView {
    Basics(BasicsView),
    Write(WriteView),
    Script(ScriptView),
    /// This holds the game's story format.
    Twine(String),
    Cast(CastView),
    Details(DetailsView),
    Finish(Box<FinishView>),
}

#[serializable]
pub struct NewItemView {
    /// This says why the quota has no slot for the item.
    obstacle: Option<String>,
    basics: BasicsView,
}

pub async fn show_new(visit: Visit, Path(item_type): Path<ItemType>) -> Result<Response> {
    let offered = fields!(
        world_id = visit.query.text("world_id"),
        template_id = visit.query.text("template_id"),
        form = "prose",
        audience = "inherited",
        language = visit.locale.tag(),
    );
    let values = &visit.typed().unwrap_or(offered);
    let NewItemView { obstacle, basics } = load_new_item(item_type, values.read("world_id")?).await?;
    let obstacle = obstacle.filter(|_| visit.refusal().is_none());
    visit.render(|| {
        let page = view! {
            <FirstStep item_type obstacle values=values.clone()>
                <BasicsFields view=basics values />
            </FirstStep>
        };
        Page::new(label_of("new", item_type), page).for_editing()
    })
}

pub async fn show(visit: Visit, Path((id, step)): Path<(ItemId, Step)>) -> Result<Response> {
    // The page has other forms, such as a comment's. Only a step's own holds a revision or a base.
    let typed = visit.typed().filter(|typed| typed.get("revision").or(typed.get("base")).is_some());
    let chapter = typed.as_ref().unwrap_or(&visit.query).owned("chapter");
    let view = load_wizard(id, step, chapter, typed.as_ref().and_then(TrialRequest::in_form)).await?;
    let wizard =
        Wizard::new(view.item, step, visit.actor()?.id.clone(), view.saved).holding(typed, visit.refusal());
    visit.render(|| {
        let title = wizard.title();
        let values = &wizard.values.clone();
        let can_edit = wizard.item.can_edit;
        let body = match view.step {
            StepView::Basics(view) => view! {
                <FieldsStep wizard calls=SaveBasics::PATH>
                    <BasicsFields view values />
                </FieldsStep>
            }
            .into_any(),
            StepView::Cast(view) => view! {
                <FieldsStep wizard calls=SaveCast::PATH>
                    <CastFields view can_edit values />
                </FieldsStep>
            }
            .into_any(),
            StepView::Details(view) => view! {
                <FieldsStep wizard calls=SaveDetails::PATH>
                    <DetailsFields view values />
                </FieldsStep>
            }
            .into_any(),
            StepView::Write(view) => view! { <WriteStep wizard view /> }.into_any(),
            StepView::Script(view) => view! { <ScriptStep wizard view /> }.into_any(),
            StepView::Twine(format) => view! { <TwineStep wizard format /> }.into_any(),
            StepView::Finish(view) => view! { <FinishStep wizard view=*view /> }.into_any(),
        };
        Page::new(title, body).for_editing()
    })
}

/// `world` is offered besides the writer's own.
#[loader]
async fn load_new_item(visit: &Visit, item_type: ItemType, world: Option<ItemId>) -> Result<NewItemView> {
    let actor = visit.actor()?;
    let obstacle = match item::check_may_create(actor, &reading::quota(&visit.app, actor).await?, item_type) {
        Err(refusal @ Error::NotAllowed(_)) => return Err(refusal),
        space => space.err().as_ref().map(reason_for),
    };
    Ok(NewItemView { obstacle, basics: BasicsView::load(visit, item_type, None, world).await? })
}

/// `trial` is a script to play in place of the saved one.
#[loader]
async fn load_wizard(
    visit: &Visit,
    item: ItemId,
    step: Step,
    chapter: Option<String>,
    trial: Option<TrialRequest>,
) -> Result<WizardView> {
    let full = draft::open(visit, &item, step).await?;
    let item = &full.view;
    let (saved, view) = match (step, full.script()) {
        (Step::Basics, _) => {
            let saved = basics::values(item);
            let view = BasicsView::load(visit, item.item_type, Some(item), saved.read("world_id")?).await?;
            (saved, StepView::Basics(view))
        }
        (Step::Write, _) if let Some(file) = &item.outline.twine => {
            (Fields::default(), StepView::Twine(file.format.clone()))
        }
        (Step::Write, Some(script)) => {
            let trial = trial.unwrap_or_else(|| TrialRequest::from_the_start(script));
            (fields!(script), StepView::Script(ScriptView::load(visit, &full, trial).await?))
        }
        (Step::Write, None) => {
            let chapter = match chapter.filter(|chapter| !chapter.is_empty()) {
                Some(chapter) => chapter,
                None => writing_progress::place(&visit.app, visit.actor()?, &item.id).await?.chapter,
            };
            let saved = write::values(&full, Some(&chapter));
            let view = WriteView::load(visit, &full, &saved.text("chapter")).await?;
            (saved, StepView::Write(view))
        }
        (Step::Cast, _) => (cast::values(&full), StepView::Cast(CastView::load(visit, &full).await?)),
        (Step::Details, _) => {
            (details::values(&full), StepView::Details(DetailsView::load(visit, &full).await?))
        }
        (Step::Review, _) => {
            (Fields::default(), StepView::Finish(Box::new(FinishView::load(visit, &full).await?)))
        }
    };
    let mut shown = WizardItem::of(
        item,
        step,
        &saved.text("chapter"),
        sharing::count_others_with_role(&visit.app, item).await?,
    );
    if item.can(Action::HandIn) {
        shown.task = classes::marking(&visit.app, visit.actor()?, item).await?.map(|marking| marking.task);
    }
    Ok(WizardView { item: shown, saved: saved.and("revision", item.revision), step: view })
}
