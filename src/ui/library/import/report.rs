//! What a file holds, and what could not be carried over. Its fields belong to the form `import`.

use super::cuts::Chapters;
use super::is_preview;
use crate::domain::{Flaw, FlawKind, Outline};
use crate::service::item::Imported;
use crate::ui::prelude::*;

const MOST_LISTED: usize = 100;
/// They say something of the whole, so stand before it.
const FOREMOST: [FlawKind; 4] =
    [FlawKind::UnclosedNote, FlawKind::NoChapters, FlawKind::BetterKept, FlawKind::MadeSecret];

pub fn report(typed: &Fields, outcome: &Result<Imported>) -> AnyView {
    let imported = match outcome {
        Ok(imported) => imported,
        Err(error) => {
            let advice =
                matches!(error, Error::QuotaExceeded { .. }).then(|| format!(" {}", t!("import-over-quota")));
            let text = Some(reason_for(error) + &advice.unwrap_or_default());
            let is_lost = matches!(error, Error::File(flaw) if flaw.kind == FlawKind::NoLongerHeld);
            return view! {
                <div role="alert" class="mt-5" data-lost=is_lost>
                    <Notice tone=Tone::Danger icon=lu::LuCircleAlert>
                        <Remark heading=t!("import-refused") text />
                    </Notice>
                </div>
                {super::cuts::carried(typed)}
            }
            .into_any();
        }
    };
    let (count, is_done) = (imported.items.len(), !is_preview(typed));
    let division = imported.division.clone().filter(|_| !is_done);
    let rows = imported.items.iter().take(MOST_LISTED).map(|(id, item_type, outline)| {
        match (&division, item_type) {
            (Some(division), ItemType::Story) => view! {
                <li class="py-3 first:pt-0 last:pb-0">
                    <Chapters
                        division=division.clone()
                        outline=outline.clone()
                        is_language_guessed=imported.guessed_language.is_some()
                        typed=typed.clone()
                    />
                </li>
            }
            .into_any(),
            _ => row(is_done.then_some(id), *item_type, outline),
        }
    });
    let (title, hint) = match (is_done, typed.filled("held_name")) {
        (true, _) => (t!("import-done", count = count), t!("import-done-hint")),
        (false, name) => (
            t!("import-found", count = count),
            name.map(|name| format!("{name} · ")).unwrap_or_default() + &t!("import-found-hint"),
        ),
    };
    let rows = rows.collect_view();
    let locale = visit().locale;
    let reach = imported.reach.iter().map(|reach| (reach.1 < reach.2, lu::LuRoute, locale.reach(reach)));
    let (foremost, others): (Vec<_>, Vec<_>) =
        imported.warnings.iter().cloned().partition(|flaw| FOREMOST.contains(&flaw.kind));
    let foremost = foremost.iter().map(|flaw| {
        (
            flaw.kind != FlawKind::MadeSecret,
            if flaw.kind == FlawKind::MadeSecret { lu::LuEyeOff } else { lu::LuTriangleAlert },
            locale.flaw(flaw),
        )
    });
    let notice = |(is_warning, icon, text): (bool, icondata_core::Icon, String)| {
        view! {
            <Notice tone=if is_warning { Tone::Warn } else { Tone::Info } icon>
                {text}
            </Notice>
        }
    };
    let held = typed
        .filled("held")
        .map(|held| view! { <input type="hidden" form="import" name="held" value=held.to_owned() /> });
    view! {
        {held}
        <div class="grid gap-2 not-empty:mt-5">{reach.chain(foremost).map(notice).collect_view()}</div>
        {(!others.is_empty())
            .then(|| {
                view! {
                    <Panel title=t!("import-warnings")>
                        <Warnings flaws=others />
                    </Panel>
                }
            })}
        <Panel title hint>
            <ul class="divide-y" data-imported=is_done>
                {rows}
            </ul>
            {(count > MOST_LISTED)
                .then(|| view! { <p class="meta mt-3">{t!("import-more", count = count - MOST_LISTED)}</p> })}
        </Panel>
    }
    .into_any()
}

#[component]
fn Warnings(flaws: Vec<Flaw>) -> impl IntoView {
    let locale = visit().locale;
    let group = |alike: Vec<&Flaw>| {
        let more = alike[1..].iter().map(|flaw| view! { <li>{locale.flaw(flaw)}</li> }).collect_view();
        view! {
            <li class="wrap-anywhere">
                {locale.flaw(alike[0])}
                {(alike.len() > 1)
                    .then(|| {
                        view! {
                            <details>
                                <summary class="link cursor-pointer py-0.5">
                                    {t!("import-alike", count = alike.len() - 1)}
                                </summary>
                                <ul class="grid max-h-80 list-disc gap-1 overflow-y-auto pl-5" tabindex="0">
                                    {more}
                                </ul>
                            </details>
                        }
                    })}
            </li>
        }
    };
    view! {
        <ul class="grid list-disc gap-1.5 pl-5 text-ui text-ink-2">
            {Flaw::grouped(&flaws).into_iter().map(group).collect_view()}
        </ul>
    }
}

fn row(id: Option<&ItemId>, item_type: ItemType, outline: &Outline) -> AnyView {
    let title = match id {
        Some(id) => view! {
            <a href=paths::edit(id, "write") class="row-title link">
                {outline.title.clone()}
            </a>
        }
        .into_any(),
        None => view! { <span class="row-title">{outline.title.clone()}</span> }.into_any(),
    };
    let chapters = outline.chapters.iter().enumerate().map(|(index, chapter)| {
        view! {
            <li class="flex items-baseline gap-3">
                <span class="w-6 shrink-0 font-serif text-gilt">{index + 1}</span>
                <span class="min-w-0 flex-1" dir="auto">
                    {chapter_name(index, &chapter.title)}
                </span>
                <span class="meta shrink-0">{t!("length-words", words = chapter.words)}</span>
            </li>
        }
    });
    let kind = if let Some(file) = &outline.twine {
        t!("twine-kept", format = &file.format)
    } else if outline.ink.is_some() {
        t!("playable")
    } else {
        type_name(item_type)
    };
    view! {
        <li class="py-3 first:pt-0 last:pb-0">
            {title} <p class="meta">{dotted([kind, t!("length-words", words = outline.words())])}</p>
            {(item_type == ItemType::Story && outline.ink.is_none())
                .then(|| view! { <ol class="mt-2 grid gap-1 text-ui">{chapters.collect_view()}</ol> })}
        </li>
    }
    .into_any()
}
