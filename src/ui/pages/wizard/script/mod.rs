//! Writing an ink script, beside a pane that plays what is typed. Without a script in the browser, the
//! pane's buttons post the whole form and get it back unsaved; `ink-editor.ts` posts it to [`try_script`].

mod guide;

use axum::Json;
use serde::Serialize;

use super::frame::{Wizard, intent_button, step_count};
use super::step::Step;
use crate::content::ink::{Pick, Turn};
use crate::domain::Fault;
use crate::service::{FullItem, scripts};
use crate::ui::pages::{play, play_test};
use crate::ui::prelude::*;

pub const STARTER: &str = include_str!("starter.ink");

pub struct Trial {
    picks: Vec<Pick>,
    turns: Result<Vec<Turn>, Fault>,
}

#[derive(Serialize)]
pub struct TrialJson {
    /// Why it does not compile.
    fault: Option<String>,
    line: Option<usize>,
    pane: String,
    map: String,
}

pub async fn try_script(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Result<Json<TrialJson>> {
    let story = super::open(&visit, &id, Step::Write).await?;
    let trial = Trial::run(&visit, &typed).await?;
    let fault = trial.turns.as_ref().err();
    Ok(Json(TrialJson {
        fault: fault.map(|fault| visit.locale.fault(&Fault { line: None, ..fault.clone() })),
        line: fault.and_then(|fault| fault.line),
        pane: visit.fragment(|| trial.pane(&story)),
        map: visit.fragment(|| play_test::map(&typed.text("script"))),
    }))
}

impl Trial {
    /// Each `played` is `index:text`. The intent `try:kept:index:text` keeps some of them, and adds one.
    pub async fn run(visit: &Visit, form: &Fields) -> Result<Self> {
        let pick = |field: &str| {
            field
                .split_once(':')
                .and_then(|(index, text)| Some(Pick { index: index.parse().ok()?, text: text.to_owned() }))
        };
        let asked = form.get("intent").and_then(|intent| intent.strip_prefix("try:")?.split_once(':'));
        let kept = asked.and_then(|(kept, _)| kept.parse().ok()).unwrap_or(usize::MAX);
        let picks: Vec<_> =
            form.all("played").take(kept).chain(asked.map(|(_, added)| added)).filter_map(pick).collect();
        Ok(Self {
            turns: scripts::replay(&visit.app, visit.actor()?, &form.text("script"), picks.clone()).await?,
            picks,
        })
    }

    fn pane(&self, story: &FullItem) -> AnyView {
        let turns = self.turns.as_deref().unwrap_or_default();
        let played = turns.len().saturating_sub(1);
        let speaker = |name: &str| {
            story.cast.iter().find(|member| member.outline.title.to_lowercase() == name.to_lowercase())
        };
        let choice = |(index, text): (usize, &String)| {
            intent_button(
                format!("try:{played}:{index}:{text}"),
                "choice min-h-11 py-2 text-sm",
                view! { <span class="text-gilt" aria-hidden="true">{index + 1}</span>{text.clone()} },
            )
        };
        let onward = match (self.turns.as_ref().err(), turns.last()) {
            (Some(fault), _) | (_, Some(Turn { fault: Some(fault), .. })) => {
                view! { <div data-line=fault.line>{notice(Tone::Danger, lu::LuCircleAlert, visit().locale.fault(fault))}</div> }.into_any()
            }
            (_, Some(turn)) if !turn.passage.choices.is_empty() => turn.passage.choices.iter().enumerate().map(choice).collect_view().into_any(),
            _ => view! { <p class="eyebrow text-center text-gilt">{t!("reader-end")}</p> }.into_any(),
        };
        view! {
            // Those that no longer fit are kept too, for an edit in progress may have hidden them.
            {self.picks.iter().map(|pick| hidden("played", &format!("{}:{}", pick.index, pick.text))).collect_view()}
            <div class="grid grid-cols-1 gap-6 [&_.reading]:text-base/relaxed">{turns.iter().map(|turn| view! { <div>{play::lines(&turn.passage, speaker)}</div> }).collect_view()}</div>
            <div class="mt-5 grid grid-cols-1 gap-2">{onward}</div>
            <div class="mt-3 flex gap-1">
                {intent_button("try::", "btn btn-quiet btn-sm", view! { <Icon of=lu::LuRefreshCw class="size-3.5" />{t!("trial-again")} })}
                {(played > 0).then(|| view! {
                    {intent_button(format!("try:{}:", played - 1), "btn btn-quiet btn-sm", view! { <Icon of=lu::LuUndo2 class="size-3.5" />{t!("play-undo")} })}
                    {intent_button("try:0:", "btn btn-quiet btn-sm", view! { <Icon of=lu::LuRotateCcw class="size-3.5" />{t!("play-restart")} })}
                })}
            </div>
        }
        .into_any()
    }
}

pub fn page(wizard: &Wizard, story: &FullItem, trial: &Trial) -> Page {
    visit().load_script("ink-editor");
    let script = wizard.form.values.text("script");
    let textarea = view! {
        <textarea name="script" aria-label=t!("field-script") spellcheck="false" class="field script min-h-[60vh]" data-try=format!("/items/{}/try", story.view.id) data-offline=t!("trial-offline")>
            {textarea_text(&script)}
        </textarea>
    };
    let main = view! {
        <div class="grid flex-1 grid-cols-1 lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]">
            <div class="bg-surface px-4 py-6 sm:px-8">
                {step_count(Kind::Story, Step::Write)}
                <h1 class="page-title mt-2">{t!("field-script")}</h1>
                {wizard.notices()}
                <div class="mt-5">{wizard.editable(textarea.into_any())}</div>
            </div>
            <div class="max-lg:border-t lg:border-l">
                <div class="lg:sticky lg:top-0 lg:max-h-[calc(100dvh-4rem)] lg:overflow-y-auto">
                    {fold(t!("section-play-test"), true, view! { <div id="trial" class="relative max-h-[62vh] overflow-y-auto p-1">{trial.pane(story)}</div> })}
                    {fold(t!("map"), false, view! { <div id="map" class="[&_g]:cursor-pointer">{play_test::map(&script)}</div> })}
                    {fold(t!("ink-guide"), false, guide::view())}
                </div>
            </div>
        </div>
    };
    wizard.around(main.into_any(), wizard.onward(), None)
}

fn fold(title: String, is_open: bool, body: impl IntoAny) -> AnyView {
    view! {
        <details name="beside-script" open=is_open class="border-b px-4 sm:px-6">
            <summary class="cursor-pointer py-3.5 font-medium">{title}</summary>
            <div class="pb-5">{body.into_any()}</div>
        </details>
    }
    .into_any()
}
