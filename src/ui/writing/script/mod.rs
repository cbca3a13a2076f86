//! Writing an ink script, beside a pane that plays what is typed. Without a script in the browser, the
//! pane's buttons post the whole form and get it back unsaved; `ink-editor.ts` posts it to [`try_script`].

mod guide;
pub mod pictures;
mod trial;
pub mod twine;

use guide::InkGuide;
pub use trial::{TrialRequest, try_script};

use super::commands::{LeaveStep, SaveScript};
use super::frame::{IntentButton, WizardFrame};
use super::notices::Notices;
use super::state::Wizard;
use super::write::tools::{Alerts, SaveIndicator};
use crate::ui::prelude::*;
use crate::ui::review::KnotMap;

#[serializable]
pub struct ScriptView {
    pane: String,
    pictures: Vec<String>,
}

impl ScriptView {
    pub async fn load(visit: &Visit, story: &FullItem, asked: TrialRequest) -> Result<Self> {
        Ok(Self {
            pane: asked.run(visit).await?.pane(visit, story),
            pictures: story.view.outline.pictures.iter().map(|picture| picture.name.clone()).collect(),
        })
    }
}

/// Once `ink-editor.ts` has the script, the room saves it, and the form only navigates.
#[component]
pub fn ScriptStep(wizard: Wizard, view: ScriptView) -> impl IntoView {
    load_script("ink-editor");
    let script = wizard.values.text("script");
    let main = view! {
        <div class="grid flex-1 grid-cols-1 lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]">
            <div class="bg-surface px-4 py-2 sm:py-6 sm:px-8">
                <div class="sticky top-0 z-10 row gap-2 bg-surface py-1">
                    <h1 class="page-title mr-auto">{t!("field-script")}</h1>
                    <SaveIndicator saved_at=wizard.item.updated_at is_unsaved=wizard.is_unsaved />
                </div>
                <Notices wizard=wizard.clone() />
                <div class="h-5"></div>
                <Alerts
                    item=wizard.item.id.clone()
                    saved_text=wizard.is_unsaved.then(|| wizard.saved.text("script"))
                />
                <fieldset disabled=!wizard.is_editable() data-autosaves="">
                    <HiddenFields of=wizard.values.only(&["revision", "stale"]) />
                    <textarea
                        name="script"
                        aria-label=t!("field-script")
                        spellcheck="false"
                        class="field script min-h-[60vh]"
                        data-try=format!("/items/{}/try", wizard.item.id)
                        data-offline=t!("trial-offline")
                        data-script-of=wizard.item.id.0.clone()
                        data-writer=wizard.writer.0.clone()
                        data-leaves=LeaveStep::PATH
                    >
                        {textarea_text(&script)}
                    </textarea>
                </fieldset>
            </div>
            <div class="max-lg:border-t lg:border-l">
                <div class="lg:sticky lg:top-0 lg:max-h-[calc(100dvh-4rem)] lg:overflow-y-auto">
                    <Fold title=t!("section-play-test") is_open=true>
                        <div
                            id="trial"
                            class="relative max-h-[62vh] overflow-y-auto p-1"
                            inner_html=view.pane
                        ></div>
                    </Fold>
                    <Fold title=t!("map")>
                        <div id="map" class="[&_g]:cursor-pointer">
                            <KnotMap script />
                        </div>
                    </Fold>
                    <Fold title=t!("field-pictures")>
                        <p class="note">{t!("pictures-hint")}</p>
                        <ul class="script my-3">
                            {view
                                .pictures
                                .iter()
                                .map_view(|name| view! { <li>{format!("# IMAGE: {name}")}</li> })}
                        </ul>
                        <IntentButton intent="pictures" class="btn">
                            <Icon of=LuImage />
                            {t!("pictures-manage")}
                        </IntentButton>
                    </Fold>
                    <Fold title=t!("ink-guide")>
                        <InkGuide />
                    </Fold>
                </div>
            </div>
        </div>
    };
    view! {
        <WizardFrame wizard calls=SaveScript::PATH has_editor=true>
            {main}
        </WizardFrame>
    }
}

#[component]
fn Fold(title: String, #[prop(optional)] is_open: bool, children: Content) -> impl IntoView {
    view! {
        <details name="beside-script" open=is_open class="border-b px-4 sm:px-6">
            <summary class="cursor-pointer py-3.5 font-medium">{title}</summary>
            <div class="pb-5">{children.0}</div>
        </details>
    }
}
