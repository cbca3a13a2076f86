use super::grid::ConsentMark;
use crate::ui::prelude::*;

use classes::{Board, Consent, PupilRow};

#[command]
async fn make_class_code(app: &App, actor: &Actor, guild: String) -> Result<Done> {
    classes::set_code(app, actor, &guild, true).await?;
    Ok(Done::saying("done-code-made"))
}

#[command]
async fn end_class_code(app: &App, actor: &Actor, guild: String) -> Result<Done> {
    classes::set_code(app, actor, &guild, false).await?;
    Ok(Done::saying("done-code-ended"))
}

#[command]
pub async fn reset_pupil_password(app: &App, actor: &Actor, guild: String, user: UserId) -> Result<Done> {
    let card = classes::reset_password(app, actor, &guild, &user).await?;
    Ok(Done::answering((guild, [card])))
}

#[command]
pub async fn reprint_cards(app: &App, actor: &Actor, guild: String, only_unused: bool) -> Result<Done> {
    let cards = classes::reprint_cards(app, actor, &guild, only_unused).await?;
    Ok(Done::answering((guild, cards)))
}

#[command]
async fn promote_colleague(app: &App, actor: &Actor, guild: String, user: UserId) -> Result<Done> {
    guilds::set_manager(app, actor, &guild, &user, true).await.map(|()| Done::saved())
}

/// Each guardian's address comes from the field `guardian.{pupil}`.
type Guardians = Vec<(UserId, String)>;

impl FromForm for Guardians {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        Ok(form
            .0
            .iter()
            .filter_map(|(name, address)| Some((name.strip_prefix("guardian.")?.into(), address.clone())))
            .collect())
    }
}

#[command]
async fn ask_class_guardians(app: &App, actor: &Actor, guild: String, guardians: Guardians) -> Result<Done> {
    match classes::ask_guardians(app, actor, &guild, &guardians).await? {
        0 => Err(WrongState::NoGuardians.into()),
        _ => Ok(Done::saying("done-guardians-asked")),
    }
}

#[component]
pub fn PupilsTab<'a>(board: &'a Board, site: &'a str) -> impl IntoView {
    let class = &board.class_id;
    let row = |pupil: &PupilRow| {
        view! {
            <li class="cluster gap-3 py-2.5">
                <a
                    href=format!("{}/pupils/{}", paths::class(class), pupil.id)
                    class="flex min-w-0 flex-1 basis-48 wrap-anywhere hover:text-accent"
                >
                    <PersonLine
                        name=&pupil.roster_name
                        detail=Vec::from_iter(
                                [&pupil.username].into_iter().chain(&pupil.guardian).map(String::as_str),
                            )
                            .join(" · ")
                    />
                </a>
                <ConsentMark pupil />
                {pupil
                    .is_made_here
                    .then(|| {
                        view! {
                            <CommandButton
                                command=ResetPupilPassword::PATH
                                args=fields!(guild = class, user = pupil.id)
                                loads_page=true
                                class="btn btn-sm"
                                confirm=t!("password-reset-warning", name = &pupil.name)
                            >
                                {t!("password-reset")}
                            </CommandButton>
                        }
                    })}
            </li>
        }
    };
    view! {
        <div class="max-w-3xl">
            <ClassCode board site />
            <Colleagues board />
            <Panel title=t!("class-pupils") hint=t!("class-pupils-hint")>
                <div class="mb-2 flex flex-wrap gap-2">
                    <a href=paths::class(class) + "/roster" class="btn">
                        <Icon of=LuPlus />
                        {t!("class-add-pupils")}
                    </a>
                    <a href=paths::guild(class) class="btn">
                        {t!("class-manage")}
                    </a>
                    <NewCards board />
                </div>
                <ul class="divide-y">{board.pupils.iter().map_view(row)}</ul>
            </Panel>
            <GuardiansForm board />
        </div>
    }
}

