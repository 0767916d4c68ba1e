// The sentences that go with the steps. Text comes to them already quoted.

import type { Spec } from '../../spec/spec';
import { counted, listed } from '../../text/phrases';
import { longName } from './names';
import type { Part, Resolved } from './subject';

export function beginning(isFirst: boolean): string {
  return isFirst
    ? 'The scanner is at the start and has read nothing yet. It looks for the longest text that matches.'
    : 'The scanner returns to the start to look for the next token.';
}

/** `matches` are the patterns that match all of `text`, by priority. `remembered` is the last text that did match. */
export function reading(spec: Spec, last: string, text: string, matches: readonly Part[], remembered?: string): string {
  const read = `The scanner reads ${last}${text === last ? '' : ` and now has ${text}`}`;
  const [winner, ...losers] = matches.slice(0, 4).map((part) => longName(spec, part));
  if (!winner)
    return `${read}, which is not a whole match yet.${remembered ? ` It can still fall back on ${remembered}.` : ''}`;
  const tie = losers.length > 0 ? ` It also matches ${listed(losers)}, but the earlier rule wins a tie.` : '';
  return `${read}, which matches ${winner}.${tie} The scanner remembers this and tries for a longer match.`;
}

export interface Ending {
  /** The character that has no move. Absent at the end of the input. */
  readonly next?: string;
  readonly winner?: Part;
  readonly text: string;
  /** The characters read past the last match, and those of the match that are trailing context. */
  readonly overshoot: number;
  readonly context: number;
}

export function ending(
  spec: Spec,
  { subject, alphabet }: Resolved,
  { next, winner, text, overshoot, context }: Ending,
): string {
  const stuck = next === undefined ? 'The input ends here' : `There is no move for ${next} from here`;
  if (!winner) {
    if (subject.kind !== 'condition')
      return `${stuck}, and the pattern has not matched. We skip ${text} and try again.`;
    return `${stuck}, and no rule has matched, so ${spec.jam ?? `the default rule takes ${text}`}.`;
  }
  const back = overshoot > 0 ? `, so the scanner backs up ${counted(overshoot, alphabet.unit)} to its last match` : '';
  const given = context > 0 ? ` It gives back ${counted(context, alphabet.unit)} of trailing context.` : '';
  return `${stuck}${back}.${given} The text ${text} goes to ${longName(spec, winner)}.`;
}
