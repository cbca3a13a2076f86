//! A program written against the release at commit 2a76a96: what its tests call and construct, then the names that have
//! since changed. It is compiled and never run. Never edit it to make it compile; mend the library.
#![allow(deprecated, unused_imports, clippy::unwrap_used)]

use std::collections::HashMap;
use std::net::{IpAddr, SocketAddr};
use std::path::Path;
use std::time::Duration;

use lorehall::content::exchange::{MOST_BYTES, Packer};
use lorehall::content::secret;
use lorehall::domain::{
    Action, Error, Item, ItemId, ItemRole, ItemType, Limits, Named, Outline, Request, SiteRole, Track, UserId,
};
use lorehall::service::account::{self, Credential, NewAccount, two_step};
use lorehall::service::automated::{Critic, run_next};
use lorehall::service::mail::{self, Mailer};
use lorehall::service::{App, DAY, HOUR, MINUTE, admin, item, now, publishing, readership, reading, scripts};
use lorehall::store::backup::TABLES;
use lorehall::store::grants::{self, Accessor};
use lorehall::store::listing::{Listing, Order, Scope};
use lorehall::store::revisions::{self, Revision};
use lorehall::store::users::{self, User};
use lorehall::store::{Db, access, guilds, items, parents};

pub async fn serve(folder: &Path, listener: tokio::net::TcpListener) -> App {
    let url: String = Db::sqlite_url(&folder.join("site.db")).unwrap();
    let mut app = App {
        db: Db::open(&url).await.unwrap(),
        public_url: url.clone().into(),
        rate_limits: true,
        image_megabytes: 200,
        mailer: Mailer::new("hall@example.org", None, folder.join("outbox")).unwrap().into(),
        backup_dir: folder.join("backups").into(),
        critic: None,
        provider: None,
        sandbox: Default::default(),
        memory: Default::default(),
        uses_caches: true,
        trusted_proxies: [].into(),
        metrics_token: None,
        program: folder.into(),
    };
    let mut critic = Critic::new(&url, "model".to_owned(), Some("key".to_owned())).unwrap();
    critic.patience = Duration::from_secs(3);
    app.critic = Some(critic.into());
    app.mailer = Mailer::new("hall@example.org", Some(&url), "unused".into()).unwrap().into();
    app.metrics_token = Some("token".into());
    app.trusted_proxies = ["127.0.0.0/8".parse().unwrap()].into();

    let router = lorehall::server::router(app.clone()).unwrap();
    let service = router.into_make_service_with_connect_info::<SocketAddr>();
    tokio::spawn(async { axum::serve(listener, service).await });
    let _: Vec<String> = lorehall::server::route_paths();
    App { db: Db::open(&url).await.unwrap(), ..app.clone() }
}

pub async fn accounts(app: &App, client: IpAddr) {
    let new = NewAccount {
        username: "ana".to_owned(),
        name: String::new(),
        email: "ana@example.org".to_owned(),
        password: "forty lanterns".to_owned(),
        role: SiteRole::Writer,
    };
    let user = account::add_user(app, new).await.unwrap();
    let signed_in = account::start_login(app, user, Credential::Token).await.unwrap();
    let _: [String; 2] = [signed_in.secret, signed_in.user.id.0];
    let entry = account::sign_in(app, "ana", "forty lanterns", client, Credential::Token).await;
    if let Ok(account::Entry::Done(signed_in)) = entry {
        reading::figures(app, &signed_in.user.actor(), Some(SiteRole::BookManager)).await.unwrap();
    }
    let _: Result<Option<String>, Error> = account::first_admin_link(app).await;
    let _: String = two_step::address("secret", "Site", "ana").unwrap();
    let _: bool = lorehall::service::pace(app, None, client, true).is_ok();
}

pub async fn jobs(app: &App) {
    let _: [Result<bool, Error>; 7] = [
        admin::back_up_if_due(app, now() + DAY).await,
        mail::deliver_due(app, now() + MINUTE).await,
        mail::mail_notifications(app).await,
        publishing::release_due(app, now() + HOUR).await,
        publishing::tell_followers(app).await,
        run_next(app, now()).await,
        scripts::compile_next(app).await,
    ];
    assert_eq!(item::purge_trash(app, i64::MAX).await.unwrap(), 1);
    item::remove_abandoned(app, now()).await.unwrap();
    item::room::settle_abandoned(app, now()).await.unwrap();
    readership::store_reads(app).await.unwrap();
    assert_eq!(app.db.generation().await.unwrap(), 1);
    assert_eq!(app.db.queries_run(), 1);
    let app = app.clone();
    tokio::spawn(async move { run_next(&app, now()).await });
}

