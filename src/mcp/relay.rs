//! `lorehall mcp`: serves standard input and output by passing each request on to a running site.

use anyhow::Context as _;
use rmcp::model::{
    CallToolRequestParams, CallToolResponse, ListResourceTemplatesResult, ListResourcesResult,
    ListToolsResult, PaginatedRequestParams, ReadResourceRequestParams, ReadResourceResponse, ServerConfig,
};
use rmcp::service::RunningService;
use rmcp::transport::streamable_http_client::StreamableHttpClientTransportConfig;
use rmcp::transport::{StreamableHttpClientTransport, stdio};
use rmcp::{ErrorData, RoleClient, ServerHandler, ServiceError, ServiceExt};

use super::Context;

pub async fn relay(site: &str, token: Option<&str>) -> anyhow::Result<()> {
    let http = crate::service::http_client()?;
    let mut config = StreamableHttpClientTransportConfig::with_uri(format!("{site}/mcp"));
    if let Some(token) = token {
        let check = http.get(format!("{site}/api/me")).bearer_auth(token).send().await;
        let is_refused = check.is_ok_and(|answer| answer.status() == reqwest::StatusCode::UNAUTHORIZED);
        anyhow::ensure!(
            !is_refused,
            "{site} does not accept LOREHALL_TOKEN (NOT_AUTHENTICATED); make a new one at {site}/account/tokens"
        );
        config = config.auth_header(token);
    }
    let upstream = ().serve(StreamableHttpClientTransport::with_client(http, config)).await;
    let upstream =
        upstream.with_context(|| format!("no Lorehall answers at {site}; set LOREHALL_PUBLIC_URL"))?;
    Relay(upstream).serve(stdio()).await?.waiting().await?;
    Ok(())
}

struct Relay(RunningService<RoleClient, ()>);

fn passed_on(error: ServiceError) -> ErrorData {
    match error {
        ServiceError::McpError(refusal) => refusal,
        other => ErrorData::internal_error(
            format!("The site is down, or no longer accepts this token: {other}"),
            None,
        ),
    }
}

impl ServerHandler for Relay {
    fn get_info(&self) -> ServerConfig {
        super::about()
    }

    async fn list_tools(
        &self,
        page: Option<PaginatedRequestParams>,
        _: Context,
    ) -> Result<ListToolsResult, ErrorData> {
        self.0.list_tools(page).await.map_err(passed_on)
    }

    async fn call_tool(
        &self,
        call: CallToolRequestParams,
        _: Context,
    ) -> Result<CallToolResponse, ErrorData> {
        self.0.call_tool(call).await.map(Into::into).map_err(passed_on)
    }

    async fn list_resources(
        &self,
        page: Option<PaginatedRequestParams>,
        _: Context,
    ) -> Result<ListResourcesResult, ErrorData> {
        self.0.list_resources(page).await.map_err(passed_on)
    }

    async fn list_resource_templates(
        &self,
        page: Option<PaginatedRequestParams>,
        _: Context,
    ) -> Result<ListResourceTemplatesResult, ErrorData> {
        self.0.list_resource_templates(page).await.map_err(passed_on)
    }

    async fn read_resource(
        &self,
        wanted: ReadResourceRequestParams,
        _: Context,
    ) -> Result<ReadResourceResponse, ErrorData> {
        self.0.read_resource(wanted).await.map(Into::into).map_err(passed_on)
    }
}
