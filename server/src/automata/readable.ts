import type { ByteSet } from './byte-set';

const PREFERRED =
  'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_+-=.,;:!?#@$%&*/<>()[]{}|^~\'`"\\ \n\t\r\xc3\xa9';

/** Every byte, the easiest to read first. Searches try bytes in this order, which makes their examples readable. */
export const BY_READABILITY: Uint8Array = Uint8Array.from(
  new Set([
    ...[...PREFERRED].map((char) => char.charCodeAt(0)),
    ...Array.from({ length: 256 }, (_, i) => (i + 1) % 256),
  ]),
);

/** The set must not be empty. */
export function mostReadable(set: ByteSet): number {
  return BY_READABILITY.find((byte) => set.has(byte)) ?? 0;
}
