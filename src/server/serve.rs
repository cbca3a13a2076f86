use std::net::SocketAddr;
use std::time::Duration;

use anyhow::Context;
use axum::serve::ListenerExt;
use tokio::net::TcpListener;

use super::{Config, assets, jobs, router};
use crate::service::{account, readership};

/// Open requests have this long to finish once a stop is asked for.
const DRAIN_FOR: Duration = Duration::from_secs(30);

pub async fn serve(config: &Config) -> anyhow::Result<()> {
    let addr = config.addr();
    let listener = TcpListener::bind(addr).await.with_context(|| format!("cannot listen on {addr}"))?;
    let app = config.open(listener.local_addr()?).await?;
    if let Some(missing) = assets::BUILT_WITHOUT {
        tracing::warn!(
            "this was built without {missing}, so it has plain forms, and no editor or live pages; \
             install that, and build Lorehall again"
        );
    }
    let service = router(app.clone())?.into_make_service_with_connect_info::<SocketAddr>();
    let background = tokio::spawn(jobs::run(app.clone()));

    println!("Lorehall is at {}", app.public_url);
    if let Some(link) = account::first_admin_link(&app).await? {
        println!("The site has no administrator yet. This link creates one, once:\n  {link}");
    }
    println!("Its data is in {}", config.place_of_data());

    let listener = listener.tap_io(|connection| drop(connection.set_nodelay(true)));
    let db = app.db.clone();
    let serving = axum::serve(listener, service).with_graceful_shutdown(async move {
        stop_requested().await;
        db.end_signals();
    });
    let patience = async {
        stop_requested().await;
        tokio::time::sleep(DRAIN_FOR).await;
    };
    tokio::select! {
        served = serving.into_future() => served?,
        () = patience => tracing::warn!("stopping with requests still open"),
    }
    background.abort();
    let _ = readership::store_reads(&app).await;
    app.db.close().await;
    Ok(())
}

async fn stop_requested() {
    #[cfg(unix)]
    if let Ok(mut terminate) = tokio::signal::unix::signal(tokio::signal::unix::SignalKind::terminate()) {
        tokio::select! {
            _ = terminate.recv() => return,
            _ = tokio::signal::ctrl_c() => return,
        }
    }
    let _ = tokio::signal::ctrl_c().await;
}
