use super::published::live_label;
use crate::ui::prelude::*;
use moderation::{AbuseReport, Ruling};

const PAGE_SIZE: i64 = 20;
const ADDRESS: &str = "/admin/reports";

pub async fn report_page(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let item = reading::summary(&visit.app, Some(visit.actor()?), &id, Prefer::Live).await?;
    if !item.can(Action::Report) {
        return Err(WrongState::NotReportable.into());
    }
    let title = t!("report-title", item = title_of(&item));
    visit.render(|| {
        let footer = view! {
            <a href="/policy" class="link">
                {t!("policy-title")}
            </a>
        };
        let form = view! {
            <FormPage
                title=title.clone()
                lede=t!("report-lede")
                command=ReportItem::PATH
                args=fields!(item = id)
                submit=t!("report-submit")
                footer
            >
                <Field name="reason" label=t!("report-what") required=true rows=5 />
            </FormPage>
        };
        Page::new(title, form)
    })
}

#[command]
async fn report_item(visit: &Visit, item: ItemId, reason: String) -> Result<Done> {
    moderation::report(&visit.app, visit.actor()?, &item, &reason).await?;
    let item = visit.item(&item, Prefer::Live).await?;
    Ok(Done::saying("done-reported").to(paths::item(&item)))
}

pub async fn queue(visit: Visit) -> Result<Response> {
    let is_closed = visit.query.filled("closed").is_some();
    let page = moderation::reports(&visit.app, visit.actor()?, is_closed, &visit.paging(PAGE_SIZE)?).await?;
    let reported: Vec<_> = page.items.iter().filter_map(|(_, item)| item.as_ref()).collect();
    let works = publishing::works_going_with(&visit.app, &reported).await?;
    let mut words = HashMap::new();
    for (report, _) in page.items.iter().filter(|(report, _)| report.response.is_some() && !is_closed) {
        words.insert(
            report.id.clone(),
            moderation::reported_words(&visit.app, visit.actor()?, &report.id).await?,
        );
    }
    let next = cursor_after(&page);
    visit
        .layout()
        .await?
        .live(ADDRESS)
        .page(t!("nav-reports"), || view! { <ReportsPage reports=page.items works words is_closed next /> })
}

#[command]
async fn dismiss_report(app: &App, actor: &Actor, report: String) -> Result<Done> {
    moderation::rule_on(app, actor, &report, Ruling::Dismissed, None).await?;
    Ok(Done::saying("done-report-dismissed"))
}

#[command]
async fn uphold_report(app: &App, actor: &Actor, report: String, reason: String) -> Result<Done> {
    moderation::rule_on(app, actor, &report, Ruling::Upheld, Some(&reason)).await?;
    Ok(Done::saying("done-take_down"))
}

#[command]
async fn remove_reported_response(
    app: &App,
    actor: &Actor,
    report: String,
    warned: Option<String>,
) -> Result<Done> {
    require_as_warned(warned, &moderation::reported_words(app, actor, &report).await?)?;
    moderation::rule_on(app, actor, &report, Ruling::Upheld, None).await?;
    Ok(Done::saying("done-response-removed"))
}

/// `works` counts what would go with each reported world, and `words` has each reported response's current text.
#[component]
fn ReportsPage(
    reports: Vec<(AbuseReport, Option<ItemView>)>,
    works: HashMap<ItemId, i64>,
    words: HashMap<String, String>,
    is_closed: bool,
    next: Option<String>,
) -> impl IntoView {
    let tabs = vec![
        Tab { href: ADDRESS.to_owned(), label: t!("reports-open"), count: None, is_current: !is_closed },
        Tab {
            href: fields!(closed = true).at(ADDRESS),
            label: t!("reports-closed"),
            count: None,
            is_current: is_closed,
        },
    ];
    view! {
        <div class="max-w-3xl">
            <PageHeading title=t!("nav-reports") />
            <Tabs label=t!("nav-reports") class="mt-3" tabs />
            {reports.is_empty().then(|| view! { <EmptyState icon=LuFlag message="reports-none" /> })}
            {reports
                .map_view(|(complaint, item)| {
                    view! {
                        <ReportCard
                            works=works.get(&complaint.item_id).copied()
                            words=words.get(&complaint.id).cloned()
                            complaint
                            item
                        />
                    }
                })}
            <Pager next />
        </div>
    }
}

#[component]
fn ReportCard(
    complaint: AbuseReport,
    item: Option<ItemView>,
    works: Option<i64>,
    words: Option<String>,
) -> impl IntoView {
    let about = match &item {
        Some(item) => view! {
            <ItemLine item=live_label(item)>{item.owner_name.clone()}</ItemLine>
            <Badges of=standings(item) />
        }
        .into_any(),
        None => view! { <p class="caption">{t!("bulk-unseen")}</p> }.into_any(),
    };
    let args = fields!(report = complaint.id);
    let ending = match complaint.ruling {
        Some(Ruling::Upheld) if complaint.response.is_some() => {
            view! { <p class="text-ui font-medium">{t!("response-removed")}</p> }.into_any()
        }
        Some(ruling) => view! { <p class="text-ui font-medium">{label_of("ruling", ruling)}</p> }.into_any(),
        None if complaint.response.is_some() => view! {
            <div class="flex justify-end gap-2 border-t pt-4">
                <CommandButton command=DismissReport::PATH args=args.clone()>
                    {t!("dismiss")}
                </CommandButton>
                <CommandButton
                    command=RemoveReportedResponse::PATH
                    args=args.and("warned", secret::digest(words.as_deref().unwrap_or_default()))
                    class="btn btn-danger"
                >
                    {t!("report-remove-response")}
                </CommandButton>
            </div>
        }
        .into_any(),
        None => view! {
            <CommandForm
                command=UpholdReport::PATH
                args=args.and("shown", item.map(|item| item.shown().token()).unwrap_or_default())
                class="stack gap-3 border-t pt-4"
            >
                {works
                    .map(|count| {
                        view! {
                            <Notice tone=Tone::Warn icon=LuLock>
                                {t!("confirm-world-effect", count)}
                            </Notice>
                        }
                    })}
                <Field name="reason" hint=t!("hint-report-reason") required=true rows=2 />
                <div class="flex justify-end gap-2">
                    <button formaction=DismissReport::PATH formnovalidate class="btn">
                        {t!("dismiss")}
                    </button>
                    <button class="btn btn-danger">{t!("action-take_down")}</button>
                </div>
            </CommandForm>
        }
        .into_any(),
    };
    view! {
        <article id=format!("report-{}", complaint.id) class="card mt-4 stack gap-4 p-5">
            <div class="cluster gap-3">{about}</div>
            {complaint
                .response
                .map(|(_, body)| {
                    view! {
                        <div class="rounded-control bg-sunken p-4 text-ui wrap-anywhere">
                            <Remark heading=t!("report-of-response") text=Some(body.clone()) />
                            {words
                                .filter(|now| *now != body)
                                .map(|now| {
                                    view! {
                                        <div class="mt-3">
                                            <Remark heading=t!("report-response-now") text=Some(now) />
                                        </div>
                                    }
                                })}
                        </div>
                    }
                })}
            <div>
                <p class="blurb as-typed" dir="auto">
                    {complaint.reason}
                </p>
                <p class="meta mt-1">
                    <Dotted parts=[complaint.reporter_name, ago(complaint.created_at)] />
                </p>
            </div>
            {ending}
        </article>
    }
}
