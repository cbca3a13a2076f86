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
                <div class="flex flex-1 basis-40">
                    <PersonLine name=&pupil.name detail=&pupil.username />
                </div>
                <ConsentMark consent=pupil.consent />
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
            <Panel title=t!("class-pupils")>
                <div class="mb-2 flex flex-wrap gap-2">
                    <a href=paths::class(class) + "/roster" class="btn">
                        <Icon of=LuPlus />
                        {t!("class-add-pupils")}
                    </a>
                    <a href=paths::guild(class) class="btn">
                        {t!("class-manage")}
                    </a>
                </div>
                <ul class="divide-y">{board.pupils.iter().map_view(row)}</ul>
            </Panel>
            <GuardiansForm board />
        </div>
    }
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

/// A guardian's stored address is never shown.
#[component]
fn GuardiansForm<'a>(board: &'a Board) -> impl IntoView {
    let waiting = || {
        board.pupils.iter().filter(|pupil| matches!(pupil.consent, Consent::NoGuardian | Consent::Awaited))
    };
    let field = |pupil: &PupilRow| {
        let hint = (pupil.consent == Consent::Awaited).then(|| t!("guardian-known"));
        (hint.is_none() || pupil.is_made_here).then(|| {
            view! {
                <Field
                    name=format!("guardian.{}", pupil.id)
                    label=t!("guardian-of", name = &pupil.name)
                    hint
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
