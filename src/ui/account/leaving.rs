use super::password::CurrentPassword;
use crate::ui::prelude::*;
use account::Login;

pub async fn export(visit: Visit) -> Result<Download> {
    export::spool_account(&visit.app, visit.actor()?).await.map(Download::from)
}

pub async fn show(visit: Visit) -> Result<Response> {
    let login = visit.login()?;
    let words = effect(&visit).await?;
    visit.layout().await?.page(t!("account-delete"), || view! { <LeavingPage login words /> })
}

async fn effect(visit: &Visit) -> Result<String> {
    let counts = reading::library_counts(&visit.app, visit.actor()?).await?;
    Ok(t!("account-delete-effect", count = counts.mine + counts.trash))
}

#[command]
async fn erase_account(visit: &Visit, current_password: String, warned: Option<String>) -> Result<Done> {
    require_as_warned(warned, &effect(visit).await?)?;
    account::erase(&visit.app, visit.actor()?, &current_password).await?;
    visit.sign_out(Done::saying("done-account-deleted").to("/")).await
}

#[component]
fn LeavingPage<'a>(login: &'a Login, words: String) -> impl IntoView {
    view! {
        <div class="max-w-2xl">
            <PageHeading title=t!("account-delete")>
                <CancelLink href="/account" />
            </PageHeading>
            <Panel title=t!("account-delete-first") hint=t!("account-data-hint")>
                <ExportLink />
            </Panel>
            <Panel title=t!("account-delete-then")>
                <CommandForm command=EraseAccount::PATH loads_page=true>
                    <Notice tone=Tone::Danger icon=LuTriangleAlert>
                        <Warning words />
                    </Notice>
                    <p class="note">{t!("account-delete-others")}</p>
                    <CurrentPassword login />
                    <button class="btn btn-danger justify-self-start">{t!("account-delete-submit")}</button>
                </CommandForm>
            </Panel>
        </div>
    }
}

#[component]
pub fn ExportLink() -> impl IntoView {
    view! {
        <a href="/account/export" class="btn">
            <Icon of=LuDownload />
            {t!("account-export")}
        </a>
    }
}
