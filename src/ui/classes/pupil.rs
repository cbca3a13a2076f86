//! The school's record of one pupil.

use super::grid::ConsentMark;
use crate::ui::prelude::*;

use classes::{Consent, PupilChanges, PupilRow};

pub async fn show(visit: Visit, Path((class, user)): Path<(String, UserId)>) -> Result<Response> {
    let (class_name, pupil) = &find(&visit, &class, &user).await?;
    let (args, back) = (fields!(guild = class, user), paths::class(&class) + "?tab=pupils");
    visit.layout().await?.page(&pupil.name, || {
        let (label, warning) = match pupil.has_left {
            true => (t!("pupil-forget"), t!("pupil-forget-warning")),
            false => (t!("class-remove"), removal_warning(&pupil.name, pupil.is_made_here)),
        };
        view! {
            <div class="max-w-2xl">
                <a href=back.clone() class="eyebrow mb-1 inline-block py-1 hover:text-accent" dir="auto">
                    {class_name.clone()}
                </a>
                <PageHeading title=&pupil.name hint=pupil.username.clone()>
                    <CommandButton
                        command=RemovePupil::PATH
                        args=fields!(guild = class, user)
                        class="btn btn-danger"
                        confirm=warning
                    >
                        {label}
                    </CommandButton>
                </PageHeading>
                {match pupil.has_left {
                    true => {
                        view! {
                            <Notice tone=Tone::Info class="mt-5">
                                {t!("pupil-has-left")}
                            </Notice>
                        }
                            .into_any()
                    }
                    false => view! { <RecordForm pupil args=args.clone() /> }.into_any(),
                }}
            </div>
        }
    })
}

#[command]
async fn update_pupil(
    visit: &Visit,
    guild: String,
    user: UserId,
    edited: Edited<PupilChanges>,
) -> Result<Done> {
    let (_, was) = find(visit, &guild, &user).await?;
    classes::update_pupil(&visit.app, visit.actor()?, &guild, &user, edited.onto(&values(&was))?).await?;
    Ok(Done::saved())
}

#[command]
async fn remove_pupil(app: &App, actor: &Actor, guild: String, user: UserId) -> Result<Done> {
    guilds::remove_member(app, actor, &guild, &user).await?;
    Ok(Done::saying("done-pupil-removed").to(paths::class(&guild) + "?tab=pupils"))
}

pub fn removal_warning(name: &str, is_made_here: bool) -> String {
    t!(if is_made_here { "class-remove-warning-made" } else { "class-remove-warning" }, name)
}

impl FromForm for PupilChanges {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        Ok(Self { name: form.owned("name"), guardian: form.get("guardian").map(str::to_owned) })
    }
}

async fn find(visit: &Visit, class: &str, user: &UserId) -> Result<(String, PupilRow)> {
    let board = classes::board(&visit.app, visit.actor()?, class).await?;
    Ok((board.class_name, board.pupils.into_iter().find(|pupil| pupil.id == *user).ok_or(Error::NotFound)?))
}

fn values(pupil: &PupilRow) -> Fields {
    let values = fields!(name = pupil.roster_name);
    if pupil.keeps_guardian {
        values.and("guardian", pupil.guardian.clone().unwrap_or_default())
    } else {
        values
    }
}

#[component]
fn RecordForm<'a>(pupil: &'a PupilRow, args: Fields) -> impl IntoView {
    let guardian = match pupil.consent {
        Consent::NotNeeded => ().into_any(),
        _ if !pupil.keeps_guardian => {
            view! { <p class="note">{t!("forbidden-others-guardian")}</p> }.into_any()
        }
        consent => {
            let hint = match consent {
                Consent::Given => t!("pupil-guardian-hint-given"),
                Consent::Withdrawn => t!("state-consent-taken-back"),
                _ if pupil.is_guardian_asked => t!("pupil-guardian-hint-asked"),
                _ => t!("pupil-guardian-hint"),
            };
            view! { <Field name="guardian" kind="email" optional=true hint /> }.into_any()
        }
    };
    view! {
        <CommandForm
            command=UpdatePupil::PATH
            args
            values=values(pupil)
            edits=true
            class="card mt-5 stack gap-5 p-5 sm:p-6"
        >
            <Field
                name="name"
                label=t!("pupil-roster-name")
                hint=t!("pupil-roster-name-hint", pen_name = &pupil.pen_name)
                required=true
            />
            {guardian}
            <p class="cluster gap-2 text-ui">
                <span class="font-medium">{t!("class-consent")}</span>
                <ConsentMark pupil />
            </p>
            <Submit label=t!("save-changes") />
        </CommandForm>
    }
}
