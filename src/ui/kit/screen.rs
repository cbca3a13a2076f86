use super::*;
use crate::ui::visit::visit;

/// `src/browser/screen/draw.ts` explains how these keep a page up to date.
#[derive(Clone, Debug, Default)]
pub struct Live {
    pub scope: String,
    pub key: String,
    /// A redraw must not move past this state without telling the reader.
    pub began_on: String,
    pub address: Option<String>,
}

/// Forms in a screen are sent without loading a page, and its elements marked `data-live` are redrawn.
#[component]
pub fn Screen(live: Live, children: Content) -> impl IntoView {
    let visit = visit();
    load_script("screen");
    let sent = visit.sent.as_ref();
    let reason = visit.typed().and_then(|typed| typed.filled("reason").map(str::to_owned));
    let results =
        sent.and_then(|sent| sent.results()).cloned().map(|results| view! { <ResultList results reason /> });
    let dialog =
        results.map(|list| Content::from(list).html_with(())).or(sent.and_then(|sent| sent.dialog()));
    view! {
        <div
            id="screen"
            data-address=live.address.unwrap_or_else(|| visit.address())
            data-scope=live.scope
            data-key=live.key
            data-began-on=live.began_on
            data-home=visit.viewer().map(|actor| paths::home(actor.role))
            data-person=visit.viewer().map(|actor| actor.id.0.clone())
        >
            {children.0}
        </div>
        <div id="toasts" class="toast-place" data-toast="">
            <div id="said" role="status" class="toast px-4 empty:sr-only"></div>
            <div
                id="warned"
                role="alert"
                class="toast bg-danger px-4 empty:sr-only"
                data-offline=t!("refusal-offline")
                data-restored=t!("screen-restored")
                data-gone=t!("screen-gone")
                data-unsaved=t!("screen-not-saved")
            ></div>
        </div>
        <dialog
            id="dialog"
            class="dialog"
            open=dialog.is_some()
            aria-labelledby="dialog-heading"
            inner_html=dialog.clone()
        ></dialog>
        <dialog id="unsent" class="dialog" aria-labelledby="unsent-heading">
            <form method="dialog" class="stack gap-4">
                <h2 id="unsent-heading" class="card-title">
                    {t!("screen-unsent")}
                </h2>
                <p class="note">{t!("screen-unsent-hint")}</p>
                <textarea class="field" rows="6" readonly aria-labelledby="unsent-heading"></textarea>
                <button class="btn justify-self-end">{t!("finish-done")}</button>
            </form>
        </dialog>
    }
}

/// This goes in a form in the screen's dialog, and needs no script.
#[component]
pub fn CloseDialog(label: String) -> impl IntoView {
    view! {
        <button formmethod="dialog" formnovalidate class="btn">
            {label}
        </button>
    }
}

#[component]
fn ResultList(results: Results, reason: Option<String>) -> impl IntoView {
    let row = |row: Outcome| {
        view! {
            <li class="row gap-3 py-3">
                <div class="min-w-0 flex-1">
                    <a href=row.href class="row-title">
                        {row.title}
                    </a>
                    <p class="meta">{row.detail}</p>
                </div>
                <Badge
                    kind=if row.is_done { BadgeKind::Published } else { BadgeKind::Rejected }
                    label=row.verdict
                />
            </li>
        }
    };
    view! {
        <h2 id="dialog-heading" class="section-title mb-3">
            {results.heading}
        </h2>
        <ul class="divide-y">{results.rows.map_view(row)}</ul>
        {reason.map(|value| view! { <Field name="reason" label=t!("bulk-reason-kept") value rows=3 /> })}
        <form method="dialog" class="mt-3 text-right">
            <button class="btn" autofocus>
                {results.close}
            </button>
        </form>
    }
}
