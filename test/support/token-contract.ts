// The promise of a preview: a token that is unmarked and comes before `firstGuess` is the compiled scanner's.
import { patternName } from '../../server/src/scanner/follower';
import { TOKENS } from './random-c/expressions';
import type { Trace } from './traced-scanner';

const NAMES = { ...TOKENS, ALIAS: TOKENS.OPEN };
const ESCAPES = { n: 10, t: 9, r: 13, 0: 0 };

/** The number that a token's name stands for. A name that is no constant stays as it is, and so equals nothing. */
function valueOf({ kind, name, rule }, source) {
  // An action that only prints makes a token too, named by its pattern.
  if (kind !== 'token' || (rule && name === patternName(source, rule))) return 0;
  if (/^-?\d+$/.test(name)) return Number(name);
  const [, hex, escape, plain] = /^'(?:\\x(..)|\\(.)|(.))'$/.exec(name) ?? [];
  if (hex) return parseInt(hex, 16);
  return ESCAPES[escape] ?? (escape ?? plain)?.charCodeAt(0) ?? NAMES[name] ?? name;
}

/** A character constant names a byte, whatever the sign of the `char` that held it. */
function isSameValue(token, value: number, source): boolean {
  return valueOf(token, source) === (token.name.startsWith("'") && value >= -128 && value < 0 ? value + 256 : value);
}

const ruleOf = ({ rule }) => rule?.number ?? null;

/** How a scan breaks the contract, if it does, and how many of the real tokens it vouches for. */
export function judge({ source }, { tokens, firstGuess, stop }, real: Trace): { breach?: string; vouched: number } {
  const trusted = tokens.slice(0, Math.min(firstGuess ?? Infinity, real.cutShort ? real.tokens.length : Infinity));
  const wrong = trusted.findIndex((token, i) => {
    const { rule, length, value } = real.tokens[i] ?? {};
    return (
      !token.uncertain && !(ruleOf(token) === rule && token.length === length && isSameValue(token, value, source))
    );
  });
  const isEndless =
    real.cutShort &&
    (stop.reason !== 'end' || tokens.length >= real.tokens.length || tokens.at(-1)?.rule?.number === 0);
  const vouched = trusted.filter(({ uncertain }) => !uncertain).length;
  let breach: string | undefined;
  if (wrong >= 0) breach = `token ${wrong} is wrong and unmarked`;
  else if (firstGuess === undefined && !isEndless && tokens.length !== real.tokens.length)
    breach = 'the number of tokens differs';
  else if (firstGuess >= Math.max(1, tokens.length)) breach = 'firstGuess is no listed token';
  if (!breach) return { vouched };
  const ours = tokens
    .slice(0, real.tokens.length + 5)
    .map((token) => `${ruleOf(token)}:${token.length}:${valueOf(token, source)}${token.uncertain ? '?' : ''}`);
  const theirs = real.tokens.map(({ rule, length, value }) => `${rule}:${length}:${value}`);
  return {
    vouched,
    breach: `${breach} (firstGuess ${firstGuess}, stop ${stop.reason})\nours ${ours.join(' ')}\nreal ${theirs.join(' ')}`,
  };
}
