use std::io::{BufRead, IsTerminal};
use std::path::PathBuf;

use anyhow::{Context, bail};
use clap::{Parser, Subcommand};

use super::config::given;
use super::{Config, assets, backup, children, demo, observe, serve};
use crate::domain::{Error, Named, SiteRole};
use crate::mcp;
use crate::service::App;
use crate::service::account::{self, NewAccount};

#[derive(Parser)]
#[command(version, about)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    config: Config,
}

#[derive(Subcommand)]
enum Command {
    /// Migrate the database, then serve the site
    Serve,
    /// Manage accounts
    #[command(subcommand)]
    User(UserCommand),
    /// Fill an empty site with sample worlds and one account for each role
    Demo {
        /// Do nothing, instead of failing, if the site has accounts
        #[arg(long)]
        if_empty: bool,
    },
    /// Write the whole site, with its images, to a new file; the site can go on serving
    Backup { file: PathBuf },
    /// Fill an empty site, on either database, from a backup
    Restore { file: PathBuf },
    /// Serve MCP on standard input and output, against the site at --public-url
    Mcp {
        /// A personal token, from the site's account page
        #[arg(long, env = "LOREHALL_TOKEN", hide_env_values = true)]
        token: Option<String>,
    },
    /// The child process of an automated review: a job on standard input, a line of JSON for each piece out
    #[command(hide = true)]
    Proofread,
    /// The child process that runs ink
    #[command(hide = true)]
    Ink {
        #[arg(default_value_t = crate::content::ink::USUAL_MEGABYTES)]
        megabytes: usize,
    },
}

#[derive(Subcommand)]
enum UserCommand {
    /// Create an account; the password comes on standard input
    Add {
        name: String,
        #[arg(long)]
        email: String,
        #[arg(long, default_value = "WRITER", value_parser = parse_role)]
        role: SiteRole,
    },
    /// Set a new password, from standard input, turn two-step sign-in off, and sign the account out everywhere
    ResetPassword { name: String },
}

pub fn run() -> anyhow::Result<()> {
    // cargo-leptos starts the server without a command.
    let is_bare = assets::leptos_site().is_some() && std::env::args_os().len() == 1;
    match Cli::parse_from(std::env::args_os().chain(is_bare.then(|| "serve".into()))) {
        Cli { command: Command::Proofread, .. } => children::proofread(),
        Cli { command: Command::Ink { megabytes }, .. } => children::run_ink(megabytes),
        cli => tokio::runtime::Runtime::new()?.block_on(run_command(cli)),
    }
}

async fn run_command(Cli { command, config }: Cli) -> anyhow::Result<()> {
    observe::start_logging(config.log_format);
    assets::load_site_options()?;
    match command {
        Command::User(command) => with_app(&config, async |app| manage_user(app, command).await).await,
        Command::Demo { if_empty } => {
            with_app(&config, async |app| fill_demo(&config, app, if_empty).await).await
        }
        Command::Backup { file } => backup::write(&config, &file).await,
        Command::Restore { file } => backup::restore(&config, &file).await,
        Command::Mcp { token } => mcp::relay(&config.public_url(config.addr())?, given(&token)).await,
        _ => serve::serve(&config).await,
    }
}

async fn with_app(config: &Config, work: impl AsyncFnOnce(&App) -> anyhow::Result<()>) -> anyhow::Result<()> {
    let app = config.open(config.addr()).await?;
    let outcome = work(&app).await;
    app.db.close().await;
    outcome
}

async fn manage_user(app: &App, command: UserCommand) -> anyhow::Result<()> {
    match command {
        UserCommand::Add { name, email, role } => {
            let new =
                NewAccount { username: name, name: String::new(), email, password: read_password()?, role };
            let user = account::add_user(app, new).await?;
            println!("Created {} as {}.", user.username, user.role.name());
        }
        UserCommand::ResetPassword { name } => {
            match account::reset_password(app, &name, &read_password()?).await {
                Ok(()) => println!("Changed the password of {name}, and signed the account out everywhere."),
                Err(Error::NotFound) => bail!("there is no account named {name}"),
                Err(error) => return Err(error.into()),
            }
        }
    }
    Ok(())
}

async fn fill_demo(config: &Config, app: &App, if_empty: bool) -> anyhow::Result<()> {
    let Some(accounts) = demo::fill_whole(app, &config.database_url()?).await? else {
        if !if_empty {
            bail!("this site already has accounts; the demo only fills an empty one");
        }
        println!("This site already has accounts, so the demo was not added.");
        return Ok(());
    };
    println!("The demo is ready. These passwords are shown only now:\n");
    for (user, password) in accounts {
        println!("  {:<14} {:<14} {password}", user.role.name(), user.username);
    }
    println!();
    Ok(())
}

fn parse_role(name: &str) -> Result<SiteRole, String> {
    SiteRole::parse(name).ok_or_else(|| format!("the roles are {}", SiteRole::names()))
}

fn read_password() -> anyhow::Result<String> {
    if std::io::stdin().is_terminal() {
        return rpassword::prompt_password("Password: ").context("cannot read the password");
    }
    let mut line = String::new();
    std::io::stdin().lock().read_line(&mut line).context("cannot read the password from standard input")?;
    Ok(line.trim_end_matches(['\r', '\n']).to_owned())
}
