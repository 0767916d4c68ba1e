import { LAST_CODE_POINT } from '../../../text/code-points';

export const DEFAULT_VERSION = '12.1';

/** Each version that JFlex knows, with its one release. */
const RELEASES = (
  '1.1.5 2.0.14 2.1.9 3.0.1 3.1.0 3.2.0 4.0.1 4.1.0 5.0.0 5.1.0 5.2.0 6.0.0 6.1.0 6.2.0 6.3.0 ' +
  '7.0.0 8.0.0 9.0.0 10.0.0 11.0.0 12.0.0 12.1.0'
).split(' ');

export interface UnicodeVersion {
  /** As `6.0`. */
  readonly name: string;
  /**
   * Otherwise we lack its data, and take today's properties of the characters that it had. That is wrong for the few
   * whose properties have changed since, and names that have gone are unknown.
   */
  readonly exact: boolean;
  readonly lastCodePoint: number;
}

/** What `%unicode` means by a version, if JFlex knows it. */
export function unicodeVersion(written = DEFAULT_VERSION): UnicodeVersion | undefined {
  const release = RELEASES.find((each) =>
    `${each}.`.startsWith(`${written.includes('.') ? written : `${written}.0`}.`),
  );
  if (release === undefined) return undefined;
  const name = release.slice(0, release.lastIndexOf('.'));
  // 12.1 added one character to 12.0, and changed nothing else.
  return { name, exact: Number(name) >= 12, lastCodePoint: Number(name) < 3 ? 0xffff : LAST_CODE_POINT };
}
