import { createSign, generateKeyPairSync, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

import OidcProvider from "oidc-provider";

const encoded = (part) => Buffer.from(JSON.stringify(part)).toString("base64url");

export const newKey = () => ({
  kid: randomUUID(),
  key: generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey,
});

/** npm's `oidc-provider` on loopback. Whoever types a name there is signed in as `NAME@example.org`. */
export class Provider {
  /** What to change in each ID token before it is signed again: `header`, `claims`, `key` or `signature`. */
  forgery;
  /** Claims beyond the usual ones. */
  claims = {};
  server = createServer((request, response) => this.answer(request, response));

  async serve(site) {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    this.issuer = `http://127.0.0.1:${this.server.address().port}`;
    this.callback = `${site.url}/login/sso/callback`;
    this.rotateKey();
    Object.assign(site.env, {
      LOREHALL_OIDC_ISSUER: this.issuer,
      LOREHALL_OIDC_CLIENT_ID: "hall",
      LOREHALL_OIDC_CLIENT_SECRET: "shared secret",
      RUST_LOG: "error",
    });
    await site.restart();
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
  }

  rotateKey() {
    this.signing = newKey();
    const provider = new OidcProvider(this.issuer, {
      clients: [{ client_id: "hall", client_secret: "shared secret", redirect_uris: [this.callback] }],
      jwks: { keys: [{ ...this.signing.key.export({ format: "jwk" }), kid: this.signing.kid }] },
      pkce: { required: () => true },
      claims: { email: ["email", "email_verified"], profile: ["name", "role"] },
      cookies: { keys: ["not a secret"] },
      features: { devInteractions: { enabled: false } },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      findAccount: (_, sub) => ({
        accountId: sub,
        claims: () => ({ sub, name: sub, email: `${sub}@example.org`, email_verified: true, ...this.claims }),
      }),
    });
    provider.use(async (context, next) => {
      await next();
      if (this.forgery && context.body?.id_token) context.body.id_token = this.forged(context.body.id_token);
    });
    [this.provider, this.handle] = [provider, provider.callback()];
  }

  forged(token) {
    const [header, claims] = token.split(".", 2).map((part) => JSON.parse(Buffer.from(part, "base64url")));
    const signed = `${encoded({ ...header, ...this.forgery.header })}.${encoded({ ...claims, ...this.forgery.claims })}`;
    return `${signed}.${
      this.forgery.signature ??
      createSign("sha256")
        .update(signed)
        .sign(this.forgery.key ?? this.signing.key, "base64url")
    }`;
  }

  async answer(request, response) {
    if (request.url === "/favicon.ico") return response.writeHead(204).end();
    if (!request.url.startsWith("/interaction/")) return this.handle(request, response);
    if (request.method === "GET") {
      return response
        .setHeader("content-type", "text/html")
        .end("<form method=post><input name=name aria-label=Name><button>Enter</button></form>");
    }
    const accountId = new URLSearchParams(await text(request)).get("name");
    if (!accountId) return this.provider.interactionFinished(request, response, { error: "access_denied" });
    const grant = new this.provider.Grant({ accountId, clientId: "hall" });
    grant.addOIDCScope("openid email profile");
    return this.provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  }
}
