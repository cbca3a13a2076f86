//! What a request says about who sent it.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use axum::extract::{ConnectInfo, Request};
use axum::http::HeaderMap;
use axum::http::header::{ACCEPT_LANGUAGE, USER_AGENT};
use ipnet::IpNet;

use crate::i18n::Locale;

pub fn locale_of(headers: &HeaderMap) -> Locale {
    Locale::negotiate(headers.get(ACCEPT_LANGUAGE).and_then(|header| header.to_str().ok()))
}

/// Returns the peer's address or, behind trusted proxies, the last address that one of them added. The result is for
/// rate limits, so an IPv6 address stands for its /64, all of which one subscriber has.
pub fn client_address(request: &Request, proxies: &[IpNet]) -> IpAddr {
    let peer = request.extensions().get::<ConnectInfo<SocketAddr>>();
    let mut client = peer.map_or(Ipv4Addr::UNSPECIFIED.into(), |ConnectInfo(peer)| peer.ip().to_canonical());
    let lines = request.headers().get_all("x-forwarded-for").iter().rev();
    let mut hops = lines
        .flat_map(|line| line.to_str().unwrap_or_default().rsplit(','))
        .map_while(|hop| hop.trim().parse::<IpAddr>().ok());
    while proxies.iter().any(|network| network.contains(&client))
        && let Some(hop) = hops.next()
    {
        client = hop.to_canonical();
    }
    tracing::Span::current().record("client", tracing::field::display(client));
    IpNet::new(client, if client.is_ipv6() { 64 } else { 32 }).map_or(client, |network| network.network())
}

/// Returns a name such as `Firefox, Windows`, so that a person can tell their logins apart.
pub fn device_of(headers: &HeaderMap) -> String {
    let agent = headers.get(USER_AGENT).and_then(|agent| agent.to_str().ok()).unwrap_or_default();
    let among = |names: &[&'static str]| names.iter().copied().find(|name| agent.contains(name));
    let browser = among(&["Edg", "Firefox", "Chrome", "Safari"]).map(|name| name.replace("Edg", "Edge"));
    let system = among(&["Android", "iPhone", "iPad", "Windows", "Macintosh", "Linux"]);
    browser.map_or_else(
        || agent.chars().take(40).collect(),
        |browser| system.map_or(browser.clone(), |system| format!("{browser}, {system}")),
    )
}
