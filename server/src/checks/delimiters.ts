// What opens and closes comments and strings in common languages.

export type Pair = readonly [open: string, close: string];

export const PAIRS: readonly Pair[] = [
  ['/*', '*/'],
  ['(*', '*)'],
  ['{-', '-}'],
  ['<!--', '-->'],
  ['#|', '|#'],
  ['--[[', ']]'],
  ['<%', '%>'],
  ['<?', '?>'],
  ['"""', '"""'],
  ["'''", "'''"],
  ['"', '"'],
  ["'", "'"],
  ['`', '`'],
  ['{', '}'],
];

/** Short bodies after which the closer closes by any convention. The later ones trip patterns that are nearly right. */
export function bodiesOf([open, close]: Pair): string[] {
  return ['a', ...(close.length > 1 && open !== close ? [`a${close[0]}`] : []), 'a\\\\'];
}
