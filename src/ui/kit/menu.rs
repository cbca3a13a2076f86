use icondata_core::Icon as Glyph;

use crate::ui::prelude::*;

/// A button that opens a panel. `label` names a button whose face has no words.
pub fn menu(class: &'static str, face: AnyView, label: Option<String>, panel: impl IntoAny) -> AnyView {
    popover(class, face, label, "menu", panel.into_any())
}

pub fn more_menu(label: String, panel: impl IntoAny) -> AnyView {
    menu(
        "btn btn-quiet btn-sm btn-icon px-0",
        view! { <Icon of=lu::LuEllipsis /> }.into_any(),
        Some(label),
        panel,
    )
}

pub fn menu_link(href: String, glyph: Glyph, label: String) -> AnyView {
    view! { <a href=href class="menu-item"><Icon of=glyph class="size-4 text-ink-3" />{label}</a> }.into_any()
}

/// A list's filter on one query parameter. `any` labels the choice that lifts it.
pub fn filter_menu(name: &str, label: String, any: String, choices: Vec<(&str, String)>) -> AnyView {
    let visit = visit();
    let current = visit.query.text(name);
    let choices: Vec<_> = [("", any)].into_iter().chain(choices).collect();
    let chosen = choices.iter().find(|(value, _)| value.eq_ignore_ascii_case(&current));
    let face = view! {
        <span class="font-normal text-ink-3">{label}</span>
        " "
        {chosen.map_or(current.clone(), |(_, text)| text.clone())}
        <Icon of=lu::LuChevronDown class="size-3.5 text-ink-3" />
    };
    let link = |(value, text): (&str, String)| {
        let is_current = value.eq_ignore_ascii_case(&current).then_some("true");
        view! { <a href=visit.refiltered(name, value) class="menu-item" aria-current=is_current>{text}</a> }
    };
    let links = choices.into_iter().map(link).collect_view().into_any();
    popover("btn btn-sm gap-1 pr-1.5 shadow-none", face.into_any(), None, "menu menu-start", links)
}

/// Choices for [`filter_menu`] or a select, labelled by the messages `{prefix}-{name}`.
pub fn choices<T: Named>(prefix: &str, members: &[T]) -> Vec<(&'static str, String)> {
    members.iter().map(|member| (member.name(), t!(&format!("{prefix}-{}", member.name())))).collect()
}

pub fn type_filter() -> AnyView {
    filter_menu("type", t!("filter-type"), t!("filter-all"), choices("types", ItemType::ALL))
}

fn popover(
    class: &'static str,
    face: AnyView,
    label: Option<String>,
    panel_class: &'static str,
    panel: AnyView,
) -> AnyView {
    let id = visit().new_id();
    view! {
        <button type="button" class=class popovertarget=id.clone() aria-label=label>{face}</button>
        <div id=id popover="auto" class=panel_class>{panel}</div>
    }
    .into_any()
}
