export const FINGERPRINT_LENGTH = 5;

/**
 * A few letters that tell one value from another by accident, though not from a forgery. It is
 * FNV-1a, since the browser's own digests are missing on sites without HTTPS.
 */
export function fingerprintOf(value: unknown): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(JSON.stringify(value)))
    hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(36).padStart(FINGERPRINT_LENGTH, "0").slice(-FINGERPRINT_LENGTH);
}
