//! The account's and the administrator's forms, sent twice or from a page left open.

use reqwest::Method;

use crate::harness::*;

const NEW_PASSWORD: &str = "nine lanterns over the weir";

/// A form as a page drew it.
struct Drawn {
    action: String,
    hidden: Vec<(String, String)>,
}

impl Drawn {
    async fn on(browser: &Client, page: &str, command: &str) -> Self {
        Self::in_page(&browser.get(page).await.text, command).await
    }

    async fn in_page(html: &str, command: &str) -> Self {
        let action = format!("/fn/{command}");
        let form =
            html.split_once(&format!("action=\"{action}\"")).unwrap().1.split("</form>").next().unwrap();
        let field = |rest: &str| {
            let (name, rest) = rest.split_once("\" value=\"")?;
            Some((name.to_owned(), rest.split('"').next()?.replace("&amp;", "&")))
        };
        let hidden = form.split("type=\"hidden\" name=\"").skip(1).filter_map(field).collect();
        // What happens next must not fall in the page's own millisecond.
        tokio::time::sleep(std::time::Duration::from_millis(2)).await;
        Self { action, hidden }
    }

    fn began_from(&self) -> Vec<(String, String)> {
        let (_, encoded) = self.hidden.iter().find(|(name, _)| name == "began_from").unwrap();
        form_urlencoded::parse(encoded.as_bytes()).into_owned().collect()
    }

    async fn send(&self, browser: &Client, typed: &[(&str, &str)]) -> Reply {
        let hidden = self.hidden.iter().map(|(name, value)| (&**name, &**value));
        browser.form(&self.action, &Vec::from_iter(hidden.chain(typed.iter().copied()))).await
    }
}

fn session_in(reply: &Reply) -> Option<&str> {
    let lines = reply.headers.get_all("set-cookie").iter().map(|line| line.to_str().unwrap());
    lines.filter_map(|line| line.split(';').next()).find(|cookie| cookie.starts_with("lorehall_session="))
}

#[tokio::test]
async fn a_request_with_a_replaced_cookie_does_not_remove_the_new_one() {
    let site = Site::start().await;
    let old = site.person(Writer).await.browser().await;
    let changed =
        old.form("/account/password", &[("current_password", PASSWORD), ("password", NEW_PASSWORD)]).await;
    let new = site.visitor.with_header("cookie", session_in(&changed).unwrap());
    for late in [old.call("load_counts", json!({})).await, old.get("/library").await, old.get("/").await] {
        assert_eq!(session_in(&late), None);
    }
    new.get("/library").await.shows(200, "Library");
    assert_eq!(session_in(&new.form("/logout", &[]).await), Some("lorehall_session="));
}

#[tokio::test]
async fn a_second_create_account_signs_in_whether_or_not_it_carries_the_first_ones_cookie() {
    let site = Site::start().await;
    let form = Drawn::on(&site.visitor, "/register", "create_account").await;
    let typed = [("username", "ana"), ("email", "ana@example.org"), ("password", PASSWORD)];
    let first = form.send(&site.visitor, &typed).await;
    let signed_in = site.visitor.with_header("cookie", session_in(&first).unwrap());
    for browser in [&site.visitor, &signed_in] {
        let again = form.send(browser, &typed).await;
        assert_eq!((again.status, again.header("location")), (303, first.header("location")));
        site.visitor
            .with_header("cookie", session_in(&again).unwrap())
            .get("/account")
            .await
            .shows(200, "ana");
    }
}

#[tokio::test]
async fn of_two_administrators_who_change_one_setting_the_second_is_told() {
    let site = Site::start().await;
    let browser = site.admin.browser().await;
    let form = Drawn::on(&browser, "/admin/settings", "update_site_settings").await;
    site.set(json!({ "tracks": { "story": "open" } })).await;
    form.send(&browser, &[("story", "single")]).await;
    assert_eq!(site.admin.get("/api/admin/settings").await.ok()["tracks"]["story"], "open");
    assert!(form.send(&browser, &[("story", "single")]).await.text.contains("Stories, review track"));
}

#[tokio::test]
async fn skipping_one_chore_is_no_conflict_for_another() {
    let site = Site::start().await;
    let browser = site.admin.browser().await;
    let form = Drawn::on(&browser, "/admin", "skip_chore").await;
    browser.form("/admin/upkeep", &[("move", "skip"), ("chore", "backup")]).await;
    assert_eq!(form.send(&browser, &[]).await.status, 303);
}

