//! Secrets on a page: what is one, who knows it, and the menu that reveals it.

use super::*;
use crate::service::secrets::{self, Reach, Recipient, Reveals};
use crate::ui::visit::visit;
use sharing::Accessor;

const MOST_NAMED: usize = 8;
/// The menus of one page offer this many people in all. Beyond that, each secret links to a page of its own.
const MOST_OFFERED: usize = 600;

pub fn who_knows(item: &ItemView, known_by: &Reveals, secret: &str) -> String {
    let names: Vec<_> = known_by.who_knows(secret).map(|recipient| &*recipient.name).collect();
    match item.known {
        Known::All if names.is_empty() => t!("secret-editors-only"),
        Known::All if names.len() > MOST_NAMED => t!(
            "secret-known-to-many",
            names = names[..MOST_NAMED].join(", "),
            count = names.len() - MOST_NAMED
        ),
        Known::All => t!("secret-known-to", names = names.join(", ")),
        _ => t!("secret-revealed-to-you"),
    }
}

/// Reads the field `{prefix}guild`, or else `{prefix}user`.
impl FromForm for Accessor {
    fn read(form: &Fields, prefix: &str) -> Result<Self> {
        match form.filled(&format!("{prefix}guild")) {
            Some(guild) => Ok(Self::Guild(guild.to_owned())),
            None => form.read(&format!("{prefix}user")).map(Self::User),
        }
    }
}

#[command]
async fn reveal_secret(
    app: &App,
    actor: &Actor,
    item: ItemId,
    secret: String,
    #[field("reveal_")] to: Accessor,
    revision: Option<i64>,
) -> Result<Done> {
    let reach = secrets::reveal_as_read(app, actor, &item, &secret, to, revision).await?;
    Ok(done(reach, "done-revealed", "done-revealed-to-some", &secret))
}

#[command]
async fn conceal_secret(
    app: &App,
    actor: &Actor,
    item: ItemId,
    secret: String,
    #[field("conceal_")] from: Accessor,
) -> Result<Done> {
    let reach = secrets::take_back(app, actor, &item, &secret, &from).await?;
    Ok(done(reach, "done-concealed", "done-concealed-from-some", &secret))
}

fn done(reach: Reach, for_all: &str, for_some: &str, secret: &str) -> Done {
    let key = match reach {
        Reach::All => for_all,
        Reach::Part => for_some,
        Reach::Unchanged => "done-nothing-changed",
    };
    Done::saying(key).at(format!("secret-{secret}"))
}

#[component]
pub fn SecretMark<'a>(
    item: &'a ItemView,
    known_by: &'a Reveals,
    secret: &'a str,
    /// The page has this many secrets. By default it may have all of the item's.
    #[prop(optional)]
    on_page: Option<usize>,
) -> impl IntoView {
    let knowing: Vec<_> = known_by.who_knows(secret).collect();
    let choice = |recipient: &Recipient| {
        let (field, id, icon) = match &recipient.accessor {
            Accessor::User(user) => ("user", user.0.clone(), LuUserRound),
            Accessor::Guild(guild) => ("guild", guild.clone(), LuUsers),
        };
        let (act, command, label) = match knowing.contains(&recipient) {
            true => ("conceal", ConcealSecret::PATH, t!("secret-take-back", name = &recipient.name)),
            false => ("reveal", RevealSecret::PATH, t!("secret-reveal-to", name = &recipient.name)),
        };
        let face = view! {
            <Icon of=icon class="size-4 text-ink-3" />
            {label}
        };
        match known_by.obstacle(secret, &recipient.accessor) {
            Some(error) => view! {
                <BlockedButton class="menu-item" reason=reason_for(&error)>
                    {face}
                </BlockedButton>
            }
            .into_any(),
            None => view! {
                <button formaction=command name=format!("{act}_{field}") value=id class="menu-item">
                    {face}
                </button>
            }
            .into_any(),
        }
    };
    let menu = (item.can(Action::Reveal) && visit().view_as.is_none()).then(|| {
        let on_page = on_page.unwrap_or_else(|| item.outline.secret_ids().take(MOST_OFFERED + 1).count());
        if on_page > 1 && on_page * known_by.players.len().max(2) > MOST_OFFERED {
            return view! {
                <a href=fields!(secret).at(&paths::secrets(&item.id)) class="btn btn-sm ml-auto print:hidden">
                    {t!("secret-reveal")}
                </a>
            }
            .into_any();
        }
        let people =
            knowing.iter().copied().chain(known_by.players.iter().filter(|player| !knowing.contains(player)));
        view! {
            <Menu
                class="btn btn-sm ml-auto print:hidden"
                face=view! {
                    <Icon of=LuEye class="size-3.5" />
                    {t!("secret-reveal")}
                }
            >
                <CommandForm
                    command=RevealSecret::PATH
                    args=fields!(item = item.id, secret, revision = item.revision)
                    is_button=true
                    class=""
                >
                    {people.map_view(choice)}
                </CommandForm>
                {known_by
                    .players
                    .is_empty()
                    .then(|| {
                        view! {
                            <p class="max-w-60 p-2.5 text-ui font-normal text-ink-2">
                                {t!("secret-no-players")}
                            </p>
                        }
                    })}
            </Menu>
        }
        .into_any()
    });
    view! {
        <div
            id=format!("secret-{secret}")
            class="flex scroll-mt-24 items-center gap-2 font-sans text-xs font-medium whitespace-normal text-warn"
        >
            <Icon of=LuKeyRound class="size-3.5 shrink-0" />
            <span class="min-w-0">{who_knows(item, known_by, secret)}</span>
            {menu}
        </div>
    }
}

