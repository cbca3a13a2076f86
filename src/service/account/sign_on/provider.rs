//! An OpenID provider: the code flow, with PKCE, state and nonce. Its metadata and keys are fetched for each
//! sign-in, so a rotated key counts at once, and a provider that is down at start-up stops nothing.

use std::io;
use std::time::Duration;

use anyhow::{Context, ensure};
use openidconnect::core::{
    CoreAuthPrompt, CoreAuthenticationFlow, CoreClient, CoreClientAuthMethod, CoreProviderMetadata,
    CoreUserInfoClaims,
};
use openidconnect::{
    AccessTokenHash, AsyncHttpClient, AuthType, AuthorizationCode, ClientId, ClientSecret, CsrfToken,
    EndpointMaybeSet, EndpointNotSet, EndpointSet, HttpRequest, HttpResponse, IssuerUrl, Nonce,
    OAuth2TokenResponse, PkceCodeChallenge, PkceCodeVerifier, RedirectUrl, RequestTokenError, Scope,
    TokenResponse,
};
use serde::{Deserialize, Serialize};

use crate::content::secret;
use crate::domain::{Email, Error, NotAllowed, Result, WrongState};
use crate::service::http_client;

pub const CALLBACK: &str = "/login/sso/callback";
const PATIENCE: Duration = Duration::from_secs(8);
const MOST_BYTES: usize = 1 << 20;

type Client = CoreClient<
    EndpointSet,
    EndpointNotSet,
    EndpointNotSet,
    EndpointNotSet,
    EndpointMaybeSet,
    EndpointMaybeSet,
>;

pub struct Provider {
    issuer: IssuerUrl,
    client_id: ClientId,
    client_secret: Option<ClientSecret>,
    callback: RedirectUrl,
    http: reqwest::Client,
}

/// Only this site knows these values, which belong to one sign-in attempt.
#[derive(Serialize, Deserialize)]
pub(super) struct Secrets {
    nonce: String,
    verifier: String,
}

pub(super) struct Identity {
    pub subject: String,
    pub name: String,
    /// This is set only if the provider has verified the address.
    pub email: Option<Email>,
}

impl Secrets {
    pub fn new() -> Self {
        Self { nonce: secret::token(), verifier: secret::token() + &secret::id() }
    }
}

impl Provider {
    pub fn new(
        issuer: &str,
        client_id: &str,
        client_secret: Option<&str>,
        public_url: &str,
    ) -> anyhow::Result<Self> {
        let issuer = IssuerUrl::new(issuer.to_owned()).context("LOREHALL_OIDC_ISSUER must be an address")?;
        let is_local = matches!(issuer.url().host_str(), Some("localhost" | "127.0.0.1" | "[::1]"));
        ensure!(
            issuer.url().scheme() == "https" || is_local,
            "LOREHALL_OIDC_ISSUER must begin with https://"
        );
        Ok(Self {
            issuer,
            client_id: ClientId::new(client_id.to_owned()),
            client_secret: client_secret.map(|secret| ClientSecret::new(secret.to_owned())),
            callback: RedirectUrl::new(format!("{public_url}{CALLBACK}"))?,
            http: http_client()?,
        })
    }

    pub fn issuer(&self) -> &str {
        &self.issuer
    }

    pub fn host(&self) -> &str {
        self.issuer.url().host_str().unwrap_or_default()
    }

    /// Returns the URL to send the browser to. With `asks_again`, the provider ignores any session that it already has.
    pub(super) async fn address(&self, state: &str, secrets: &Secrets, asks_again: bool) -> Result<String> {
        let (client, state, nonce) =
            (self.discover().await?, CsrfToken::new(state.to_owned()), Nonce::new(secrets.nonce.clone()));
        let challenge =
            PkceCodeChallenge::from_code_verifier_sha256(&PkceCodeVerifier::new(secrets.verifier.clone()));
        let request = client
            .authorize_url(CoreAuthenticationFlow::AuthorizationCode, || state, || nonce)
            .add_scopes(["email", "profile"].map(|scope| Scope::new(scope.to_owned())))
            .set_pkce_challenge(challenge);
        Ok(if asks_again { request.add_prompt(CoreAuthPrompt::Login) } else { request }.url().0.into())
    }