#[tokio::test]
async fn an_old_account_page_overwrites_neither_a_newer_pen_name_nor_newer_switches() {
    let site = Site::start().await;
    let browser = site.person(Writer).await.browser().await;
    let name = Drawn::on(&browser, "/account", "set_pen_name").await;
    let switches = Drawn::on(&browser, "/account", "choose_notifications").await;
    browser.form("/account/name", &[("name", "Newer")]).await;
    browser.form("/account/notifications", &[("app", "decisions")]).await;
    assert!(name.send(&browser, &[("name", "Older")]).await.text.contains("has changed"));
    assert!(switches.send(&browser, &[("mail", "comments")]).await.text.contains("has changed"));
}

#[tokio::test]
async fn unsubscribing_in_one_click_takes_a_multipart_post() {
    let site = Site::start().await;
    let post = |request: reqwest::RequestBuilder| {
        request.header("content-type", "multipart/form-data; boundary=x").body("--x--")
    };
    site.visitor.send(Method::POST, "/unsubscribe/unknown", post).await.shows(400, "has expired");
}

#[tokio::test]
async fn a_refusal_for_another_cause_does_not_hide_a_colleagues_changes_and_all_are_named() {
    let site = Site::start().await;
    let browser = site.person(Admin).await.browser().await;
    let form = Drawn::on(&browser, "/admin/settings", "update_site_settings").await;
    site.set(json!({ "name": "Quillmere", "quota": { "private_worlds_limit": 7 } })).await;
    let unchanged = form.began_from();
    let typed = |limit| {
        let others = unchanged.iter().map(|(name, value)| (&**name, &**value));
        let own = [("name", "Inkwell"), ("private_worlds_limit", limit)];
        Vec::from_iter(others.filter(|(name, _)| own.iter().all(|(typed, _)| typed != name)).chain(own))
    };
    let refused = form.send(&browser, &typed("-1")).await;
    assert_eq!(refused.status, 400);
    let told = Drawn::in_page(&refused.text, "update_site_settings").await.send(&browser, &typed("9")).await;
    told.shows(400, "”, “");
    let saved = Drawn::in_page(&told.text, "update_site_settings").await.send(&browser, &typed("9")).await;
    assert_eq!(saved.status, 303);
}

#[tokio::test]
async fn a_login_that_has_ended_is_not_given_its_earlier_answers() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let left_open = writer.browser().await.with_header("accept", "application/json");
    let fields = [("name", "Script"), ("_key", &format!("{}.key", lorehall::service::now()))];
    let first = left_open.form("/fn/create_token", &fields).await.ok();
    assert_eq!(left_open.form("/fn/create_token", &fields).await.ok()["answer"], first["answer"]);
    writer.browser().await.form("/fn/end_other_logins", &[]).await;
    assert_eq!(left_open.form("/fn/create_token", &fields).await.status, 401);
}

#[tokio::test]
async fn a_warning_that_is_out_of_date_stops_its_command() {
    let site = Site::start().await;
    let [writer, newcomer] = site.writers().await;
    let (browser, world) = (writer.browser().await, writer.world("Brynn").await);
    let story = writer.story(&world, "Tide").await;
    browser.form("/fn/set_restricted", &[("item", id(&story)), ("restricted", "true")]).await;
    let inherit = Drawn::on(&browser, &format!("/items/{}/share", id(&story)), "set_restricted").await;
    let erase = Drawn::on(&browser, "/account/delete", "erase_account").await;
    writer.grant(&world, &newcomer, "viewer").await.ok();
    writer.story(&world, "Ebb").await;

    inherit.send(&browser, &[]).await.shows(400, &format!("would give access to: {}", newcomer.username));
    newcomer.fetch(&story).await.refused("FORBIDDEN");
    erase
        .send(&browser, &[("current_password", PASSWORD)])
        .await
        .shows(400, "What this would do has changed");
}

#[tokio::test]
async fn a_roster_or_a_list_of_invitations_sent_after_the_login_ended_is_handed_back() {
    let site = Site::start().await;
    let roster = "--edge\r\nContent-Disposition: form-data; name=\"names\"\r\n\r\nAna Reed\r\n--edge--\r\n";
    let kind = "multipart/form-data; boundary=edge";
    let post = |request: reqwest::RequestBuilder| request.header("content-type", kind).body(roster);
    site.visitor.send(Method::POST, "/fn/preview_roster", post).await.shows(401, "Ana Reed");
    site.visitor
        .form("/fn/create_invitations", &[("email", "bo@example.org")])
        .await
        .shows(401, "bo@example.org");
}
