use super::cards;
use super::grid::{Grid, NewAssignmentLink};
use super::overview::TaskList;
use super::pupils::{PupilsTab, ReprintCards, ResetPupilPassword};
use crate::ui::prelude::*;
use classes::Board;

pub async fn show(visit: Visit, Path(id): Path<String>) -> Result<Response> {
    if let Some(cards) = visit.answer(ResetPupilPassword::PATH).or_else(|| visit.answer(ReprintCards::PATH)) {
        return cards::show(&visit, cards).await;
    }
    let board = &match classes::board(&visit.app, visit.actor()?, &id).await {
        Err(Error::NotAllowed(NotAllowed::Teacher)) => return show_to_pupil(&visit, &id).await,
        board => board?,
    };
    let layout = visit.layout().await?;
    if visit.query.get("tab") == Some("pupils") {
        layout.page(&board.class_name, || {
            view! {
                <ClassHeading board shows_pupils=true />
                <PupilsTab board site=&visit.app.public_url />
            }
        })
    } else {
        layout.live("").page(&board.class_name, || {
            view! {
                <ClassHeading board shows_pupils=false />
                <div class="mt-5">
                    <Grid board />
                </div>
            }
        })
    }
}

async fn show_to_pupil(visit: &Visit, id: &str) -> Result<Response> {
    let tasks = classes::assignments(&visit.app, visit.actor()?, id).await?;
    let (class, _) = guilds::guild(&visit.app, visit.actor()?, id).await?;
    visit.layout().await?.live("").page(&class.name, || {
        view! {
            <div class="max-w-3xl">
                <PageHeading title=&class.name>
                    <a href=paths::guild(id) class="btn">
                        {t!("class-members")}
                    </a>
                </PageHeading>
                <TaskList tasks />
            </div>
        }
    })
}

#[component]
fn ClassHeading<'a>(board: &'a Board, shows_pupils: bool) -> impl IntoView {
    let here = paths::class(&board.class_id);
    let tabs = vec![
        Tab { href: here.clone(), label: t!("class-work"), count: None, is_current: !shows_pupils },
        Tab {
            href: format!("{here}?tab=pupils"),
            label: t!("class-pupils"),
            count: Some(board.pupils.iter().filter(|pupil| !pupil.has_left).count() as i64),
            is_current: shows_pupils,
        },
    ];
    let has_work = board.pupils.iter().flat_map(|pupil| &pupil.cells).any(|cell| cell.item_id.is_some());
    view! {
        <PageHeading title=&board.class_name>
            <Menu
                class="btn"
                face=view! {
                    <Icon of=LuDownload />
                    {t!("export")}
                }
            >
                <MenuLink href=format!("{here}/grid.csv") icon=LuTable label=t!("class-export-grid") />
                {has_work
                    .then(|| {
                        view! {
                            <MenuLink
                                href=format!("{here}/work.epub")
                                icon=LuBookOpen
                                label=t!("class-export-book")
                            />
                        }
                    })}
            </Menu>
            <NewAssignmentLink class_id=&board.class_id />
        </PageHeading>
        <Tabs label=t!("class") class="mt-3" tabs />
    }
}
