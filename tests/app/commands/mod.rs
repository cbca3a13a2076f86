//! Every command of the router, sent twice and refused.
//!
//! The scene is crawled for forms, as each of its people. Each form is filled in and sent to a copy of the database, and the
//! page that follows is searched for more. A command that no form reaches fails the test until `scene.rs` offers it.

mod forms;
mod scene;
mod sending;

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use forms::{Control, Form};
use lorehall::store::backup::TABLES;
use sending::{Sender, TYPED};

use crate::harness::*;

/// Pages of one route that one person opens.
const MOST_ALIKE: usize = 20;
/// What is counted or begun whatever becomes of a command.
const BOOKKEEPING: [&str; 3] = ["attempts", "sessions", "openings"];

struct Findings {
    issuer: String,
    samples: Vec<(&'static str, String)>,
    untried: BTreeSet<&'static str>,
    /// The last answer to each command that has not yet succeeded.
    failures: BTreeMap<String, String>,
    faults: Vec<String>,
}

async fn state(database: &Database) -> Vec<String> {
    let tables = TABLES.into_iter().chain(["answers", "last_changes"]);
    database.rows(tables.filter(|table| !BOOKKEEPING.contains(table))).await
}

fn rows_by_table(state: &[String]) -> BTreeMap<&str, usize> {
    state.iter().fold(BTreeMap::new(), |mut counts, row| {
        *counts.entry(row.split(' ').next().unwrap()).or_default() += 1;
        counts
    })
}

fn difference(one: &[String], other: &[String]) -> Vec<String> {
    let (one, other) = (BTreeSet::from_iter(one), BTreeSet::from_iter(other));
    one.symmetric_difference(&other).map(|row| format!("{row:.160}")).take(4).collect()
}

/// An address without its ids.
fn route_of(address: &str) -> String {
    let parts = address.split_inclusive(['/', '=', '?', '&']);
    parts.filter(|part| !part.get(..20).is_some_and(lorehall::content::secret::is_id)).collect()
}

async fn crawl(client: &Client, visitor: &scene::Visitor) -> Vec<Form> {
    let mut waiting = VecDeque::from(visitor.addresses.clone());
    let mut seen = BTreeSet::from_iter(visitor.addresses.clone());
    let mut opened = BTreeMap::<String, usize>::new();
    let mut found = Vec::new();
    while let Some(address) = waiting.pop_front() {
        let reply = client.get(&address).await;
        assert!(reply.status < 500, "{address}");
        let page = forms::read(&reply.text);
        assert_eq!(page.strays, [""; 0], "{address} has a form that calls no command");
        // The wizard's steps are reached by its buttons.
        let steps = ["basics", "write", "cast", "details", "review"].map(|step| {
            address.split_once("/edit/").map(|(item, _)| format!("{item}/edit/{step}")).unwrap_or_default()
        });
        let pages = ["atlas", "cover", "pictures", "history"].map(|page| {
            address.split_once("/edit/").map(|(item, _)| format!("{item}/{page}")).unwrap_or_default()
        });
        for link in page.links.iter().chain(&steps).chain(&pages) {
            let link = if link.starts_with('?') {
                format!("{}{link}", address.split('?').next().unwrap())
            } else {
                link.clone()
            };
            let link = link.split('#').next().unwrap();
            let link = link.split("back=").next().unwrap().trim_end_matches(['?', '&']).to_owned();
            let is_filter = link.split_once('?').is_some_and(|(_, query)| {
                !["tab=", "shelf=", "chapter=", "edit=", "new="].iter().any(|name| query.starts_with(name))
                    || query.contains('&')
            });
            let is_file = link.contains('.')
                || link.contains("export")
                || link.starts_with("/api")
                || link == "/login/sso";
            let alike = opened.entry(route_of(&link)).or_default();
            if link.starts_with('/')
                && !is_filter
                && !is_file
                && *alike < MOST_ALIKE
                && seen.insert(link.clone())
            {
                *alike += 1;
                waiting.push_back(link);
            }
        }
        found.extend(page.forms);
    }
    let scripted = visitor.scripted.iter().map(|(command, fields)| {
        let key = Control::hidden("_key", &format!("{}.{command}", lorehall::service::now()));
        let control = |(name, value): &(&str, String)| Control {
            kind: if *name == "file" { "file" } else { "hidden" }.into(),
            ..Control::hidden(name, value)
        };
        Form { action: format!("/fn/{command}"), controls: fields.iter().map(control).chain([key]).collect() }
    });
    found.extend(scripted);
    found
}

impl Findings {
    async fn try_all(&mut self, base: &Database, cookies: &str, forms: Vec<Form>) {
        for form in forms {
            if self.untried.contains(form.command()) {
                Box::pin(self.try_one(base, cookies, &form)).await;
            }
        }
    }

