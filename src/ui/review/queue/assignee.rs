use super::steps::{Assign, command_for, label};
use crate::ui::prelude::*;

#[serializable]
pub struct Assignment {
    name: Option<String>,
    steps: Vec<ReviewStep>,
    colleagues: Vec<(UserId, String)>,
}

impl Assignment {
    pub async fn load(visit: &Visit, item: &ItemView) -> Result<Option<Self>> {
        let Some(open) = item.submission().filter(|_| item.status.is_in_review()) else { return Ok(None) };
        let steps: Vec<_> = [ReviewStep::TakeOver, ReviewStep::Release]
            .into_iter()
            .filter(|&step| item.can(Action::Review(step)))
            .collect();
        let me = &visit.actor()?.id;
        let mut colleagues = publishing::colleagues_for(&visit.app, item).await?;
        colleagues.retain(|colleague| {
            Some(&colleague.id) != open.assignee.as_ref()
                && !(colleague.id == *me && steps.contains(&ReviewStep::TakeOver))
        });
        let named = |colleague: publishing::Colleague| {
            let label = if colleague.id == *me {
                t!("key-assign")
            } else {
                t!("assign-to", name = colleague.name, role = role_name(colleague.role))
            };
            (colleague.id, label)
        };
        Ok(Some(Self {
            name: assignee_name(item),
            steps,
            colleagues: colleagues.into_iter().map(named).collect(),
        }))
    }
}

#[component]
pub fn AssigneeMenu(args: Fields, assignment: Assignment) -> impl IntoView {
    let Assignment { name, steps, colleagues } = assignment;
    if steps.is_empty() && colleagues.is_empty() {
        return name.map(|name| view! { <span class="meta">{t!("assigned-to", name)}</span> }).into_any();
    }
    let step = |step: ReviewStep| {
        view! {
            <button formaction=command_for(step) class="menu-item">
                {label(step, false)}
            </button>
        }
    };
    let colleague = |(id, label): (UserId, String)| {
        view! {
            <button name="assignee_id" value=id.0 class="menu-item">
                {label}
            </button>
        }
    };
    view! {
        <ChoiceMenu label=t!("filter-assignee") chosen=name.unwrap_or_else(|| t!("assignee-none"))>
            <CommandForm command=Assign::PATH args is_button=true class="contents">
                {steps.map_view(step)}
                {colleagues.map_view(colleague)}
            </CommandForm>
        </ChoiceMenu>
    }
    .into_any()
}
