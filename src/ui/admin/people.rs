use super::limits::{LimitFields, typed_limits, with_limits};
use crate::ui::prelude::*;
use account::User;
use admin::UserChanges;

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
    visit
        .layout()
        .await?
        .page(t!("nav-people"), || view! { <PeoplePage query people=&page.items next=cursor_after(&page) /> })
}

pub async fn show(visit: Visit, Path(id): Path<UserId>) -> Result<Response> {
    let visit = &visit;
    let (user, quota) = admin::person(&visit.app, visit.actor()?, &id).await?;
    let recorder = account::guardianship(&visit.app, visit.actor()?, &id).await?.recorded_by;
    let may_undo = recorder.as_ref() == Some(&visit.actor()?.id);
    visit.layout().await?.page(&user.name, || match visit.answer(ResetPersonsPassword::PATH) {
        Some(secret) => view! { <PasswordCard user=&user secret /> }.into_any(),
        None => view! { <PersonPage visit user=&user quota may_undo /> }.into_any(),
    })
}

#[command]
async fn update_person(app: &App, actor: &Actor, user: UserId, edited: Edited<UserChanges>) -> Result<Done> {
    let (now, _) = admin::person(app, actor, &user).await?;
    admin::update_user(app, actor, &user, edited.onto(&values(&now))?).await?;
    Ok(Done::saved())
}

#[command]
async fn set_consent_as_admin(app: &App, actor: &Actor, learner: UserId, consent: bool) -> Result<Done> {
    let changes = UserChanges { consent: Some(consent), ..UserChanges::default() };
    admin::update_user(app, actor, &learner, changes).await?;
    Ok(Done::saved())
}

#[command]
async fn set_guardian_as_admin(app: &App, actor: &Actor, learner: UserId, email: String) -> Result<Done> {
    admin::set_guardian(app, actor, &learner, &email).await.map(|()| Done::saved())
}

#[command]
async fn reset_persons_password(app: &App, actor: &Actor, user: UserId) -> Result<Done> {
    Ok(Done::answering(admin::reset_password(app, actor, &user).await?.password))
}

impl FromForm for UserChanges {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        Ok(Self {
            role: form.read("role")?,
            suspended: Some(form.read("suspended")?),
            consent: None,
            quota: typed_limits(form)?,
        })
    }
}

fn values(user: &User) -> Fields {
    with_limits(fields!(role = user.role.name(), suspended = user.suspended), &user.limits)
}

#[component]
fn PeoplePage<'a>(query: &'a Fields, people: &'a [(User, Quota)], next: Option<String>) -> impl IntoView {
    let headings =
        [t!("field-name"), t!("field-email"), t!("field-role"), t!("people-published"), t!("people-joined")];
    view! {
        <PageHeading title=t!("nav-people")>
            <a href="/admin/invitations" class="btn btn-primary">
                <Icon of=LuPlus />
                {t!("invite")}
            </a>
        </PageHeading>
        <div class="mt-5 cluster gap-2">
            <form role="search" class="mr-auto flex gap-2">
                <input
                    type="search"
                    name="q"
                    class="field sm:w-72"
                    value=query.text("q")
                    aria-label=t!("people-search")
                    placeholder=t!("people-search")
                />
                {query.filled("role").map(|value| view! { <Hidden name="role" value /> })}
                <button class="btn">{t!("search")}</button>
            </form>
            <FilterMenu name="role" label=t!("field-role") choices=choices("role", SiteRole::ALL) />
        </div>
        <Table label=t!("nav-people") headings>
            {people.iter().map_view(|(user, quota)| view! { <PersonRow user quota /> })}
        </Table>
        <Pager next />
    }
}

