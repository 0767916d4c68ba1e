// Finding names in C code. These run on every edit, so they search the raw text first and look closer only at hits.

import { codeOf, itemAt } from '../../syntax/tree';
import { memoized } from '../../text/recent';
import type { Span } from '../../text/span';
import type { Spec } from '../spec';
import { bare } from './bare';

/** An identifier in code, with the code on either side of it. Comments and strings are blanked there. */
export interface Mention extends Span {
  readonly before: string;
  readonly after: string;
}

const CONTEXT = 60;

/** The name at this place, unless it is not in code, or in a comment or a string. */
export function mentionAt({ tree }: Spec, start: number, name: string): Mention | undefined {
  const placed = itemAt(tree, start);
  const code = placed && codeOf(placed.item);
  const at = placed && code ? start - placed.at - code.start : -1;
  if (!code || at < 0 || !bare(code).startsWith(name, at)) return undefined;
  const end = at + name.length;
  return {
    start,
    end: start + name.length,
    before: bare(code).slice(Math.max(0, at - CONTEXT), at),
    after: bare(code).slice(end, end + CONTEXT),
  };
}

export function* mentionsOf(spec: Spec, name: string): Generator<Mention, void> {
  const { bytes } = spec.source;
  for (let at = bytes.indexOf(name); at >= 0; at = bytes.indexOf(name, at + 1)) {
    const mention = /\w/.test((bytes[at - 1] ?? '') + (bytes[at + name.length] ?? ''))
      ? undefined
      : mentionAt(spec, at, name);
    if (mention) yield mention;
  }
}

export function isMentioned(spec: Spec, name: string, test: (mention: Mention) => boolean = () => true): boolean {
  for (const mention of mentionsOf(spec, name)) if (test(mention)) return true;
  return false;
}

const SWITCH = /\b(?:BEGIN|yy_push_state)\b[ \t(]*(?:int\) ?)?([\w.>-]*)/g;

const switchesIn = memoized((code: { readonly text: string }): readonly { operand: string; at: number }[] => {
  const switches = [];
  SWITCH.lastIndex = 0;
  for (let match; (match = SWITCH.exec(code.text));)
    switches.push({ operand: match[1], at: SWITCH.lastIndex - match[1].length });
  return switches;
});

/** Where each operand of `BEGIN` and `yy_push_state` stands. Comments are not excluded yet: pass a place to `mentionAt`. */
export const switchOperands = memoized(({ tree: { items, starts } }: Spec): ReadonlyMap<string, readonly number[]> => {
  const operands = new Map<string, number[]>();
  for (let index = 0; index < items.length; index++) {
    const code = codeOf(items[index]);
    if (!code || code.text.length < 7) continue;
    for (const { operand, at } of switchesIn(code)) {
      const place = starts[index] + code.start + at;
      if (!operands.get(operand)?.push(place)) operands.set(operand, [place]);
    }
  }
  return operands;
});

export function isSwitchOperand({ before }: Mention): boolean {
  return /\b(?:BEGIN|yy_push_state)[\s(]*$/.test(before);
}

export function isComparison({ before, after }: Mention): boolean {
  return /(?:[=!]=|\bcase)\s*$/.test(before) || /^\s*[=!]=/.test(after);
}
