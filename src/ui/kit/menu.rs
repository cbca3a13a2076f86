use super::*;
use crate::ui::visit::visit;

/// `label` names a button whose face has no words.
#[component]
pub fn Menu(
    class: &'static str,
    #[prop(into)] face: Content,
    #[prop(default = None, into)] label: Option<String>,
    #[prop(default = "menu")] panel_class: &'static str,
    children: Content,
) -> impl IntoView {
    let id = new_id();
    view! {
        <button type="button" class=class popovertarget=id.clone() aria-label=label>
            {face.0}
        </button>
        <div id=id popover="auto" class=panel_class>
            {children.0}
        </div>
    }
}

#[component]
pub fn MoreMenu(label: String, children: Content) -> impl IntoView {
    view! {
        <Menu class="btn btn-quiet btn-sm btn-icon px-0" face=view! { <Icon of=LuEllipsis /> } label>
            {children.0}
        </Menu>
    }
}

#[component]
pub fn MenuLink(#[prop(into)] href: String, icon: Glyph, label: String) -> impl IntoView {
    view! {
        <a href=href class="menu-item">
            <Icon of=icon class="size-4 text-ink-3" />
            {label}
        </a>
    }
}

#[component]
pub fn ChoiceMenu(label: String, chosen: String, children: Content) -> impl IntoView {
    let face = view! {
        <span class="font-normal text-ink-3">{label}</span>
        " "
        <span class="truncate">{chosen}</span>
        <Icon of=LuChevronDown class="size-3.5 text-ink-3" />
    };
    view! {
        <Menu class="btn btn-sm max-w-56 gap-1 pr-1.5 shadow-none" face panel_class="menu menu-start">
            {children.0}
        </Menu>
    }
}

pub struct Choices(pub Vec<(String, String)>);

impl<Value: ToString> From<Vec<(Value, String)>> for Choices {
    fn from(choices: Vec<(Value, String)>) -> Self {
        Self(choices.into_iter().map(|(value, label)| (value.to_string(), label)).collect())
    }
}

/// Filters a list by one query parameter. `any` labels the choice that lifts the filter.
#[component]
pub fn FilterMenu(
    #[prop(into)] name: String,
    label: String,
    #[prop(default = t!("filter-any"))] any: String,
    #[prop(into)] choices: Choices,
    /// The page opens at this `#id` after a choice.
    #[prop(optional)]
    anchor: &'static str,
    /// The choices are buttons that send the enclosing form, with what was typed there.
    #[prop(optional)]
    submits: bool,
) -> impl IntoView {
    let visit = visit();
    let current = visit.query.text(&name);
    let choices: Vec<_> = [(String::new(), any)].into_iter().chain(choices.0).collect();
    let chosen = choices
        .iter()
        .find(|(value, _)| value.eq_ignore_ascii_case(&current))
        .map_or(&current, |(_, text)| text)
        .clone();
    let link =
        |(value, text): (String, String)| {
            let is_current = value.eq_ignore_ascii_case(&current).then_some("true");
            match submits {
            true => view! {
                <button name=name.clone() value=value class="menu-item" aria-current=is_current>
                    {text}
                </button>
            }.into_any(),
            false => view! {
                <a href=visit.refiltered(&name, &value) + anchor class="menu-item" aria-current=is_current>
                    {text}
                </a>
            }.into_any(),
        }
        };
    view! {
        <ChoiceMenu label chosen>
            {choices.map_view(link)}
        </ChoiceMenu>
    }
}

#[component]
pub fn TypeFilter() -> impl IntoView {
    view! {
        <FilterMenu
            name="type"
            label=t!("filter-type")
            any=t!("filter-all")
            choices=choices("types", ItemType::ALL)
        />
    }
}

/// The labels are the messages `{prefix}-{name}`.
pub fn choices<T: Named>(prefix: &str, members: &[T]) -> Vec<(&'static str, String)> {
    members.iter().map(|&member| (member.name(), label_of(prefix, member))).collect()
}

#[component]
pub fn Guarded(
    class: &'static str,
    #[prop(into)] face: Content,
    warning: String,
    children: Content,
) -> impl IntoView {
    view! {
        <Menu class face>
            <p class="max-w-64 p-2.5 note">{warning}</p>
            {children.0}
        </Menu>
    }
}
