import type { Code } from '../../syntax/tree';
import { memoized } from '../../text/recent';

const HIDDEN = /\/\*[^]*?(?:\*\/|$)|\/\/.*|R"\([^]*?(?:\)"|$)|"(?:\\[^]|[^"\\\n])*"?|(?<!\d)'(?:\\.|[^'\\\n])*'?/g;

/** C code with its comments, and the insides of its strings and character constants, blanked. Offsets stay the same. */
export function blanked(text: string): string {
  return text.replace(HIDDEN, (part) =>
    part[0] === '/' || part.length < 2 ? ' '.repeat(part.length) : `"${' '.repeat(part.length - 2)}"`,
  );
}

export const bare = memoized((code: Code): string => blanked(code.text));

/** Whether the code, outside comments and strings, uses this identifier. */
export function uses(code: Code, name: string): boolean {
  return code.text.includes(name) && namesIn(code).has(name);
}

export const namesIn = memoized((code: Code): ReadonlySet<string> => new Set(bare(code).match(/[A-Za-z_]\w*/g)));

/** The code without comments, outer braces and insignificant white space: equal for actions that do the same. */
export const normalized = memoized(({ text }: Code): string => {
  const tokens =
    text.match(new RegExp(`${HIDDEN.source}|\\w+|[-+&|<>=!]+|\\S`, 'g'))?.filter((token) => !/^\/[*/]/.test(token)) ??
    [];
  const kept = tokens.filter(
    (token, i) => token !== ';' || (i > 0 && !';{'.includes(tokens[i - 1])) || tokens.includes('for'),
  );
  let depth = 0;
  const closesAt = kept.findIndex((token) => (depth += token === '{' ? 1 : token === '}' ? -1 : 0) === 0);
  const wrapped = kept[0] === '{' && kept.slice(closesAt + 1).every((token) => token === ';');
  return (wrapped ? kept.slice(1, closesAt) : kept).join(' ');
});
