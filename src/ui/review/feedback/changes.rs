use super::PageAddress;
use super::threads::{self, ThreadView, Threads};
use crate::content::redline::{Compared, Redline};
use crate::service::comments::Thread;
use crate::ui::prelude::*;
use reading::{Against, Baseline, Comparison, FieldDiff};

#[serializable]
pub struct ChangesView {
    baselines: Vec<Baseline>,
    chosen: Option<Against>,
    differences: Vec<Difference>,
}

#[serializable]
pub struct Difference {
    heading: [String; 2],
    /// This is empty unless the difference is in a chapter's text.
    chapter: String,
    is_script: bool,
    is_new_chapter: bool,
    words_added: usize,
    words_removed: usize,
    paragraphs: Vec<(Compared, Vec<ThreadView>)>,
}

impl ChangesView {
    pub async fn load(
        visit: &Visit,
        item: &ItemView,
        comparison: Comparison,
        all: &[Thread],
    ) -> Result<Self> {
        let Comparison { baselines, baseline, fields, .. } = comparison;
        Ok(Self {
            baselines,
            chosen: baseline.map(|chosen| chosen.against),
            differences: Difference::load(visit, item, fields, all).await?,
        })
    }
}

impl Difference {
    pub async fn load(
        visit: &Visit,
        item: &ItemView,
        fields: Vec<FieldDiff>,
        all: &[Thread],
    ) -> Result<Vec<Self>> {
        let reader = visit.actor()?;
        let headings: Vec<_> = fields
            .iter()
            .map(|diff| {
                (
                    [name_of(item, diff), change_of(diff)],
                    if diff.field == "chapters" { diff.part.clone() } else { String::new() },
                    diff.field == "script",
                    diff.field == "chapters" && diff.old_position.is_none() && item.kind() == Kind::Story,
                )
            })
            .collect();
        let marked = |diff: FieldDiff| {
            let part = match diff.field {
                "chapters" | "script" => &diff.part,
                "description" => "summary",
                _ => "",
            };
            let highlights =
                threads::highlights(all, part).into_iter().map(|(_, highlight)| highlight).collect();
            (diff, highlights)
        };
        let redlines = reading::redlines(
            &visit.app,
            reader,
            &item.id,
            fields.into_iter().map(marked).collect(),
            visit.locale,
        )
        .await?;
        let address = PageAddress::of(visit);
        let with_threads = |paragraph: Compared| {
            let here = all
                .iter()
                .filter(|thread| paragraph.highlights.contains(&threads::passage_id(&thread.first.id)));
            let following =
                here.map(|thread| ThreadView::of(thread, item, reader).linked(&address)).collect();
            (paragraph, following)
        };
        let difference =
            |((heading, chapter, is_script, is_new_chapter), [title, body]): (_, [Redline; 2])| Self {
                heading,
                chapter,
                is_script,
                is_new_chapter,
                words_added: title.words_added + body.words_added,
                words_removed: title.words_removed + body.words_removed,
                paragraphs: title
                    .paragraphs
                    .into_iter()
                    .filter(|title| title.is_changed)
                    .chain(body.paragraphs)
                    .map(&with_threads)
                    .collect(),
            };
        Ok(headings.into_iter().zip(redlines).map(difference).collect())
    }
}

fn name_of(item: &ItemView, diff: &FieldDiff) -> String {
    match (diff.field, diff.new_position.or(diff.old_position)) {
        ("chapters", _) if item.kind() != Kind::Story => t!("field-content"),
        ("chapters", Some(position)) if diff.headings[1].is_empty() => chapter_name(position - 1, ""),
        ("chapters", Some(position)) => format!("{} · {}", chapter_name(position - 1, ""), diff.headings[1]),
        (field @ ("note_before" | "note_after"), Some(position)) => {
            format!("{} · {}", chapter_name(position - 1, ""), t!(&format!("field-{field}")))
        }
        ("events", Some(position)) => t!("event-number", number = position),
        (field, _) => t!(&format!("field-{field}")),
    }
}

fn change_of(diff: &FieldDiff) -> String {
    match (diff.old_position, diff.new_position) {
        (None, Some(_)) => t!("diff-new"),
        (Some(_), None) => t!("diff-gone"),
        (Some(was), _) if diff.is_moved => t!("diff-moved", position = was),
        _ => String::new(),
    }
}

#[component]
pub fn ChangesTab<'a>(view: ChangesView, address: &'a PageAddress) -> impl IntoView {
    let ChangesView { baselines, chosen, differences } = view;
    let words = |count: fn(&Difference) -> usize| differences.iter().map(count).sum::<usize>();
    let added = words(|one| one.words_added);
    let removed = words(|one| one.words_removed);
    let choice = |baseline: Baseline| {
        let label = match baseline.against {
            Against::HandedIn => t!("diff-against-handed-in"),
            Against::Live => t!("diff-against-live", version = baseline.version),
            Against::Previous => {
                t!("diff-against-previous", version = baseline.version, round = baseline.round.unwrap_or(1))
            }
        };
        let href = address
            .query
            .clone()
            .with("tab", "changes")
            .with("against", baseline.against.name())
            .at(&address.path);
        view! {
            <a
                href=href
                class="chip text-xs"
                aria-current=(chosen == Some(baseline.against)).then_some("true")
            >
                {label}
            </a>
        }
    };
    view! {
        <div class="meta cluster gap-1.5">
            {t!("diff-compared-with")} {baselines.map_view(choice)}
            <span class="ml-auto font-medium text-ok">{t!("diff-added", count = added)}</span>
            <span class="ml-1.5 font-medium text-danger">{t!("diff-removed", count = removed)}</span>
        </div>
        <Differences of=differences />
    }
}

#[component]
pub fn Differences(of: Vec<Difference>) -> impl IntoView {
    let is_empty = of.is_empty();
    view! {
        {is_empty.then(|| view! { <EmptyState icon=LuCheck message="diff-none" /> })}
        {of.map_view(|difference| view! { <OneDifference difference /> })}
    }
}

/// Unchanged paragraphs are folded away, unless one has a comment.
#[component]
fn OneDifference(difference: Difference) -> impl IntoView {
    let is_quiet =
        |(paragraph, threads): &(Compared, Vec<ThreadView>)| !paragraph.is_changed && threads.is_empty();
    let run = |run: &[(Compared, Vec<ThreadView>)]| match run {
        [first, ..] if is_quiet(first) => view! {
            <details class="text-ink-2">
                <summary class="fold">{t!("diff-unchanged", count = run.len())}</summary>
                <div
                    class="diff"
                    inner_html=String::from_iter(run.iter().map(|(paragraph, _)| paragraph.html.as_str()))
                ></div>
            </details>
        }
        .into_any(),
        _ => {
            let shown = |(paragraph, threads): &(Compared, Vec<ThreadView>)| {
                view! {
                    <div class="diff" inner_html=paragraph.html.clone()></div>
                    <Threads threads=threads.clone() are_beside=true />
                }
            };
            run.iter().map_view(shown).into_any()
        }
    };
    let runs = difference.paragraphs.chunk_by(|one, other| is_quiet(one) == is_quiet(other)).map_view(run);
    view! {
        <h3 class="eyebrow mt-5">
            <Dotted parts=difference.heading />
        </h3>
        <div
            class=if difference.is_script {
                "font-mono text-ui/6"
            } else {
                "font-serif text-[0.9375rem]/[1.75]"
            }
            dir="auto"
            data-quotable=difference.chapter
            data-new=difference.is_new_chapter
        >
            {runs}
        </div>
    }
}
