use crate::domain::{Prefer, Problem, WrongState};
use crate::service::moderation::{self, Complaint, Ruling};
use crate::service::{as_shown, publishing, reading};
use crate::ui::errors::rescue;
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 20;
const ADDRESS: &str = "/admin/reports";

pub async fn report_page(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let item = reading::summary(&visit.app, Some(visit.actor()?), &id, Prefer::Live).await?;
    if !item.can(Action::Report) {
        return Err(WrongState::NotReportable.into());
    }
    Ok(visit.render(|| {
        let form = Form::default();
        let reason = form.labelled("reason", t!("report-what")).required().textarea(5);
        let policy = view! {
            <a href="/policy" class="link">
                {t!("policy-title")}
            </a>
        }
        .into_any();
        doorway(
            &form,
            t!("report-title", item = title_of(&item)),
            t!("report-lede"),
            reason,
            t!("report-submit"),
            Some(policy),
        )
    }))
}

pub async fn report(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let reported = async {
        moderation::report(&visit.app, visit.actor()?, &id, &typed.text("reason")).await?;
        reading::summary(&visit.app, visit.viewer(), &id, Prefer::Live).await
    };
    reported.await.map_or_else(
        |error| rescue(&visit, &error, &typed),
        |item| visit.done(&paths::item(&item), "done-reported"),
    )
}

pub async fn rule(visit: Visit, Path(id): Path<String>, typed: Fields) -> Response {
    let ruled = async {
        let ruling: Ruling = typed.choice("ruling")?.ok_or(Error::invalid("ruling", Problem::Required))?;
        as_shown(
            typed.shown(),
            moderation::rule_on(&visit.app, visit.actor()?, &id, ruling, typed.get("reason")),
        )
        .await?;
        Ok(visit.done(
            ADDRESS,
            match ruling {
                Ruling::Dismissed => "done-report-dismissed",
                _ if typed.get("response").is_some() => "done-response-removed",
                Ruling::Upheld => "done-take_down",
            },
        ))
    };
    ruled.await.unwrap_or_else(|error| rescue(&visit, &error, &typed))
}

pub async fn queue(visit: Visit) -> Result<Response> {
    let is_closed = visit.query.filled("closed").is_some();
    let page = moderation::reports(&visit.app, visit.actor()?, is_closed, &visit.paging(PAGE_SIZE)?).await?;
    let reported: Vec<_> = page.items.iter().filter_map(|(_, item)| item.as_ref()).collect();
    let works = publishing::works_going_with(&visit.app, &reported).await?;
    let desk = Desk::load(&visit).await?.live(ADDRESS);
    Ok(visit.render(|| {
        let tab = |(closed, label): (bool, String)| Tab {
            href: visit.refiltered("closed", if closed { "true" } else { "" }),
            label,
            count: None,
            is_current: closed == is_closed,
        };
        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("nav-reports") />
                <Tabs
                    label=t!("nav-reports")
                    class="mt-3"
                    tabs=Vec::from_iter([(false, t!("reports-open")), (true, t!("reports-closed"))].map(tab))
                />
                {page
                    .items
                    .iter()
                    .map(|(complaint, item)| card(
                        complaint,
                        item.as_ref(),
                        works.get(&complaint.item_id).copied(),
                    ))
                    .collect_view()}
                {page
                    .items
                    .is_empty()
                    .then(|| {
                        view! {
                            <EmptyState
                                icon=lu::LuFlag
                                heading=t!("reports-none")
                                hint=t!("reports-none-hint")
                            />
                        }
                            .into_any()
                    })}
                <Pager next=cursor_text(page.next.as_ref()) />
            </div>
        };
        Page::new(t!("nav-reports"), desk.frame(main))
    }))
}

fn card(complaint: &Complaint, item: Option<&ItemView>, works: Option<i64>) -> AnyView {
    let about = match item {
        Some(item) => view! {
            <ItemLine item=ItemLabel::of(
                item,
                format!("{}?version=live", paths::item(item)),
            )>{item.owner_name.clone()}</ItemLine>
            <Badges of=standings(item) />
        }
        .into_any(),
        None => view! { <p class="text-ui text-ink-3">{t!("bulk-unseen")}</p> }.into_any(),
    };
    let ending = match complaint.ruling {
        Some(Ruling::Upheld) if complaint.response.is_some() => {
            view! { <p class="text-ui font-medium">{t!("response-removed")}</p> }.into_any()
        }
        Some(ruling) => {
            view! { <p class="text-ui font-medium">{t!(&format!("ruling-{}", ruling.name()))}</p> }.into_any()
        }
        None if complaint.response.is_some() => view! {
            <form
                id=format!("ruling-{}", complaint.id)
                method="post"
                action=format!("{ADDRESS}/{}", complaint.id)
                class="flex justify-end gap-2 border-t pt-4"
            >
                {hidden("response", "true")}
                <button name="ruling" value=Ruling::Dismissed.name() class="btn">
                    {t!("dismiss")}
                </button>
                <button name="ruling" value=Ruling::Upheld.name() class="btn btn-danger">
                    {t!("report-remove-response")}
                </button>
            </form>
        }
        .into_any(),
        None => view! {
            <form
                id=format!("ruling-{}", complaint.id)
                method="post"
                action=format!("{ADDRESS}/{}", complaint.id)
                class="grid grid-cols-1 gap-3 border-t pt-4"
            >
                {works
                    .map(|count| {
                        view! {
                            <Notice tone=Tone::Warn icon=lu::LuLock>
                                {t!("confirm-world-effect", count = count)}
                            </Notice>
                        }
                    })}
                {item.map(|item| hidden("shown", &item.shown().token()))}
                {Form::default().field("reason").hint(t!("hint-report-reason")).required().textarea(2)}
                <div class="flex justify-end gap-2">
                    <button name="ruling" value=Ruling::Dismissed.name() formnovalidate class="btn">
                        {t!("dismiss")}
                    </button>
                    <button name="ruling" value=Ruling::Upheld.name() class="btn btn-danger">
                        {t!("action-take_down")}
                    </button>
                </div>
            </form>
        }
        .into_any(),
    };
    view! {
        <article id=format!("report-{}", complaint.id) class="card mt-4 grid grid-cols-1 gap-4 p-5">
            <div class="flex flex-wrap items-center gap-3">{about}</div>
            {complaint
                .response
                .clone()
                .map(|(_, body)| {
                    view! {
                        <div class="rounded-control bg-sunken p-4 text-ui wrap-anywhere">
                            <Remark heading=t!("report-of-response") text=Some(body) />
                        </div>
                    }
                })}
            <div>
                <p class="blurb whitespace-pre-line" dir="auto">
                    {complaint.reason.clone()}
                </p>
                <p class="meta mt-1">
                    {dotted([complaint.reporter_name.clone(), ago(complaint.created_at)])}
                </p>
            </div>
            {ending}
        </article>
    }
    .into_any()
}
