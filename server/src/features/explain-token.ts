import { ActionFollower } from '../scanner/actions/follow';
import { type Candidate, candidates } from '../scanner/candidates';
import { patternName } from '../scanner/follower';
import { Muncher } from '../scanner/munch';
import type { Scan } from '../scanner/scan';
import type { Scanner } from '../scanner/tables';
import type { Token } from '../scanner/tokens';
import { charactersIn } from '../spec/alphabet';
import { symbolIndex } from '../spec/input';
import { lineNumber, patternLabel } from '../spec/labels';
import type { Rule } from '../spec/spec';
import { toByteString } from '../text/codec';
import { counted, listed, quoted } from '../text/phrases';
import type { Source } from '../text/source';
import type { Markup } from './markup';

/** Past this, a token's rivals are not looked for. */
const LONGEST_EXPLAINED = 100_000;

/** A token's rule, condition and place, and why it won. */
export function explainToken(
  scanner: Scanner,
  scan: Scan,
  index: number,
  place: { line: number; column: number },
  sample: Pick<Source, 'codec'>,
  markup: Markup,
): string {
  const { spec } = scanner;
  const token = scan.tokens.get(index);
  const { rule, name, kind, condition, uncertain, rejected } = token;
  const where = `line ${place.line}, column ${place.column}, in ${markup.code(condition.name)}`;
  return markup.lines([
    `${kind === 'unmatched' ? markup.strong('Unmatched') : markup.code(name)} ${markup.code(quoted(token.text, sample.codec, 60))}${kind === 'skipped' ? ', skipped' : ''}`,
    `${markup.strong('at')}: ${where}`,
    rule &&
      `${markup.strong(rule.eof ? 'rule' : `rule ${rule.number}`)}: ${markup.code(patternLabel(spec, rule))} on line ${lineNumber(spec, rule.patternSpan.start)}`,
    rejected &&
      rejected.length > 0 &&
      `${markup.strong('rejected by')}: ${listed(
        rejected.map((each) => markup.code(patternLabel(spec, each))),
        4,
      )}`,
    `${markup.strong('why')}: ${whyItWon(scanner, scan, token, markup)}`,
    uncertain && `${markup.strong('uncertain')}: ${markup.text(uncertain)}`,
    aboutGuess(scan, index, uncertain, markup),
  ]);
}

function aboutGuess(
  { firstGuess = Infinity, guess }: Scan,
  index: number,
  uncertain: string | undefined,
  markup: Markup,
): string | undefined {
  if (index < firstGuess) return undefined;
  const [label, effect] =
    index === firstGuess
      ? ['first guess', 'from this token on, the real scanner may differ']
      : ['after a guess', 'the real scanner may differ here'];
  const isNews = guess && guess.message !== uncertain;
  return `${markup.strong(label)}: ${effect}.${isNews ? ` Line ${guess.line}: ${markup.text(guess.message)}` : ''}`;
}

function whyItWon(scanner: Scanner, { tokens: { input, sample } }: Scan, token: Token, markup: Markup): string {
  const { rule, matchOffset, condition, atLineStart, rejected = [], offset, text } = token;
  const { alphabet, jam } = scanner.spec;
  const { unit } = alphabet;
  if (!rule)
    return `no ${rejected.length > 0 ? 'other ' : ''}rule matches here, so ${jam ?? `the default rule takes one ${unit}`}`;
  if (rule.eof) return 'the input ended';
  if (toByteString(input.subarray(offset, offset + text.length)) !== text)
    return 'it matches text that an action pushed back';

  // Each rule's longest match. A rule that rejected once may win with a shorter one.
  const { symbols } = sample;
  const from = symbolIndex(sample, matchOffset);
  const passes = [...rejected];
  const best = new Map<Rule, Candidate>();
  for (const candidate of candidates(
    scanner,
    new Muncher(scanner.dfa),
    { input: symbols, from, condition, atLineStart },
    Math.min(symbols.length, from + LONGEST_EXPLAINED),
  )) {
    if (passes[0] === candidate.rule) passes.shift();
    else if (!best.has(candidate.rule)) best.set(candidate.rule, candidate);
  }
  const [winner, ...rivals] = best.values();
  if (winner?.rule !== rule) return 'the longest match';
  const follower = new ActionFollower(scanner.spec);
  const name = ({ rule: rival }: Candidate): string =>
    markup.code(follower.fixed(rival, condition)?.name || patternName(scanner.spec.source, rival));
  const lengthOf = ({ end }: Candidate): number => charactersIn(alphabet, symbols, from, end);
  const length = counted(lengthOf(winner), unit) + (rule.pattern?.context ? ' with its trailing context' : '');
  const tied = rivals.filter(({ end }) => end === winner.end);
  if (tied.length > 0) return `tie, listed first: ${listed(tied.map(name), 3)} also matched ${length}`;
  return rivals.length > 0
    ? `longest: ${length}; ${name(rivals[0])} matched ${lengthOf(rivals[0])}`
    : `the only rule that matches; ${length}`;
}
