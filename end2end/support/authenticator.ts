import { createHmac } from "node:crypto";

/** RFC 6238, as an authenticator app does it. */
export function codeFor(secret: string): string {
  const bits = [...secret]
    .map((letter) => "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter).toString(2).padStart(5, "0"))
    .join("");
  const key = Buffer.from((bits.match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2)));
  const step = Buffer.from(
    Math.floor(Date.now() / 30_000)
      .toString(16)
      .padStart(16, "0"),
    "hex",
  );
  const digest = createHmac("sha1", key).update(step).digest();
  return `${(digest.readUInt32BE(digest.readUInt8(19) & 15) & 0x7fffffff) % 1_000_000}`.padStart(6, "0");
}
