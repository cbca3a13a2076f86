use std::net::SocketAddr;
use std::sync::atomic::{AtomicUsize, Ordering};

use lorehall::content::secret;
use lorehall::domain::Named;
use lorehall::service::App;
use lorehall::service::account::{self, Credential, NewAccount};
use lorehall::service::mail::Mailer;
use lorehall::store::Db;
use sqlx::{AnyConnection, AssertSqlSafe, Connection, Row};
use tempfile::TempDir;
use tokio::net::TcpListener;

use super::*;

pub struct Database {
    pub url: String,
    pub folder: TempDir,
}

impl Database {
    /// SQLite, whichever database the tests are on.
    pub fn sqlite() -> Self {
        sqlx::any::install_default_drivers();
        let folder = TempDir::new().unwrap();
        Self { url: Db::sqlite_url(&folder.path().join("a site #1.db")).unwrap(), folder }
    }

    pub async fn fresh() -> Self {
        sqlx::any::install_default_drivers();
        let Ok(server) = std::env::var("LOREHALL_TEST_POSTGRES") else { return Self::sqlite() };
        let folder = TempDir::new().unwrap();
        let name = format!("test_{}", secret::id());
        on_the_server(format!("CREATE DATABASE {name}")).await;
        Self { url: format!("{}/{name}", server.rsplit_once('/').unwrap().0), folder }
    }

    /// On PostgreSQL nothing may be connected to it.
    pub async fn copy(&self) -> Self {
        let folder = TempDir::new().unwrap();
        let Some((server, name)) = self.url.rsplit_once('/').filter(|_| self.url.starts_with("postgres"))
        else {
            let file = folder.path().join("copy.db");
            self.query(&format!("VACUUM INTO '{}'", file.display())).await;
            return Self { url: Db::sqlite_url(&file).unwrap(), folder };
        };
        let copy = format!("test_{}", secret::id());
        on_the_server(format!("CREATE DATABASE {copy} TEMPLATE {name}")).await;
        Self { url: format!("{server}/{copy}"), folder }
    }

    /// For a test that makes many.
    pub async fn remove(self) {
        if let Some((_, name)) = self.url.rsplit_once('/').filter(|_| self.url.starts_with("postgres")) {
            on_the_server(format!("DROP DATABASE {name} WITH (FORCE)")).await;
        }
    }

    /// The rows of these tables, each after its table's name.
    pub async fn rows(&self, tables: impl IntoIterator<Item = &str>) -> Vec<String> {
        let mut conn = AnyConnection::connect(&self.url).await.unwrap();
        let mut rows = Vec::new();
        for table in tables {
            let found = rows_of(&mut conn, &format!("SELECT * FROM {table}")).await;
            rows.extend(found.iter().map(|row| format!("{table} {row}")));
        }
        conn.close().await.unwrap();
        rows.sort();
        rows
    }

    /// Every row as text.
    pub async fn query(&self, sql: &str) -> Vec<String> {
        rows_of(&mut AnyConnection::connect(&self.url).await.unwrap(), sql).await
    }
}

async fn on_the_server(statement: String) {
    let mut conn = AnyConnection::connect(&std::env::var("LOREHALL_TEST_POSTGRES").unwrap()).await.unwrap();
    sqlx::raw_sql(AssertSqlSafe(statement)).execute(&mut conn).await.unwrap();
}

async fn rows_of(conn: &mut AnyConnection, sql: &str) -> Vec<String> {
    let rows = sqlx::query(AssertSqlSafe(sql.to_owned())).fetch_all(conn).await.unwrap();
    let cell = |row: &sqlx::any::AnyRow, index| {
        let number = || row.get::<Option<i64>, _>(index).map(|number| number.to_string());
        let bytes = || row.try_get::<Vec<u8>, _>(index).ok().map(|bytes| secret::digest(&bytes));
        row.try_get::<Option<String>, _>(index)
            .unwrap_or_else(|_| bytes().or_else(number))
            .unwrap_or_default()
    };
    rows.iter()
        .map(|row| (0..row.len()).map(|index| cell(row, index)).collect::<Vec<_>>().join("|"))
        .collect()
}

