import { toByteArray } from '../text/codec';
import type { ByteSet } from './byte-set';

const PREFERRED =
  'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_+-=.,;:!?#@$%&*/<>()[]{}|^~\'`"\\ \n\t\r\xc3\xa9';

/** Every byte, the easiest to read first. Searches try bytes in this order, which makes their examples readable. */
export const BY_READABILITY: Uint8Array = byReadability();

function byReadability(): Uint8Array {
  const bytes = new Uint8Array(256);
  bytes.set(toByteArray(PREFERRED));
  // NUL is last.
  for (let byte = 1, at = PREFERRED.length; byte < 256; byte++)
    if (!PREFERRED.includes(String.fromCharCode(byte))) bytes[at++] = byte;
  return bytes;
}

/** The set must not be empty. */
export function mostReadable(set: ByteSet): number {
  return BY_READABILITY.find((byte) => set.has(byte)) ?? 0;
}