#[component]
pub fn FramedIfSecret<'a>(
    item: &'a ItemView,
    known_by: &'a Reveals,
    secrecy: &'a Secrecy,
    children: Content,
) -> impl IntoView {
    match secrecy.id() {
        Some(secret) => view! {
            <div class="secret">
                <SecretMark item known_by secret />
                {children.0}
            </div>
        }
        .into_any(),
        None => children.0,
    }
}

#[component]
pub fn ChapterProse<'a>(
    item: &'a ItemView,
    known_by: &'a Reveals,
    index: usize,
    source: &'a str,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    let Some(chapter) = item.outline.chapters.get(index).filter(|chapter| !chapter.secrets.is_empty()) else {
        return view! { <ItemProse item source class /> }.into_any();
    };
    let piece = |(at, html): (usize, String)| {
        let language = language_of(item);
        match chapter.secrets.get(at / 2).filter(|_| at % 2 == 1) {
            Some(secret) => view! {
                <div class="secret my-6">
                    <SecretMark item known_by secret=&secret.id />
                    <Reading html class="mt-2" language />
                </div>
            }
            .into_any(),
            None => (!html.trim().is_empty())
                .then(|| view! { <Reading html class=if at == 0 { class } else { "" } language /> })
                .into_any(),
        }
    };
    view! {
        <div>
            {markdown::to_html_around_secrets(source, &item.id).into_iter().enumerate().map_view(piece)}
        </div>
    }
    .into_any()
}

/// With this value, a row is secret when it is saved by itself, and open once its writer presses a button.
pub const OPEN_ON_SAVE: &str = "open-on-save";

/// This is a select, since rows are told apart by position and an unticked box sends nothing.
#[component]
pub fn SecrecyField(
    name: &'static str,
    /// A form that saves itself gives the row's value, and then only a row that is open already can simply be open.
    #[prop(optional, into)]
    value: Option<String>,
    #[prop(optional)] is_always_secret: bool,
) -> impl IntoView {
    let open = match value.as_deref() {
        None | Some("") => Some(("", t!("secrecy-open"))),
        Some(_) => (!is_always_secret).then(|| (OPEN_ON_SAVE, t!("secrecy-open-on-save"))),
    };
    let options = Vec::from_iter(open.into_iter().chain([("true", t!("secret"))]));
    // Once an open row has been emptied, whatever is typed in it is new.
    let when_emptied = (value.as_deref() == Some("")).then(|| t!("secrecy-open-on-save"));
    view! {
        <div class="contents" data-when-emptied=when_emptied>
            <Field name nostrip:value=value label=t!("field-secret") options />
        </div>
    }
}

pub fn secrecy_value(is_secret: bool) -> &'static str {
    if is_secret { "true" } else { "" }
}
