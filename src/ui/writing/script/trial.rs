use crate::content::ink::{Pick, Turn};
use crate::ui::prelude::*;
use crate::ui::reading::play::Lines;
use crate::ui::review::KnotMap;
use crate::ui::writing::draft;
use crate::ui::writing::frame::IntentButton;
use crate::ui::writing::step::Step;

#[serializable]
#[derive(Default)]
pub struct TrialRequest {
    script: String,
    picks: Vec<Pick>,
}

pub struct Trial {
    picks: Vec<Pick>,
    turns: Result<Vec<Turn>, Fault>,
    remarks: Vec<Fault>,
}

#[derive(Serialize)]
pub struct TrialJson {
    /// This says why the script does not compile.
    fault: Option<String>,
    line: Option<usize>,
    remarks: Vec<RemarkJson>,
    pane: String,
    map: String,
}

#[derive(Serialize)]
struct RemarkJson {
    line: Option<usize>,
    severity: &'static str,
    message: String,
}

pub async fn try_script(
    visit: Visit,
    Path(id): Path<ItemId>,
    typed: Fields,
) -> Result<axum::Json<TrialJson>> {
    let story = draft::open(&visit, &id, Step::Write).await?;
    let trial = TrialRequest::in_form(&typed).unwrap_or_default().run(&visit).await?;
    let fault = trial.turns.as_ref().err();
    let message = |fault: &Fault| visit.locale.fault(&Fault { line: None, ..fault.clone() });
    let remark = |fault: &Fault| RemarkJson {
        line: fault.line,
        severity: if fault.kind.is_advice() { "warning" } else { "error" },
        message: message(fault),
    };
    Ok(axum::Json(TrialJson {
        remarks: trial.remarks.iter().map(remark).collect(),
        fault: fault.map(message),
        line: fault.and_then(|fault| fault.line),
        pane: trial.pane(&visit, &story),
        map: visit.fragment(|| view! { <KnotMap script=typed.text("script") /> }),
    }))
}

impl TrialRequest {
    pub fn from_the_start(script: &str) -> Self {
        Self { script: script.to_owned(), picks: Vec::new() }
    }

    /// Each `played` is `index:text`. The intent `try:kept:index:text` keeps some of them, and adds one.
    pub fn in_form(form: &Fields) -> Option<Self> {
        let pick = |field: &str| {
            field
                .split_once(':')
                .and_then(|(index, text)| Some(Pick { index: index.parse().ok()?, text: text.to_owned() }))
        };
        let asked = form.get("intent").and_then(|intent| intent.strip_prefix("try:")?.split_once(':'));
        let kept = asked.and_then(|(kept, _)| kept.parse().ok()).unwrap_or(usize::MAX);
        let picks =
            form.all("played").take(kept).chain(asked.map(|(_, added)| added)).filter_map(pick).collect();
        Some(Self { script: form.owned("script")?, picks })
    }

    pub async fn run(self, visit: &Visit) -> Result<Trial> {
        Ok(Trial {
            turns: scripts::replay(&visit.app, visit.actor()?, &self.script, self.picks.clone()).await?,
            picks: self.picks,
            remarks: scripts::remarks(&visit.app, visit.actor()?, &self.script).await?,
        })
    }
}

impl Trial {
    pub fn pane(&self, visit: &Visit, story: &FullItem) -> String {
        let turns = self.turns.as_deref().unwrap_or_default();
        let played = turns.len().saturating_sub(1);
        let speaker = |name: &str| {
            story.cast.iter().find(|member| member.outline.title.to_lowercase() == name.to_lowercase())
        };
        visit.fragment(|| {
            view! {
                // Choices that do not fit are kept too, since an edit in progress may have hidden them.
                {self
                    .picks
                    .iter()
                    .map_view(|pick| {
                        view! { <Hidden name="played" value=format!("{}:{}", pick.index, pick.text) /> }
                    })}
                <div class="stack gap-6 [&_.reading]:text-base/relaxed">
                    {turns
                        .iter()
                        .map_view(|turn| {
                            view! {
                                <div>
                                    <Lines
                                        passage=&turn.passage
                                        story=&story.view.id
                                        pictures=&story.view.outline.pictures
                                        speaker
                                    />
                                </div>
                            }
                        })}
                </div>
                <div class="mt-5 stack gap-2">
                    <WayOn trial=self played />
                </div>
                <TrialControls played />
                <Remarks remarks=self
                    .remarks
                    .iter()
                    .skip(
                        usize::from(
                            self.turns.as_ref().is_err_and(|fault| self.remarks.first() == Some(fault)),
                        ),
                    )
                    .cloned()
                    .collect() />
            }
        })
    }
}

#[component]
fn WayOn<'a>(trial: &'a Trial, played: usize) -> impl IntoView {
    let choice = |(index, text): (usize, &String)| {
        view! {
            <IntentButton intent=format!("try:{played}:{index}:{text}") class="choice min-h-11 py-2 text-sm">
                <span class="text-gilt" aria-hidden="true">
                    {index + 1}
                </span>
                {text.clone()}
            </IntentButton>
        }
    };
    match trial.turns.as_ref().map(|turns| turns.last()) {
        Err(fault) | Ok(Some(Turn { fault: Some(fault), .. })) => view! {
            <div data-line=fault.line>
                <Notice tone=Tone::Danger>{locale().fault(fault)}</Notice>
            </div>
        }
        .into_any(),
        Ok(Some(turn)) if !turn.passage.choices.is_empty() => {
            turn.passage.choices.iter().enumerate().map_view(choice).into_any()
        }
        Ok(_) => view! { <p class="eyebrow text-center text-gilt">{t!("reader-end")}</p> }.into_any(),
    }
}

#[component]
fn Remarks(remarks: Vec<Fault>) -> impl IntoView {
    let row = |remark: &Fault| {
        let class =
            if remark.kind.is_advice() { "cursor-pointer text-warn" } else { "cursor-pointer text-danger" };
        view! {
            <li data-line=remark.line class=class>
                {locale().fault(remark)}
            </li>
        }
    };
    (!remarks.is_empty()).then(
        || view! { <ul class="mt-4 grid gap-1.5 border-t pt-3 text-xs">{remarks.iter().map_view(row)}</ul> },
    )
}

#[component]
fn TrialControls(played: usize) -> impl IntoView {
    let control = |intent: String, icon, label: String| {
        view! {
            <IntentButton intent class="btn btn-quiet btn-sm">
                <Icon of=icon class="size-3.5" />
                {label}
            </IntentButton>
        }
    };
    view! {
        <div class="mt-3 flex gap-1">
            {control("try::".to_owned(), LuRefreshCw, t!("trial-again"))}
            {played.checked_sub(1).map(|kept| control(format!("try:{kept}:"), LuUndo2, t!("play-undo")))}
            {(played > 0).then(|| control("try:0:".to_owned(), LuRotateCcw, t!("play-restart")))}
        </div>
    }
}