    pub(super) async fn identify(&self, code: &str, secrets: Secrets) -> Result<Identity> {
        let client = self.discover().await?;
        let exchange = client.exchange_code(AuthorizationCode::new(code.to_owned())).map_err(down)?;
        let tokens = match exchange
            .set_pkce_verifier(PkceCodeVerifier::new(secrets.verifier))
            .request_async(self)
            .await
        {
            Err(RequestTokenError::Request(error)) => return Err(down(error)),
            answer => answer.map_err(bad_token)?,
        };
        let (id_token, verifier) =
            (tokens.id_token().ok_or_else(|| bad_token("there is none"))?, client.id_token_verifier());
        let claims = id_token.claims(&verifier, &Nonce::new(secrets.nonce)).map_err(bad_token)?;
        if let Some(expected) = claims.access_token_hash() {
            let (algorithm, key) = (
                id_token.signing_alg().map_err(bad_token)?,
                id_token.signing_key(&verifier).map_err(bad_token)?,
            );
            if AccessTokenHash::from_token(tokens.access_token(), algorithm, key).map_err(bad_token)?
                != *expected
            {
                return Err(bad_token("it belongs to another access token"));
            }
        }
        if claims.subject().is_empty()
            || claims.authorized_party().is_some_and(|party| *party != self.client_id)
        {
            return Err(bad_token("it names nobody, or was issued to another client"));
        }
        // Many providers give a name and an address only when asked.
        let asked = client.user_info(tokens.access_token().clone(), Some(claims.subject().clone()));
        let more: Option<CoreUserInfoClaims> = match asked.ok().filter(|_| claims.email().is_none()) {
            Some(request) => request.request_async(self).await.ok(),
            None => None,
        };
        let (email, is_verified) = more
            .as_ref()
            .map_or((claims.email(), claims.email_verified()), |more| (more.email(), more.email_verified()));
        let name =
            claims.name().or(more.as_ref().and_then(|more| more.name())).and_then(|name| name.get(None));
        Ok(Identity {
            subject: claims.subject().to_string(),
            name: name.map(|name| name.to_string()).unwrap_or_default(),
            email: email.filter(|_| is_verified == Some(true)).and_then(|email| Email::parse(email).ok()),
        })
    }

    async fn discover(&self) -> Result<Client> {
        let metadata = CoreProviderMetadata::discover_async(self.issuer.clone(), self).await.map_err(down)?;
        let takes_basic = metadata
            .token_endpoint_auth_methods_supported()
            .is_none_or(|ways| ways.contains(&CoreClientAuthMethod::ClientSecretBasic));
        Ok(CoreClient::from_provider_metadata(metadata, self.client_id.clone(), self.client_secret.clone())
            .set_auth_type(if takes_basic { AuthType::BasicAuth } else { AuthType::RequestBody })
            .set_redirect_uri(self.callback.clone()))
    }

    async fn send(&self, request: HttpRequest) -> io::Result<HttpResponse> {
        let mut request = reqwest::Request::try_from(request).map_err(io::Error::other)?;
        *request.timeout_mut() = Some(PATIENCE);
        let mut response =
            self.http.execute(request).await.and_then(without_server_error).map_err(io::Error::other)?;
        let mut answer = HttpResponse::default();
        (*answer.status_mut(), *answer.headers_mut()) = (response.status(), response.headers().clone());
        while let Some(chunk) = response.chunk().await.map_err(io::Error::other)? {
            answer.body_mut().extend(chunk);
            if answer.body().len() > MOST_BYTES {
                return Err(io::Error::other("its answer is too large"));
            }
        }
        Ok(answer)
    }
}

impl<'c> AsyncHttpClient<'c> for Provider {
    type Error = io::Error;
    type Future = futures_util::future::BoxFuture<'c, io::Result<HttpResponse>>;

    fn call(&'c self, request: HttpRequest) -> Self::Future {
        Box::pin(self.send(request))
    }
}

fn without_server_error(response: reqwest::Response) -> reqwest::Result<reqwest::Response> {
    if response.status().is_server_error() { response.error_for_status() } else { Ok(response) }
}

fn down(cause: impl std::error::Error + 'static) -> Error {
    let causes = std::iter::successors(Some(&cause as &dyn std::error::Error), |error| error.source());
    tracing::warn!(
        cause = Vec::from_iter(causes.map(ToString::to_string)).join(": "),
        "the sign-on provider cannot be used"
    );
    WrongState::ProviderDown.into()
}

fn bad_token(cause: impl std::fmt::Display) -> Error {
    tracing::warn!(%cause, "an ID token was refused");
    NotAllowed::BadIdToken.into()
}