pub async fn store(db: &Db) {
    let user = User {
        id: UserId(secret::id()),
        username: "ana".to_owned(),
        name: String::new(),
        email: "ana@example.org".to_owned(),
        role: SiteRole::Writer,
        chosen_language: None,
        browser_language: None,
        suspended: false,
        consent_at: None,
        is_consent_withdrawn: false,
        approved_name: None,
        guardian_email: None,
        limits: Limits::default(),
        created_at: 0,
    };
    let (id, guild) = (ItemId(secret::id()), secret::id());
    let mut tx = db.write().await.unwrap();
    users::add(&mut tx, &user, "").await.unwrap();
    guilds::save(&mut tx, &guild, "Guild", 0).await.unwrap();
    guilds::invite(&mut tx, &guild, &user.id).await.unwrap();
    guilds::admit(&mut tx, &guild, &user.id, false, 0).await.unwrap();

    let outline = Outline { world_id: None, other_worlds: vec![], container_id: None, ..Outline::default() };
    let mut item = Item::new(id.clone(), ItemType::Location, user.owner(), outline.world_id.clone(), 0);
    (item.creator_id, item.restricted) = (user.id.clone(), true);
    item.submit(Request { id: secret::id(), track: Track::Open, note: None, at: 0 });
    item.publish(0);
    item.trash(&user.id, None, 0);
    items::save(&mut tx, &item).await.unwrap();
    parents::set_working(&mut tx, &item.id, &outline).await.unwrap();
    let revision = Revision { number: 1, version: 1, author_id: user.id.clone(), created_at: 0, outline };
    revisions::add(&mut tx, &id, &revision).await.unwrap();
    for accessor in [Accessor::Guild(guild), Accessor::User(user.id.clone())] {
        grants::set(&mut tx, &id, &accessor, Some(ItemRole::Owner), 0).await.unwrap();
    }
    tx.commit().await.unwrap();

    let (mut conn, actor) = (db.read().await.unwrap(), user.actor());
    let graphs: HashMap<UserId, _> = access::ancestry(&mut conn, &id).await.unwrap().graphs();
    let graph = access::graph(&mut conn, &actor, &[&id]).await.unwrap();
    let _: [Option<ItemRole>; 2] = [graph.role(&id), graphs[&actor.id].role(&id)];
    let _: Vec<usize> = graph.sources(&id).iter().map(|source| source.path.len()).collect();
    let listing =
        Listing { among: Some(vec![&id]), ..Listing::of(Scope::VisibleTo(Some(&actor)), Order::Created) };
    assert!(listing.ids(&mut conn).await.unwrap().contains(&id));
}

pub fn values() -> Vec<u8> {
    use lorehall::domain::SiteRole::*;

    let _: Vec<&str> =
        [Writer, Teacher, Learner, Institution, StoryManager, BookManager, ContentAdmin, Admin]
            .iter()
            .chain(SiteRole::ALL)
            .map(|role| role.name())
            .chain(ItemRole::ALL.iter().map(|role| role.name()))
            .chain(TABLES)
            .collect();
    for action in Action::all() {
        let _: &str = match action {
            Action::Read | Action::Edit | Action::ChangeWorld | Action::Rearrange | Action::Delete => "",
            Action::Comment | Action::Grant | Action::Transfer | Action::Assign => "",
            Action::RequestAiReview | Action::Report | Action::Fork => "",
            Action::Review(step) => step.name(),
            other => other.name(),
        };
    }
    let _: [String; 2] = ["one", "two"].map(secret::digest);
    let _: [String; 2] = [secret::digest(&vec![b' '; MOST_BYTES]), lorehall::i18n::rfc3339(now())];
    let mut zip = Packer::default();
    zip.add("Mill.md", b"Stone.").unwrap();
    zip.finish().unwrap()
}

pub async fn writing(app: &App, user: &User) {
    let changes = item::Changes { title: Some("Brynn".to_owned()), ..Default::default() };
    let _: bool = changes.touches_text();
    let made = item::create(app, &user.actor(), ItemType::World, changes.clone()).await.unwrap();
    item::save(app, &user.actor(), made.id(), changes).await.unwrap();
}

mod names_that_have_changed {
    use lorehall::content::ink::Survey;
    use lorehall::content::weave::join;
    use lorehall::domain::FlawKind::Damaged;
    use lorehall::domain::Relation::Home;
    use lorehall::domain::Step::Approve;
    use lorehall::domain::{Flaw, Guise, Item, Piece, Tie};
    use lorehall::service::admin::Deed::ItemCreate;
    use lorehall::service::habits::{DeskPlace, set_goals};
    use lorehall::service::item::{Held, Rival, rival};
    use lorehall::service::live::Happening::Typed;
    use lorehall::service::moderation::Complaint;
    use lorehall::service::publishing::Fate::New;
    use lorehall::service::readership::{Regard, regard};
    use lorehall::service::reading::Web;
    use lorehall::service::secrets::{Confidant, Keeping, keeping};
    use lorehall::store::classes::{end_lapsed_sight, give_sight};
    use lorehall::store::out_of_sight::hide;
    use lorehall::store::outbox::Letter;
    use lorehall::store::subjects::Changes;
    use lorehall::store::{Db, Tx, habits};

    const _: () = {
        let _ = (Db::write_unseen, Tx::seen, Tx::seen_in, Tx::has_had_its_turn);
        let _ = (Item::revise_unseen, lorehall::i18n::Locale::flaw);
    };
}
