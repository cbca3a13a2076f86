use super::{Margin, chapters, tools};
use crate::ui::pages::wizard::frame::{Wizard, intent_button, step_count};
use crate::ui::pages::wizard::step::Step;
use crate::ui::prelude::*;

pub fn page(wizard: &Wizard, margin: &Margin) -> Page {
    let (item, form, visit) = (wizard.item, wizard.form, visit());
    visit.load_script("editor");
    let all = &item.outline.chapters;
    let current = all.iter().position(|chapter| Some(chapter.id.as_str()) == form.values.get("chapter"));
    let is_story = item.kind() == Kind::Story;
    let heading = match is_story {
        true => view! {
            <div class="flex items-center justify-between gap-2">
                <h1 class="eyebrow text-gilt">{chapter_name(current.unwrap_or(all.len()), "")}</h1>
                {chapters::actions(current.unwrap_or(all.len()), all.len().max(1))}
            </div>
            <input name="chapters.title" value=form.values.text("chapters.title") dir="auto" autocomplete="off"
                aria-label=t!("field-chapters-title") placeholder=t!("field-chapters-title")
                class="w-full rounded-xs font-serif text-3xl/tight tracking-tight placeholder:text-ink-3 sm:text-4xl/tight" />
        }.into_any(),
        false => {
            let key = format!("wizard-write-{}", item.kind().name());
            view! { <h1 class="page-title">{t!(&key)}</h1><p class="blurb mt-1">{t!(&format!("{key}-lede"))}</p> }.into_any()
        }
    };
    let fields = view! { {["chapter", "base", "base_title", "over"].map(|name| form.carry(name))}{heading}{manuscript(item, form)} };
    let main = view! {
        <div class="flex flex-1 max-lg:flex-col">
            {is_story.then(|| chapters::list(wizard, current, margin))}
            <div class="min-w-0 flex-1 bg-surface">
                {tools::bar(item, current.map_or(0, |index| all[index].words), wizard.is_editable())}
                <div class="flex justify-center gap-x-10 px-4 py-8 max-xl:flex-col max-xl:items-center sm:px-8">
                    <div class="w-full max-w-measure min-w-0">
                        <div class="distraction mb-5">{step_count(item.kind(), Step::Write)}{wizard.notices()}</div>
                        {tools::alerts(item)}
                        {wizard.editable(fields.into_any())}
                    </div>
                    {margin.view(item, &form.values.text("chapter"))}
                </div>
            </div>
        </div>
    };
    wizard.around(main.into_any(), wizard.onward(), Some(tools::dialogs()))
}

/// Without a script, the two tabs post the form, and get the same page back unsaved.
fn manuscript(item: &ItemView, form: &Form) -> AnyView {
    let (text, is_previewing) = (form.values.text("content"), form.values.get("intent") == Some("preview"));
    let preview = is_previewing.then(
        || view! { <div class="min-h-96 py-6" data-testid="preview">{prose_of(item, &text, "")}</div> },
    );
    let tab = |intent: &'static str, label: String, is_current: bool| {
        intent_button(intent, if is_current { "tab border-b-ink text-ink" } else { "tab" }, label)
    };
    view! {
        <div class="tabs mt-3 text-ui" data-without-editor="">{tab("write", t!("manuscript-write"), !is_previewing)}{tab("preview", t!("manuscript-preview"), is_previewing)}</div>
        <div id="source" hidden=is_previewing>
            <textarea name="content" dir="auto" aria-label=t!("field-content") aria-describedby="markdown-hint" placeholder=t!("manuscript-placeholder")
                data-item=item.id.0.clone() data-writer=visit().viewer().map(|actor| actor.id.0.clone())
                class="field mt-5 min-h-[56vh] px-4 py-3 font-serif text-[1.0625rem]/[1.7]">
                {textarea_text(&text)}
            </textarea>
            <p id="markdown-hint" class="field-hint">{t!("hint-markdown")}</p>
        </div>
        {preview}
    }.into_any()
}