    async fn try_one(&mut self, base: &Database, cookies: &str, blank: &Form) {
        let command = blank.command();
        let sender = Sender::on_a_copy_of(base, &self.issuer, cookies).await;
        let before = state(&sender.database).await;
        let mut sent = None;
        for form in sending::ways_to_fill(blank, &self.samples) {
            let reply = sender.send(&form).await;
            if reply.status < 400 {
                sent = Some((form, reply));
                break;
            }
            self.failures.insert(command.to_owned(), sending::alert_in(&reply));
            self.expect_unchanged(&sender, &before, command, "refused").await;
        }
        let Some((form, first)) = sent else { return sender.end().await };
        self.untried.remove(command);

        let after = state(&sender.database).await;
        let second = sender.send(&form).await;
        self.expect_unchanged(&sender, &after, command, "sent again").await;
        if sending::answer_in(&first) != sending::answer_in(&second) {
            self.faults.push(format!("{command}, sent again, answers {}", sending::alert_in(&second)));
        }
        for secret in sending::shown_once_in(&first) {
            let stored = sender.database.holds_in_an_answer(&secret).await;
            assert!(!stored, "{command} stores {secret} in the clear");
        }
        self.refuse_then_race(base, cookies, &form, &before, &after).await;

        let (cookies, next) = sender.follow(&first).await;
        sender.app.db.close().await;
        self.try_all(&sender.database, &cookies, next).await;
        sender.end().await;
    }

    async fn refuse_then_race(
        &mut self,
        base: &Database,
        cookies: &str,
        form: &Form,
        before: &[String],
        once: &[String],
    ) {
        let command = form.command();
        let sender = Sender::on_a_copy_of(base, &self.issuer, cookies).await;
        // Its answer is the last thing that a command writes, so this refuses it after all its other writes.
        sender.refuse_every_answer(true).await;
        let mut refusals = vec![(sender.send(form).await, "refused at its very end".to_owned())];
        if once != before && form.value("_key").is_some() && refusals[0].0.status < 400 {
            self.faults.push(format!("{command} wrote without keeping its answer"));
        }
        let mut texts = form
            .controls
            .iter()
            .enumerate()
            .filter(|(_, control)| control.is_text() && control.name != "code");
        if let Some((index, control)) = texts.next_back() {
            let mut spoiled = form.clone();
            spoiled.controls[index].value = format!("{TYPED} {}", "long ".repeat(50));
            let reply = sender.send(&spoiled).await;
            if reply.status >= 400 && !reply.text.contains(TYPED) {
                self.faults.push(format!("{command}, refused, loses what was typed in {}", control.name));
            }
            refusals.push((reply, format!("with another {}", control.name)));
        }
        if refusals.iter().all(|(reply, _)| reply.status >= 400) {
            self.expect_unchanged(&sender, before, command, &refusals.last().unwrap().1).await;
        }
        sender.refuse_every_answer(false).await;

        let (one, other) = tokio::join!(sender.send(form), sender.send(form));
        if one.status >= 400 || sending::answer_in(&one) != sending::answer_in(&other) {
            let answers = [one, other].map(|reply| sending::alert_in(&reply));
            self.faults.push(format!("{command}, sent twice at once, answers {answers:?}"));
        }
        if rows_by_table(&state(&sender.database).await) != rows_by_table(once) {
            self.faults.push(format!("{command}, sent twice at once, does not do what it does once"));
        }
        sender.end().await;
    }

    async fn expect_unchanged(&mut self, sender: &Sender, before: &[String], command: &str, how: &str) {
        let changed = difference(before, &state(&sender.database).await);
        if !changed.is_empty() {
            self.faults.push(format!("{command}, {how}, changes {changed:#?}"));
        }
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn every_command_acts_once_however_often_it_is_sent_and_changes_nothing_when_refused() {
    let scene::Scene { site, issuer, visitors, samples } = scene::build().await;
    let untried = lorehall::ui::command_paths().into_iter().collect();
    let mut findings = Findings { issuer, samples, untried, failures: BTreeMap::new(), faults: Vec::new() };

    let (app, empty, operator) = scene::empty_site().await;
    let forms = crawl(&Client::new(&app.public_url), &operator).await;
    app.db.close().await;
    findings.try_all(&empty, "", forms).await;

    let mut found = Vec::new();
    for visitor in &visitors {
        found.push(crawl(&site.visitor.with_header("cookie", &visitor.session), visitor).await);
    }
    site.app.db.close().await;
    for (visitor, forms) in visitors.iter().zip(found) {
        findings.try_all(&site.database, &visitor.session, forms).await;
    }
    let untried = findings
        .untried
        .iter()
        .map(|&command| format!("{command} never succeeded: {:?}", findings.failures.get(command)));
    let faults: Vec<_> = findings.faults.iter().cloned().chain(untried).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
