use super::{limit_fields, typed_limits, with_limits};
use crate::domain::{Meter, Quota, SiteRole, UserId};
use crate::service::account::User;
use crate::service::admin::{self, UserChanges};
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 40;

pub async fn list(visit: Visit) -> Result<Response> {
    let query = &visit.query;
    let page = admin::people(
        &visit.app,
        visit.actor()?,
        &query.text("q"),
        query.choice("role")?,
        &visit.paging(PAGE_SIZE)?,
    )
    .await?;
    let desk = Desk::load(&visit).await?;
    Ok(visit.render(|| {
        let headings = vec![
            t!("field-name"),
            t!("field-email"),
            t!("field-role"),
            t!("people-published"),
            t!("people-joined"),
        ];
        let main = view! {
            <PageHeading title=t!("nav-people")>
                <a href="/admin/invitations" class="btn btn-primary">
                    <Icon of=lu::LuPlus />
                    {t!("invite")}
                </a>
            </PageHeading>
            <div class="mt-5 flex flex-wrap items-center gap-2">
                <form role="search" class="mr-auto flex gap-2">
                    <input
                        type="search"
                        name="q"
                        class="field sm:w-72"
                        value=query.text("q")
                        aria-label=t!("people-search")
                        placeholder=t!("people-search")
                    />
                    {Form::of(query.clone()).carry("role")}
                    <button class="btn">{t!("search")}</button>
                </form>
                <FilterMenu
                    name="role"
                    label=t!("field-role")
                    any=t!("filter-any")
                    choices=choices("role", SiteRole::ALL)
                />
            </div>
            <Table
                label=t!("nav-people")
                headings
                rows=page.items.iter().map(|(user, quota)| row(user, quota)).collect()
            />
            <Pager next=cursor_text(page.next.as_ref()) />
        };
        Page::new(t!("nav-people"), desk.frame(main))
    }))
}

pub async fn show(visit: Visit, Path(id): Path<UserId>) -> Result<Response> {
    person_page(&visit, &id, None).await
}

pub async fn update(visit: Visit, Path(id): Path<UserId>, typed: Fields) -> Result<Response> {
    let saved = async {
        let typed =
            only_what_changed(&typed, &values(&admin::person(&visit.app, visit.actor()?, &id).await?.0));
        let changes = match typed.get("consent") {
            Some(given) => UserChanges { consent: Some(given == "true"), ..UserChanges::default() },
            None => UserChanges {
                role: typed.choice("role")?,
                suspended: Some(typed.filled("suspended").is_some()),
                consent: None,
                quota: typed_limits(&typed)?,
            },
        };
        admin::update_user(&visit.app, visit.actor()?, &id, changes).await
    };
    match saved.await {
        Ok(_) => Ok(visit.done(&visit.path, "done-changes-saved")),
        Err(error) => person_page(&visit, &id, Some(Form::refused(typed, error))).await,
    }
}

pub async fn reset_password(visit: Visit, Path(id): Path<UserId>) -> Result<Response> {
    let card = admin::reset_password(&visit.app, visit.actor()?, &id).await?;
    let desk = Desk::load(&visit).await?;
    Ok(visit.render(|| {
        let main = view! {
            <div class="grid max-w-2xl grid-cols-1 gap-5">
                <PageHeading title=card.name.clone()>
                    <a href=format!("/admin/people/{id}") class="btn">
                        {t!("finish-done")}
                    </a>
                </PageHeading>
                {shown_once(t!("password-shown-once", username = card.username), card.password)}
            </div>
        };
        Page::new(card.name, desk.frame(main))
    }))
}

fn row(user: &User, quota: &Quota) -> Vec<AnyView> {
    let published: i64 = [Meter::PublicWorlds, Meter::PublicStories, Meter::PublicNpcs]
        .map(|meter| quota.slots(meter))
        .iter()
        .map(|slots| slots.used - slots.reserved)
        .sum();
    let name = view! {
        <a href=format!("/admin/people/{}", user.id) class="flex items-center gap-2.5 hover:text-accent">
            <Avatar name=&user.name class="size-7" />
            <span>
                <span class="block font-medium">{user.name.clone()}</span>
                " "
                <span class="meta">{user.username.clone()}</span>
            </span>
        </a>
    };
    let lacks_consent = user.role == SiteRole::Learner && user.consent_at.is_none();
    let role = view! {
        <span class="flex flex-wrap items-center gap-2">
            {role_name(user.role)}
            {user
                .suspended
                .then(|| {
                    view! { <Badge kind=BadgeKind::Rejected label=t!("people-suspended") /> }.into_any()
                })}
            {lacks_consent
                .then(|| view! { <MissingConsent is_withdrawn=user.is_consent_withdrawn /> }.into_any())}
        </span>
    };
    vec![
        name.into_any(),
        user.email.clone().into_any(),
        role.into_any(),
        published.into_any(),
        time_ago(user.created_at),
    ]
}

async fn person_page(visit: &Visit, id: &UserId, refused: Option<Form>) -> Result<Response> {
    let (user, quota) = admin::person(&visit.app, visit.actor()?, id).await?;
    let desk = Desk::load(visit).await?;
    let form = refused.unwrap_or_else(|| Form::of(began_from(values(&user))));
    let user = &user;
    Ok(visit.render(|| {
        let account = view! {
            <form method="post" action=visit.path.clone() class="grid grid-cols-1 gap-5">
                {form.alert()}
                {form.carry("began_from")}
                {form.field("role").select(choices("role", SiteRole::ALL))}
                {form.checkbox("suspended", "true", t!("people-suspend-hint"))}
                {limit_fields(&form, &visit.settings.quota)}
                <button class="btn btn-primary justify-self-start">{t!("save-changes")}</button>
            </form>
        };
        let consent = (user.role == SiteRole::Learner).then(|| {
            view! {
                <Panel title=t!("check-consent") hint=t!("consent-on-paper")>
                    <ConsentSwitch
                        action=visit.path.clone()
                        learner=user.id.clone()
                        is_given=user.consent_at.is_some()
                    />
                </Panel>
            }
            .into_any()
        });
        let reset = visit.viewer().is_some_and(|admin| admin.id != *id).then(|| {
            view! {
                <Guarded
                    class="btn"
                    label=t!("password-reset")
                    warning=t!("password-reset-warning", name = &user.name)
                >
                    {post_button(
                        format!("/admin/people/{id}/password"),
                        "menu-item font-medium text-danger",
                        t!("go-ahead"),
                    )}
                </Guarded>
            }
        });
        let main = view! {
            <PageHeading title=user.name.clone()>
                <a href=format!("/admin/audit?actor_id={}", user.id) class="btn">
                    {t!("people-their-log")}
                </a>
                {reset}
            </PageHeading>
            <p class="mt-1 mb-5 text-ui text-ink-3">{dotted([user.username.clone(), user.email.clone()])}</p>
            {user.role.creates().then(|| view! { <Meters quota=quota.clone() /> }.into_any())}
            <div class="max-w-2xl">
                <Panel title=t!("people-account") hint=t!("people-account-hint")>
                    {account}
                </Panel>
                {consent}
            </div>
        };
        Page::new(user.name.clone(), desk.frame(main)).refused(form.error.as_ref())
    }))
}

fn values(user: &User) -> Fields {
    with_limits(
        Fields::default().and("role", user.role.name()).and("suspended", user.suspended),
        &user.limits,
    )
}