pub struct Site {
    pub app: App,
    pub database: Database,
    pub visitor: Client,
    pub admin: Person,
    people: AtomicUsize,
}

impl Site {
    pub async fn start() -> Self {
        Self::start_with(|_| {}).await
    }

    /// No background job runs: a test calls those itself.
    pub async fn start_with(adjust: impl FnOnce(&mut App)) -> Self {
        let database = Database::fresh().await;
        let app = node(&database, adjust).await;
        let admin = sign_up(&app, "admin", Admin).await;
        Self { visitor: Client::new(&app.public_url), app, database, admin, people: AtomicUsize::new(1) }
    }

    /// With no accounts.
    pub async fn serve() -> (App, Database) {
        let database = Database::fresh().await;
        (node(&database, |_| {}).await, database)
    }

    /// The address of another server on the same database.
    pub async fn second_node(&self) -> String {
        node(&self.database, |_| {}).await.public_url.to_string()
    }

    /// The same, for calling its jobs.
    pub async fn second_app(&self) -> App {
        App { db: Db::open(&self.database.url).await.unwrap(), ..self.app.clone() }
    }

    pub async fn person(&self, role: SiteRole) -> Person {
        let username =
            format!("{}{}", role.name().to_lowercase(), self.people.fetch_add(1, Ordering::Relaxed));
        sign_up(&self.app, &username, role).await
    }

    pub async fn writers<const N: usize>(&self) -> [Person; N] {
        let writers = futures::future::join_all((0..N).map(|_| self.person(Writer))).await;
        writers.try_into().ok().unwrap()
    }
    /// A writer whom no quota hinders.
    pub async fn prolific_writer(&self) -> Person {
        let writer = self.person(Writer).await;
        let limits = ["worlds", "stories", "npcs"]
            .map(|kind| ["private", "public"].map(|side| (format!("{side}_{kind}_limit"), json!(1000))));
        self.set_user(&writer, json!({ "quota": Value::from_iter(limits.concat()) })).await;
        writer
    }

    pub async fn set_user(&self, person: &Person, changes: Value) {
        self.admin.put(&format!("/api/admin/users/{}", person.id), changes).await.ok();
    }

    pub async fn set(&self, settings: Value) {
        self.admin.put("/api/admin/settings", settings).await.ok();
    }

    pub async fn publish(&self, owner: &Person, item: &Value) -> Value {
        let requested = owner.act(item, "request-publish").await.ok();
        self.admin.review(&requested, "approve").await.ok();
        owner.fetch(item).await.ok()
    }

    pub async fn public_world(&self, owner: &Person, name: &str) -> Value {
        self.publish(owner, &owner.world(name).await).await
    }

    pub async fn public_story(&self, owner: &Person, world: &Value, title: &str) -> Value {
        self.publish(owner, &owner.story(world, title).await).await
    }

    pub async fn submitted_story(&self, owner: &Person) -> Value {
        let world = self.public_world(owner, "Brynn").await;
        owner.act(&owner.story(&world, "Tide").await, "request-publish").await.ok()
    }

    /// The address, on this site, in the newest letter to someone.
    pub async fn link_mailed_to(&self, email: &str) -> String {
        let letters = self
            .database
            .query(&format!("SELECT body FROM outbox WHERE recipient = '{email}' ORDER BY created_at DESC"))
            .await;
        letters[0]
            .split_whitespace()
            .find_map(|word| word.strip_prefix(&*self.app.public_url))
            .unwrap()
            .to_owned()
    }
    /// PostgreSQL delivers a signal a moment after its commit, and in order. So this waits for one of its own.
    pub async fn hear_all_signals(&self) {
        let last = self.person(SiteRole::Writer).await.browser().await;
        let mut stream = last.stream().await;
        last.form("/logout", &[]).await;
        while stream.event().await.is_some() {}
    }