#[component]
fn NewCards<'a>(board: &'a Board) -> impl IntoView {
    let made = board.pupils.iter().filter(|pupil| pupil.is_made_here).count();
    let unused = board.pupils.iter().filter(|pupil| pupil.has_unused_card).count();
    let choice = |only_unused: bool, label: String| {
        view! {
            <CommandButton
                command=ReprintCards::PATH
                args=fields!(guild = board.class_id, only_unused)
                loads_page=true
                class="menu-item font-medium"
            >
                {label}
            </CommandButton>
        }
    };
    (made > 0).then(|| {
        view! {
            <Guarded
                class="btn"
                face=view! {
                    <Icon of=LuPrinter />
                    {t!("cards-reprint")}
                }
                warning=t!("cards-reprint-warning")
            >
                {(unused > 0).then(|| choice(true, t!("cards-for-unused", count = unused)))}
                {(unused < made).then(|| choice(false, t!("cards-for-all", count = made)))}
            </Guarded>
        }
    })
}

#[component]
fn Colleagues<'a>(board: &'a Board) -> impl IntoView {
    let row = |(user, name): &(UserId, String)| {
        view! {
            <li class="cluster gap-3 py-2.5">
                <PersonLine name detail="" />
                <CommandButton
                    command=PromoteColleague::PATH
                    args=fields!(guild = board.class_id, user)
                    class="btn btn-sm"
                >
                    {t!("guild-promote")}
                </CommandButton>
            </li>
        }
    };
    (!board.colleagues.is_empty()).then(|| {
        view! {
            <Panel title=t!("class-colleagues") hint=t!("class-colleagues-hint")>
                <ul class="divide-y">{board.colleagues.iter().map_view(row)}</ul>
            </Panel>
        }
    })
}

#[component]
fn ClassCode<'a>(board: &'a Board, site: &'a str) -> impl IntoView {
    let is_open = board.join_code.is_some();
    let code = board.join_code.clone().map(|(code, expires_at)| {
        let link = format!("{site}/classes/join?join_code={code}");
        view! {
            <p class="font-mono text-3xl tracking-widest select-all" data-testid="code">
                {code}
            </p>
            <p class="mt-1 mb-2 text-ui break-all text-ink-2 select-all">{link.clone()}</p>
            <CopyButton text=link />
            <p class="meta mt-2 mb-3">
                <WithSlot message=t!("class-code-until", when = SLOT)>
                    <LocalDate at=expires_at />
                </WithSlot>
            </p>
        }
    });
    view! {
        <Panel title=t!("class-code") hint=t!("class-code-hint")>
            {code}
            <CommandForm
                command=MakeClassCode::PATH
                args=fields!(guild = board.class_id)
                class="cluster gap-2"
            >
                <button class="btn">
                    {if is_open { t!("class-code-replace") } else { t!("class-code-make") }}
                </button>
                {is_open
                    .then(|| {
                        view! {
                            <button formaction=EndClassCode::PATH class="btn">
                                {t!("class-code-end")}
                            </button>
                        }
                    })}
            </CommandForm>
        </Panel>
    }
}

/// A known address is corrected on the pupil's own page.
#[component]
fn GuardiansForm<'a>(board: &'a Board) -> impl IntoView {
    let waiting = || {
        board.pupils.iter().filter(|pupil| matches!(pupil.consent, Consent::NoGuardian | Consent::Awaited))
    };
    let field = |pupil: &PupilRow| {
        (pupil.consent == Consent::NoGuardian).then(|| {
            view! {
                <Field
                    name=format!("guardian.{}", pupil.id)
                    label=t!("guardian-of", name = &pupil.name)
                    kind="email"
                />
            }
        })
    };
    waiting().next().map(|_| {
        view! {
            <Panel title=t!("guardians") hint=t!("guardians-hint")>
                <CommandForm
                    command=AskClassGuardians::PATH
                    args=fields!(guild = board.class_id)
                    class="stack gap-4 sm:grid-cols-2"
                >
                    {waiting().filter_map(field).collect_view()}
                    <button class="btn btn-primary col-span-full justify-self-start">
                        {t!("guardians-ask")}
                    </button>
                </CommandForm>
            </Panel>
        }
    })
}
