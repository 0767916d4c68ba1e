/** Each name, in lower case and without separators, with the index of its set. */
export type SetNames = Readonly<Record<string, number>>;

/**
 * Unicode's character data, which `scripts/unicode` makes at build time. A set is written as the distances between its
 * bounds, in base 36 and with blanks between.
 */
export interface UnicodeTables {
  /** Names that stand alone, and those that follow a key and `=`. */
  readonly bare: SetNames;
  readonly keyed: readonly { readonly keys: readonly string[]; readonly values: SetNames }[];
  readonly sets: readonly string[];
  readonly java: { readonly jletter: string; readonly jletterdigit: string };
  /** The groups of characters that differ only in case. */
  readonly cases: readonly (readonly number[])[];
}
