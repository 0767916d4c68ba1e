// Small changes to a rule's pattern, in the syntax that dialects share, for checks that themselves need only the automata.

import { ByteSet } from '../../automata/byte-set';
import { classMembers } from '../../spec/print';
import { changeTo } from '../../spec/problem';
import type { Rule } from '../../spec/spec';
import { significantTokens } from '../../spec/written';
import type { Fix } from '../finding';

export function optionalLineEnd({ written, pattern, patternSpan }: Rule): Fix | undefined {
  const { text } = written;
  if (pattern?.context === 'dollar') return changeTo(patternSpan, text.slice(0, -1));
  const ending = /(\\n|"\\n"|\[(?:\\[rn])+\]|\{[\w-]+\}|\((?:\\[rn]|[|?])+\))(\+?)$/.exec(text);
  if (!ending) return undefined;
  const head = text.slice(0, ending.index);
  if (pattern?.context) return head.endsWith('/') ? changeTo(patternSpan, head.slice(0, -1)) : undefined;
  // A definition may hold more than the line end.
  if (ending[1].startsWith('{') && !/[*+]$/.test(head)) return undefined;
  return changeTo(patternSpan, head + ending[1] + (ending[2] ? '*' : '?'));
}

export function alsoCarriageReturn({ written, pattern, patternSpan }: Rule): Fix | undefined {
  const { text } = written;
  if (pattern?.context) return undefined;
  const [, members, repeat] = /^\[((?: |\\[tnfv])+)\]([*+]?)$/.exec(text) ?? [];
  return changeTo(patternSpan, members ? `[${members}\\r]${repeat}` : `${text}|\\r`);
}

/** Keeps a rule for the body of a comment or string from taking its closer. */
export function stopBefore({ written, patternSpan }: Rule, close: string): Fix | undefined {
  const { text } = written;
  const excluded = classMembers(ByteSet.single(close.charCodeAt(0)));
  if (/^\.[*+]$/.test(text)) return changeTo(patternSpan, close.length > 1 ? '.' : `[^${excluded}\\n]+`);
  const negated = significantTokens(written).filter((token) => token.kind === 'class' && text[token.start + 1] === '^');
  if (negated.length !== 1) return undefined;
  const [{ start, end }] = negated;
  const members = text.slice(start + 2, end - 1);
  if (/^[-\]]/.test(members)) return undefined;
  const adding = (member: string): string => `${text.slice(0, start)}[^${member}${members}]${text.slice(end)}`;
  if (members.includes(close[0]))
    return text.includes('\\\\.') ? changeTo(patternSpan, adding('\\\\').replace('\\\\.', '\\\\(.|\\n)')) : undefined;
  // The first byte of a longer closer may also stand alone, and must still be matched then.
  if (close.length === 1) return changeTo(patternSpan, adding(excluded));
  return changeTo(patternSpan, `${adding(excluded)}|[${excluded}]`);
}
