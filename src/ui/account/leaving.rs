//! Taking everything out, and erasing the account.

use crate::http::Download;
use crate::service::{account, export, reading};
use crate::ui::prelude::*;

pub async fn export(visit: Visit) -> Result<Download> {
    export::spool_account(&visit.app, visit.actor()?).await.map(Download::from)
}

pub async fn show(visit: Visit) -> Result<Response> {
    page(&visit, &Form::default()).await
}

pub async fn erase(visit: Visit, typed: Fields) -> Result<Response> {
    match account::erase(&visit.app, visit.actor()?, &typed.text("current_password")).await {
        Ok(()) => visit.end_session().await.map(|()| visit.done("/", "done-account-deleted")),
        Err(error) => page(&visit, &Form::refused(typed, error)).await,
    }
}

pub fn export_button() -> AnyView {
    view! {
        <a href="/account/export" class="btn">
            <Icon of=lu::LuDownload />
            {t!("account-export")}
        </a>
    }
    .into_any()
}

async fn page(visit: &Visit, form: &Form) -> Result<Response> {
    let counts = reading::library_counts(&visit.app, visit.actor()?).await?;
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let erase = view! {
            <form method="post" action=visit.path.clone() class="grid grid-cols-1 gap-4">
                {form.alert()}
                <Notice tone=Tone::Danger icon=lu::LuTriangleAlert>
                    {t!("account-delete-effect", count = counts.mine + counts.trash)}
                </Notice>
                <p class="text-ui text-ink-2">{t!("account-delete-others")}</p>
                {current_password(form)}
                <button class="btn btn-danger justify-self-start">{t!("account-delete-submit")}</button>
            </form>
        };
        let main = view! {
            <div class="max-w-2xl">
                <PageHeading title=t!("account-delete")>
                    <a href="/account" class="btn">
                        {t!("cancel")}
                    </a>
                </PageHeading>
                <Panel title=t!("account-delete-first") hint=t!("account-data-hint")>
                    {export_button()}
                </Panel>
                <Panel title=t!("account-delete-then")>{erase}</Panel>
            </div>
        };
        Page::new(t!("account-delete"), desk.frame(main)).refused(form.error.as_ref())
    }))
}