    /// Purges what this person has in the trash, as if thirty days had passed for them alone.
    pub async fn purge_trash_of(&self, owner: &Person) -> usize {
        self.database
            .query(&format!(
                "UPDATE items SET trashed_at = 1 WHERE trashed_at IS NOT NULL AND owner_id = '{}'",
                owner.id
            ))
            .await;
        lorehall::service::item::purge_trash(&self.app, lorehall::service::now()).await.unwrap()
    }

    pub async fn catalog(&self) -> Vec<Value> {
        column(&self.visitor.get("/api/catalog?limit=100").await.ok(), "id")
    }

    /// The counts that are kept are those that counting gives.
    pub async fn assert_catalog_is_counted(&self) {
        let counted = "SELECT f.facet, i.type, COUNT(*) FROM items i JOIN facets f ON f.item_id = i.id
            WHERE f.live = 1 AND i.is_public = 1 AND i.dependency_invalid = 0 AND i.awaits_first_chapter = 0
            GROUP BY 1, 2 ORDER BY 1, 2";
        assert_eq!(
            self.database.query("SELECT * FROM catalog_counts ORDER BY 1, 2").await,
            self.database.query(counted).await
        );
        let open = "SELECT stage, track, COALESCE(assignee_id, ''), COUNT(*) FROM submissions WHERE closed_at IS NULL GROUP BY 1, 2, 3 ORDER BY 1, 2, 3";
        assert_eq!(
            self.database.query("SELECT * FROM desk_counts WHERE submissions <> 0 ORDER BY 1, 2, 3").await,
            self.database.query(open).await
        );
    }

    pub async fn telemetry(&self, event: &str) -> Vec<Value> {
        let list = self.admin.get(&format!("/api/admin/telemetry?event={event}")).await.ok();
        list["items"].as_array().unwrap().clone()
    }

    /// Everything that a refusal must leave as it was.
    pub async fn state(&self) -> Vec<String> {
        let tables = "users settings items versions revisions submissions decisions grants item_parents guild_members transfers share_links comments ai_reviews reports audit notifications outbox games turns mentions responses kudos blocks assignments pieces";
        self.database.rows(tables.split(' ')).await
    }

    /// Asserts that a call is refused with `code` and changes nothing, and answers its message.
    pub async fn refuses(&self, code: &str, call: impl Future<Output = Reply>) -> String {
        let before = self.state().await;
        let message = call.await.refused(code);
        assert_eq!(self.state().await, before, "a refusal changed something");
        message
    }
}

async fn sign_up(app: &App, username: &str, role: SiteRole) -> Person {
    let email = format!("{username}@example.org");
    let new = NewAccount {
        username: username.to_owned(),
        name: String::new(),
        email,
        password: PASSWORD.to_owned(),
        role,
    };
    let user = account::add_user(app, new).await.unwrap();
    let signed_in = account::start_login(app, user, Credential::Token).await.unwrap();
    let client =
        Client::new(&app.public_url).with_header("authorization", &format!("Bearer {}", signed_in.secret));
    Person { id: signed_in.user.id.0, username: username.to_owned(), client }
}

pub async fn node(database: &Database, adjust: impl FnOnce(&mut App)) -> App {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let public_url = format!("http://{}", listener.local_addr().unwrap()).into();
    let mut app = App {
        db: Db::open(&database.url).await.unwrap(),
        public_url,
        rate_limits: true,
        image_megabytes: 200,
        mailer: Mailer::new("hall@example.org", None, database.folder.path().join("outbox")).unwrap().into(),
        backup_dir: database.folder.path().join("backups").into(),
        critic: None,
        provider: None,
        sandbox: Default::default(),
        memory: Default::default(),
        uses_caches: true,
        trusted_proxies: [].into(),
        metrics_token: None,
        program: std::path::Path::new(env!("CARGO_BIN_EXE_lorehall")).into(),
    };
    adjust(&mut app);
    let service =
        lorehall::server::router(app.clone()).unwrap().into_make_service_with_connect_info::<SocketAddr>();
    tokio::spawn(async { axum::serve(listener, service).await });
    app
}
