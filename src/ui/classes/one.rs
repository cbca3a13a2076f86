//! One class: for its teachers the grid and the pupils, and for a pupil the assignments.

use super::grid::{ConsentMark, Grid, set_assignment_button};
use super::overview::task_list;
use super::roster::cards_page;
use crate::domain::{NotAllowed, Problem, UserId, named_enum};
use crate::service::classes::{self, Board, Consent, PupilRow};
use crate::service::guilds;
use crate::ui::prelude::*;

named_enum! {
    pub enum Move { OpenCode = "open-code", CloseCode = "close-code", Reset = "reset", Ask = "ask", }
}

pub async fn show(visit: Visit, Path(id): Path<String>) -> Result<Response> {
    page(&visit, &id, Form::default()).await
}

pub async fn change(visit: Visit, Path(id): Path<String>, typed: Fields) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let outcome = match typed.choice("move")?.ok_or(Error::invalid("move", Problem::Required))? {
        Move::OpenCode => classes::set_code(app, actor, &id, true).await.map(|_| "done-code-made"),
        Move::CloseCode => classes::set_code(app, actor, &id, false).await.map(|_| "done-code-ended"),
        Move::Reset => match classes::reset_password(app, actor, &id, &UserId(typed.text("user"))).await {
            Ok(card) => return cards_page(&visit, &id, vec![card]).await,
            Err(error) => Err(error),
        },
        Move::Ask => {
            let given = typed.0.iter().filter_map(|(name, address)| {
                Some((name.strip_prefix("guardian.")?.into(), address.clone()))
            });
            let asked = classes::ask_guardians(app, actor, &id, &Vec::from_iter(given)).await;
            asked.and_then(|count| {
                if count == 0 {
                    Err(crate::domain::WrongState::NoGuardians.into())
                } else {
                    Ok("done-guardians-asked")
                }
            })
        }
    };
    match outcome {
        Ok(done) => Ok(visit.done(&visit.address(), done)),
        Err(error) => page(&visit, &id, Form::refused(typed, error)).await,
    }
}

async fn page(visit: &Visit, id: &str, form: Form) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let board = match classes::board(app, actor, id).await {
        Err(Error::NotAllowed(NotAllowed::Teacher)) if !visit.is_post => return pupils_page(visit, id).await,
        board => board?,
    };
    let (shows_pupils, desk) = (visit.query.get("tab") == Some("pupils"), Desk::load(visit).await?);
    let desk = if shows_pupils { desk } else { desk.live("") };
    Ok(visit.render(|| {
        let (title, here) = (board.class_name.clone(), paths::class(id));
        let tabs = vec![
            Tab { href: here.clone(), label: t!("class-work"), count: None, is_current: !shows_pupils },
            Tab {
                href: format!("{here}?tab=pupils"),
                label: t!("class-pupils"),
                count: Some(board.pupils.len() as i64),
                is_current: shows_pupils,
            },
        ];
        let has_work = board.pupils.iter().flat_map(|pupil| &pupil.cells).any(|cell| cell.item_id.is_some());
        let body = if shows_pupils {
            management(&board, &form)
        } else {
            view! {
                <div class="mt-5">
                    <Grid board />
                </div>
            }
            .into_any()
        };
        let main = view! {
            <PageHeading title=title.clone()>
                <Menu
                    class="btn"
                    face=view! {
                        <Icon of=lu::LuDownload />
                        {t!("export")}
                    }
                        .into_any()
                >
                    <MenuLink
                        href=format!("{here}/grid.csv")
                        icon=lu::LuTable
                        label=t!("class-export-grid")
                    />
                    {has_work
                        .then(|| {
                            view! {
                                <MenuLink
                                    href=format!("{here}/work.epub")
                                    icon=lu::LuBookOpen
                                    label=t!("class-export-book")
                                />
                            }
                        })}
                </Menu>
                {set_assignment_button(id)}
            </PageHeading>
            <Tabs label=t!("class") class="mt-3" tabs />
            <div class="mt-5 empty:hidden">{form.alert()}</div>
            {body}
        };
        Page::new(title, desk.frame(main)).refused(form.error.as_ref())
    }))
}

