use super::*;
use crate::ui::base::*;

/// How a page is kept up to date. `src/browser/screen.ts` says what each part does.
#[derive(Clone, Debug, Default)]
pub struct Live {
    /// Links to addresses that begin so are followed in place.
    pub scope: String,
    /// Two pages with the same key have the same parts.
    pub key: String,
    /// The state that the reader began from, where a redraw must not pass it by unannounced.
    pub seen: String,
    /// Where to ask for it again, if not at its own address.
    pub address: Option<String>,
}

/// The root of a working page. Its elements marked `data-live` are redrawn; `islands` stay for as long as it is open.
#[component]
pub fn Screen(live: Option<Live>, islands: AnyView, children: Content) -> impl IntoView {
    let visit = visit();
    visit.load_script("screen");
    let is_live = live.is_some();
    let Live { scope, key, seen, address } = live.unwrap_or_default();
    // The answer to a post cannot be asked for again, unless it names an address that can.
    let address = address.or_else(|| (is_live && !visit.is_post).then(|| visit.address()));
    view! {
        <div
            id="screen"
            data-address=address
            data-scope=scope
            data-key=key
            data-seen=seen
            data-home=visit.viewer().map(|actor| paths::home(actor.role))
            data-person=visit.viewer().map(|actor| actor.id.0.clone())
        >
            {children.0}
        </div>
        <div class="pointer-events-none fixed inset-x-3 top-3 z-30 grid justify-items-center gap-2 lg:top-auto lg:bottom-20">
            <div id="said" role="status" class="toast px-4 empty:sr-only"></div>
            <div
                id="warned"
                role="alert"
                class="toast bg-danger px-4 empty:sr-only"
                data-offline=t!("refusal-offline")
                data-gone=t!("screen-gone")
                data-unsaved=t!("screen-not-saved")
            ></div>
        </div>
        <dialog id="unsent" class="dialog" aria-labelledby="unsent-heading">
            <form method="dialog" class="grid grid-cols-1 gap-4">
                <h2 id="unsent-heading" class="card-title">
                    {t!("screen-unsent")}
                </h2>
                <p class="text-ui text-ink-2">{t!("screen-unsent-hint")}</p>
                <textarea class="field" rows="6" readonly aria-labelledby="unsent-heading"></textarea>
                <button class="btn justify-self-end">{t!("finish-done")}</button>
            </form>
        </dialog>
        <ItemDialogs />
        {islands}
    }
}
