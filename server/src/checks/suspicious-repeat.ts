import type { Analysis } from '../analysis/analysis';
import { cited } from '../spec/problem';
import type { Spec } from '../spec/spec';
import { type Piece, significantTokens } from '../spec/written';
import { insertion, replacement, shifted } from '../text/span';
import type { Finding, Fix } from './finding';
import { sitesWith } from './suspects';

const DEEPEST_DEFINITION = 8;

const withCountedName = sitesWith(/\}\{\d/);

/** Runs of one class join up, so counting them counts nothing: `{DIGITS}{3}` is just one longer run of digits. */
export function* suspiciousRepeats(analysis: Analysis): Iterable<Finding> {
  const { spec } = analysis;
  for (const { text, start, rule } of withCountedName(analysis)) {
    const tokens = significantTokens(text);
    for (const [i, count] of tokens.entries()) {
      const operand = tokens[i - 1];
      if (count.kind !== 'repeat' || count.form === 'operator' || count.max < 2 || count.max === Infinity) continue;
      const run = operand?.kind === 'reference' ? runOf(spec, operand.name) : undefined;
      if (!run) continue;
      const [name, times] = [operand, count].map((token) => text.text.slice(token.start, token.end));
      const [least, most] = [run.min * count.min, run.max * count.max];
      const length = most === Infinity ? `${least} or more` : `${least} to ${most}`;
      const endsGroup = tokens[i + 1]?.kind === 'close' && tokens[i + 2]?.kind !== 'repeat';
      const canMove = endsGroup && tokens[i - 2]?.kind !== 'open' && tokens[i - 2]?.kind !== 'bar';
      const advice = canMove
        ? 'To repeat the whole group, put the count after its ).'
        : 'Count a single character, or a group with its separator.';
      const move = (): Fix => ({
        title: `Move ${cited(times)} after the group`,
        edits: [replacement(shifted(count, start), ''), insertion(start + tokens[i + 1].end, times)],
      });
      yield {
        code: 'suspicious-repeat',
        span: shifted({ start: operand.start, end: count.end }, start),
        message: `${cited(times)} repeats only ${cited(name)}, itself a repeat, so this matches one run of ${length} characters. ${advice}`,
        rule,
        fixes: () => (canMove ? [move()] : []),
      };
    }
  }
}

function bodyOf({ definitions }: Spec, name: string): readonly Piece[] {
  const body = definitions.get(name)?.body;
  const tokens = body ? significantTokens(body) : [];
  return tokens[0]?.kind === 'open' && tokens.at(-1)?.kind === 'close' ? tokens.slice(1, -1) : tokens;
}

/** The bounds of a definition that is a run of one class, of varying length. */
function runOf(spec: Spec, name: string): { min: number; max: number } | undefined {
  const [operand, repeat, ...rest] = bodyOf(spec, name);
  const varies = repeat?.kind === 'repeat' && repeat.max > Math.max(1, repeat.min);
  return varies && rest.length === 0 && isClass(spec, operand, 0) ? repeat : undefined;
}

function isClass(spec: Spec, token: Piece, depth: number): boolean {
  if (token.kind !== 'reference') return token.kind === 'class';
  const body = bodyOf(spec, token.name);
  return body.length === 1 && depth < DEEPEST_DEFINITION && isClass(spec, body[0], depth + 1);
}