async fn pupils_page(visit: &Visit, id: &str) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let (tasks, class) =
        (classes::assignments(app, actor, id).await?, guilds::guild(app, actor, id).await?.0);
    let desk = Desk::load(visit).await?.live("");
    Ok(visit.render(|| {
        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=class.name.clone()>
                    <a href=paths::guild(id) class="btn">
                        {t!("class-members")}
                    </a>
                </PageHeading>
                {task_list(&tasks)}
            </div>
        };
        Page::new(class.name, desk.frame(main))
    }))
}

fn post(class: &'static str, fields: impl IntoAny) -> AnyView {
    view! {
        <form method="post" action=visit().address() class=class>
            {fields.into_any()}
        </form>
    }
    .into_any()
}

fn button(chosen: Move, class: &'static str, label: String) -> AnyView {
    view! {
        <button name="move" value=chosen.name() class=class>
            {label}
        </button>
    }
    .into_any()
}

fn management(board: &Board, form: &Form) -> AnyView {
    let row = |pupil: &PupilRow| {
        let reset = pupil.is_made_here.then(|| {
            view! {
                <Guarded
                    class="btn btn-sm"
                    label=t!("password-reset")
                    warning=t!("password-reset-warning", name = &pupil.name)
                >
                    {post(
                        "",
                        (
                            hidden("user", &pupil.id.0),
                            button(Move::Reset, "menu-item font-medium text-danger", t!("go-ahead")),
                        ),
                    )}
                </Guarded>
            }
        });
        view! {
            <li class="flex flex-wrap items-center gap-3 py-2.5">
                <div class="flex flex-1 basis-40">{person_line(&pupil.name, pupil.username.clone())}</div>
                <ConsentMark consent=pupil.consent />
                {reset}
            </li>
        }
    };
    view! {
        <div class="max-w-3xl">
            <Panel title=t!("class-code") hint=t!("class-code-hint")>
                {joining(board)}
            </Panel>
            <Panel title=t!("class-pupils")>
                <div class="mb-2 flex flex-wrap gap-2">
                    <a href=format!("{}/roster", paths::class(&board.class_id)) class="btn">
                        <Icon of=lu::LuPlus />
                        {t!("class-add-pupils")}
                    </a>
                    <a href=paths::guild(&board.class_id) class="btn">
                        {t!("class-manage")}
                    </a>
                </div>
                <ul class="divide-y">{board.pupils.iter().map(row).collect_view()}</ul>
            </Panel>

            {guardians(board, form)}
        </div>
    }
    .into_any()
}

fn joining(board: &Board) -> AnyView {
    let Some((code, expires_at)) = &board.join_code else {
        return post("", button(Move::OpenCode, "btn", t!("class-code-make")));
    };
    let link =
        Fields::default().and("join_code", code).at(&format!("{}/classes/join", visit().app.public_url));
    view! {
        <p class="font-mono text-3xl tracking-widest select-all" data-testid="code">
            {code.clone()}
        </p>
        <p class="mt-1 text-ui break-all text-ink-2 select-all">{link.clone()}</p>
        <div class="my-2">{copy_button(&link, t!("copy"))}</div>
        <p class="meta mt-1">{with_slot(&t!("class-code-until", when = SLOT), local_date(*expires_at))}</p>
        {post(
            "mt-3 flex flex-wrap gap-2",
            (
                button(Move::OpenCode, "btn", t!("class-code-replace")),
                button(Move::CloseCode, "btn", t!("class-code-end")),
            ),
        )}
    }
    .into_any()
}

/// An address that is known is never shown.
fn guardians(board: &Board, form: &Form) -> Option<AnyView> {
    let field = |pupil: &PupilRow| {
        let field = form.labelled(&format!("guardian.{}", pupil.id), t!("guardian-of", name = &pupil.name));
        match pupil.consent {
            Consent::NoGuardian => Some(field.input("email")),
            Consent::Awaited if pupil.is_made_here => Some(field.hint(t!("guardian-known")).input("email")),
            _ => None,
        }
    };
    let fields = view! {
        <div class="mb-4 grid grid-cols-1 gap-4 empty:hidden sm:grid-cols-2">
            {board.pupils.iter().filter_map(field).collect_view()}
        </div>
        {button(Move::Ask, "btn btn-primary", t!("guardians-ask"))}
    };
    let is_wanted =
        board.pupils.iter().any(|pupil| matches!(pupil.consent, Consent::NoGuardian | Consent::Awaited));
    is_wanted.then(|| {
        view! {
            <Panel title=t!("guardians") hint=t!("guardians-hint")>
                {post("", fields)}
            </Panel>
        }
        .into_any()
    })
}
