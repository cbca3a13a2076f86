//! Secrets on a page: what is one, who knows it, and the menu that reveals it.

use super::*;
use crate::content::markdown;
use crate::domain::{Known, Secrecy};
use crate::service::secrets::{Confidant, Keeping};
use crate::service::sharing::Accessor;
use crate::ui::base::*;

pub fn who_knows(item: &ItemView, keeping: &Keeping, secret: &str) -> String {
    let names: Vec<_> = keeping.who_knows(secret).map(|confidant| &*confidant.name).collect();
    match item.known {
        Known::All if names.is_empty() => t!("secret-editors-only"),
        Known::All => t!("secret-known-to", names = names.join(", ")),
        _ => t!("secret-revealed-to-you"),
    }
}

pub fn secret_mark(item: &ItemView, keeping: &Keeping, secret: &str) -> AnyView {
    let knowing: Vec<_> = keeping.who_knows(secret).collect();
    let choice = |confidant: &Confidant| {
        let (field, id, icon) = match &confidant.accessor {
            Accessor::User(user) => ("user", user.0.clone(), lu::LuUserRound),
            Accessor::Guild(guild) => ("guild", guild.clone(), lu::LuUsers),
        };
        let (act, label) = match knowing.contains(&confidant) {
            true => ("conceal", t!("secret-take-back", name = &confidant.name)),
            false => ("reveal", t!("secret-reveal-to", name = &confidant.name)),
        };
        view! {
            <button name=format!("{act}_{field}") value=id class="menu-item">
                <Icon of=icon class="size-4 text-ink-3" />
                {label}
            </button>
        }
    };
    let menu = (item.known == Known::All && visit().view_as.is_none()).then(|| {
        let people =
            knowing.iter().copied().chain(keeping.players.iter().filter(|player| !knowing.contains(player)));
        let form = view! {
            <form method="post" action=paths::secrets(&item.id)>
                {hidden("secret", secret)}
                {hidden("back", &visit().here())}
                {people.map(choice).collect_view()}
                {keeping
                    .players
                    .is_empty()
                    .then(|| {
                        view! {
                            <p class="max-w-60 p-2.5 text-ui font-normal text-ink-2">
                                {t!("secret-no-players")}
                            </p>
                        }
                    })}
            </form>
        };
        view! {
            <Menu
                class="btn btn-sm ml-auto print:hidden"
                face=view! {
                    <Icon of=lu::LuEye class="size-3.5" />
                    {t!("secret-reveal")}
                }
                    .into_any()
            >
                {form}
            </Menu>
        }
    });
    view! {
        <div
            id=format!("secret-{secret}")
            class="flex scroll-mt-24 items-center gap-2 font-sans text-xs font-medium whitespace-normal text-warn"
        >
            <Icon of=lu::LuKeyRound class="size-3.5 shrink-0" />
            <span class="min-w-0">{who_knows(item, keeping, secret)}</span>
            {menu}
        </div>
    }
    .into_any()
}

/// A field's or a relation's value, in a frame if it is secret.
pub fn framed_if_secret(item: &ItemView, keeping: &Keeping, secrecy: &Secrecy, value: AnyView) -> AnyView {
    match secrecy.id() {
        Some(secret) => {
            view! { <div class="secret">{secret_mark(item, keeping, secret)}{value}</div> }.into_any()
        }
        None => value,
    }
}

/// The text of the chapter with this index, with those of its secrets that the reader knows.
pub fn chapter_text(
    item: &ItemView,
    keeping: &Keeping,
    index: usize,
    source: &str,
    class: &'static str,
) -> AnyView {
    let Some(chapter) = item.outline.chapters.get(index).filter(|chapter| !chapter.secrets.is_empty()) else {
        return prose_of(item, source, class);
    };
    let piece = |(at, html): (usize, String)| match chapter.secrets.get(at / 2).filter(|_| at % 2 == 1) {
        Some(secret) => Some(
            view! {
                <div class="secret my-6">
                    {secret_mark(item, keeping, &secret.id)}{reading(html, "mt-2", language_of(item))}
                </div>
            }
            .into_any(),
        ),
        None => (!html.trim().is_empty())
            .then(|| reading(html, if at == 0 { class } else { "" }, language_of(item))),
    };
    view! {
        <div>
            {markdown::to_html_around_secrets(source, &item.id)
                .into_iter()
                .enumerate()
                .map(piece)
                .collect_view()}
        </div>
    }
    .into_any()
}

/// In a form's row. It is a list, since rows are told apart by position and an unticked box sends nothing.
pub fn secrecy_field(row: &Form, name: &str) -> AnyView {
    row.labelled(name, t!("field-secret")).select(vec![("", t!("secrecy-open")), ("true", t!("secret"))])
}

pub fn secrecy_value(is_secret: bool) -> &'static str {
    if is_secret { "true" } else { "" }
}
