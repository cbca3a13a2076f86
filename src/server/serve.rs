use std::net::SocketAddr;

use anyhow::Context;
use tokio::net::TcpListener;

use super::{Config, assets, jobs, router};
use crate::service::account;

pub async fn serve(config: &Config) -> anyhow::Result<()> {
    let addr = config.addr();
    let listener = TcpListener::bind(addr).await.with_context(|| format!("cannot listen on {addr}"))?;
    let app = config.open(listener.local_addr()?).await?;
    if !assets::has_browser_bundle() {
        tracing::warn!("this build has no stylesheet or browser bundle; scripts/build makes one that has");
    }
    let service = router(app.clone())?.into_make_service_with_connect_info::<SocketAddr>();
    let background = tokio::spawn(jobs::run(app.clone()));

    println!("Lorehall is at {}", app.public_url);
    if let Some(link) = account::first_admin_link(&app).await? {
        println!("The site has no administrator yet. This link creates one, once:\n  {link}");
    }
    axum::serve(listener, service).with_graceful_shutdown(stop_requested()).await?;
    background.abort();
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