#[component]
fn PersonRow<'a>(user: &'a User, quota: &'a Quota) -> impl IntoView {
    let slots =
        [Meter::PublicWorlds, Meter::PublicStories, Meter::PublicNpcs].map(|meter| quota.slots(meter));
    let published: i64 = slots.iter().map(|slots| slots.used - slots.reserved).sum();
    let lacks_consent = user.role == SiteRole::Learner && user.consent_at.is_none();
    view! {
        <tr>
            <Cell>
                <a href=format!("/admin/people/{}", user.id) class="row gap-2.5 hover:text-accent">
                    <Avatar name=&user.name class="size-7" />
                    <span>
                        <span class="block font-medium">{user.name.clone()}</span>
                        " "
                        <span class="meta">{user.username.clone()}</span>
                    </span>
                </a>
            </Cell>
            <Cell>{user.email.clone()}</Cell>
            <Cell>
                <span class="cluster gap-2">
                    {role_name(user.role)}
                    {user
                        .suspended
                        .then(|| view! { <Badge kind=BadgeKind::Rejected label=t!("people-suspended") /> })}
                    {lacks_consent
                        .then(|| view! { <MissingConsent is_withdrawn=user.is_consent_withdrawn /> })}
                </span>
            </Cell>
            <Cell>{published}</Cell>
            <Cell>
                <TimeAgo at=user.created_at />
            </Cell>
        </tr>
    }
}

#[component]
fn PersonPage<'a>(visit: &'a Visit, user: &'a User, quota: Quota, may_undo: bool) -> impl IntoView {
    let reset = visit.viewer().is_some_and(|admin| admin.id != user.id).then(|| {
        let confirm = t!("password-reset-warning", name = &user.name);
        view! {
            <CommandButton
                command=ResetPersonsPassword::PATH
                args=fields!(user = user.id)
                confirm
                loads_page=true
            >
                {t!("password-reset")}
            </CommandButton>
        }
    });
    view! {
        <PageHeading title=&user.name>
            <a href=format!("/admin/audit?actor_id={}", user.id) class="btn">
                {t!("people-their-log")}
            </a>
            {reset}
        </PageHeading>
        <p class="mt-1 mb-5 caption">
            <Dotted parts=[user.username.clone(), user.email.clone()] />
        </p>
        {user.role.creates().then(|| view! { <Meters quota /> })}
        <div class="max-w-2xl">
            <Panel title=t!("people-account") hint=t!("people-account-hint")>
                <CommandForm
                    command=UpdatePerson::PATH
                    args=fields!(user = user.id)
                    values=values(user)
                    edits=true
                    class="stack gap-5"
                >
                    <Field name="role" options=choices("role", SiteRole::ALL) />
                    <Tick name="suspended">{t!("people-suspend-hint")}</Tick>
                    <LimitFields defaults=&visit.settings.quota />
                    <Submit label=t!("save-changes") />
                </CommandForm>
            </Panel>
            {(user.role == SiteRole::Learner)
                .then(|| {
                    view! {
                        <Panel title=t!("check-consent") hint=t!("consent-on-paper")>
                            {user
                                .is_consent_withdrawn
                                .then(|| {
                                    view! {
                                        <Notice tone=Tone::Warn class="mb-3">
                                            {t!("consent-withdrawn-warning")}
                                        </Notice>
                                    }
                                })}
                            <ConsentSwitch
                                command=SetConsentAsAdmin::PATH
                                learner=user.id.clone()
                                is_given=user.consent_at.is_some()
                                may_undo
                            />
                            <CommandForm
                                command=SetGuardianAsAdmin::PATH
                                args=fields!(learner = user.id)
                                values=fields!(email = user.guardian_email.clone().unwrap_or_default())
                                class="mt-5 stack gap-3"
                            >
                                <Field
                                    name="email"
                                    kind="email"
                                    label=t!("field-guardian")
                                    hint=t!("people-guardian-hint")
                                    optional=true
                                />
                                <button class="btn justify-self-start">{t!("people-guardian-save")}</button>
                            </CommandForm>
                        </Panel>
                    }
                })}
        </div>
    }
}

#[component]
fn PasswordCard<'a>(user: &'a User, secret: String) -> impl IntoView {
    view! {
        <div class="grid max-w-2xl grid-cols-1 gap-5">
            <PageHeading title=&user.name>
                <a href=format!("/admin/people/{}", user.id) class="btn">
                    {t!("finish-done")}
                </a>
            </PageHeading>
            <ShownOnce heading=t!("password-shown-once", username = &user.username) secret />
        </div>
    }
}
