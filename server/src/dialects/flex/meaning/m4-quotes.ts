// Flex pipes its output through m4, with actions between [[ and ]]. A quote that stays open makes m4 fail with "end of
// file in string", far from the cause. There are two levels of quoting, and each can be left open in its own way.

import { type Problem, problem } from '../../../spec/problem';
import type { Source } from '../../../text/source';
import { insertion, replacement } from '../../../text/span';
import { asBlockComment } from '../syntax/comments';
import type { FlexAction, Item } from '../syntax/tree';

const MOST_REPORTED = 100;

/** Follows the items of the rules section in order. */
export class M4Quotes {
  private readonly actions: Problem[] = [];
  private readonly brackets: Problem[] = [];
  /** Flex closes an action's quote late, at the end of the next code between rules, unless another action comes first. */
  private lastActionOpen = false;

  constructor(private readonly source: Source) {}

  get problems(): Problem[] {
    return [...this.actions, ...this.brackets].slice(0, MOST_REPORTED);
  }

  action({ form, openQuote }: FlexAction, at: number): void {
    if (form === 'bar') return;
    this.lastActionOpen = openQuote !== undefined;
    if (openQuote !== undefined) this.actions.push(unclosedQuote(this.source, at + openQuote));
  }

  other(item: Item, at: number): void {
    if (item.kind === 'between') {
      this.count(item.code.text, at + item.code.start, this.brackets);
      if (!this.lastActionOpen || item.code.openQuote !== undefined || item.lookedTo !== undefined) return;
      this.actions.pop();
      this.lastActionOpen = false;
    } else if (item.kind === 'code' && item.place === 'prologue' && item.code.text.includes('[[')) {
      // Flex escapes the brackets of indented lines only.
      for (const line of item.code.text.matchAll(/^\S.*/gm)) this.count(line[0], at + line.index, this.actions);
    }
  }

  private count(text: string, at: number, open: Problem[]): void {
    if (!text.includes('[[') && open.length === 0) return;
    for (const { 0: pair, index } of text.matchAll(/\[\[|\]\]/g)) {
      // Past the first few, only the count matters.
      if (pair === '[[') open.push(open.length < MOST_REPORTED ? openBrackets(at + index) : open[0]);
      else open.pop();
    }
  }
}

function openBrackets(start: number): Problem {
  const message =
    'Here flex passes [[ to m4 as the start of a quotation, and no ]] ends it. Put a blank between the brackets.';
  return problem('m4-brackets', { start, end: start + 2 }, message, {
    title: 'Separate the brackets',
    edits: [insertion(start + 1, ' ')],
  });
}

function unclosedQuote(source: Source, start: number): Problem {
  const line = source.lineAt(start);
  const span = { start, end: start + 1 };
  const quote = source.slice(span);
  const slashes = source.slice({ start: line.start, end: start }).lastIndexOf('//');
  if (slashes < 0) return problem('unclosed-quote', span, `This ${quote} is not closed on its line.`);
  const comment = { start: line.start + slashes, end: line.end };
  const message = `flex does not know // comments, so this ${quote} opens a quote that never closes, and m4 fails. Use a /* */ comment.`;
  return problem('unclosed-quote', span, message, {
    title: 'Convert to a /* */ comment',
    edits: [replacement(comment, asBlockComment(source.slice(comment)))],
  });
}
