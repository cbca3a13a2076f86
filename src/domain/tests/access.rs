use super::*;

/// Builds a room in a castle in a world. The person edits the world through a guild, and views the castle.
fn graph() -> AccessGraph {
    let node = |held: &[(Origin, ItemRole)], parents: &[(&str, ParentKind)]| AccessNode {
        held: held.iter().cloned().collect(),
        parents: parents.iter().map(|&(id, relation)| (id.into(), relation)).collect(),
        ..AccessNode::default()
    };
    AccessGraph(
        [
            ("world".into(), node(&[(Origin::Guild("guild".to_owned()), ItemRole::Editor)], &[])),
            ("castle".into(), node(&[(Origin::Grant, ItemRole::Viewer)], &[("world", ParentKind::Home)])),
            ("room".into(), node(&[], &[("castle", ParentKind::Container)])),
        ]
        .into(),
    )
}

#[test]
fn the_highest_role_wins_and_its_source_names_the_chain() {
    let sources = graph().sources(&"room".into());
    assert_eq!(
        sources.iter().map(|source| source.role).collect::<Vec<_>>(),
        [ItemRole::Editor, ItemRole::Viewer]
    );
    assert_eq!(
        sources[0].path,
        [(ParentKind::Container, "castle".into()), (ParentKind::Home, "world".into())]
    );
}

#[test]
fn a_restricted_item_inherits_nothing_but_passes_on_its_own_grants() {
    let mut graph = graph();
    graph.0.get_mut(&"castle".into()).unwrap().restricted = true;
    assert_eq!(graph.role(&"room".into()), Some(ItemRole::Viewer));
}

#[test]
fn the_trash_passes_nothing_on() {
    let mut graph = graph();
    graph.0.get_mut(&"castle".into()).unwrap().trashed = true;
    assert_eq!([graph.role(&"castle".into()), graph.role(&"room".into())], [None, None]);
}
