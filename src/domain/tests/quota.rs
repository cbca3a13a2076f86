use super::*;

#[test]
fn a_meter_turns_amber_at_seventy_percent_and_red_at_ninety() {
    let pressure = |used| Slots { used, reserved: 0, limit: Some(20) }.pressure();
    assert_eq!(
        [13, 14, 17, 18, 25].map(pressure),
        [Pressure::Green, Pressure::Amber, Pressure::Amber, Pressure::Red, Pressure::Red]
    );
}

#[test]
fn an_accounts_limit_beats_the_sites_and_an_admin_has_none() {
    let site = Limits([(Meter::PrivateWorlds, 2), (Meter::PrivateStories, 4)].into());
    let account = Limits([(Meter::PrivateWorlds, 9)].into());
    let limits = |role| {
        Meter::ALL
            .iter()
            .map(|&meter| Quota::empty(role, &account, &site).slots(meter).limit)
            .collect::<Vec<_>>()
    };
    assert_eq!(limits(SiteRole::Writer), [9, 4, 6, 5, 20, 50].map(Some));
    assert_eq!(limits(SiteRole::Admin), [None; 6]);
}
