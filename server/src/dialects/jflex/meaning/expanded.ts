import type { Written } from '../../../spec/written';
import { applyEdits, replacement, shifted } from '../../../text/span';
import type { PatternText } from '../syntax/tree';
import type { JflexSpec } from './spec';

const LONGEST = 20_000;
const DEEPEST = 100;

/** A pattern with its macros written out and its comments dropped. Past a limit, macros stay as they are. */
export function expandedPattern({ macros }: JflexSpec, written: Written): string {
  const open = new Set<PatternText>();
  let spent = 0;
  const write = (pattern: PatternText): string => {
    const inserted = (name: string, original: string, inClass: boolean): string => {
      const body = macros.definitions.get(name)?.body;
      if (!body?.syntax || open.has(body) || open.size > DEEPEST || (spent += body.text.length) > LONGEST)
        return original;
      return inClass || body.tokens.length === 1 ? write(body) : `(${write(body)})`;
    };
    open.add(pattern);
    const parts = pattern.tokens.map((token, i) => {
      const text = pattern.text.slice(token.start, token.end);
      const gap = i > 0 && pattern.tokens[i - 1].end < token.start ? ' ' : '';
      if (token.kind === 'comment') return '';
      if (token.kind === 'reference') return gap + inserted(token.name, text, false);
      if (token.kind !== 'class' || !token.names?.length) return gap + text;
      const edits = pattern.references
        .filter(({ start }) => token.start < start && start < token.end)
        .map((use) => replacement(shifted(use, -token.start), inserted(use.name.name, `{${use.name.name}}`, true)));
      return gap + applyEdits(text, edits);
    });
    open.delete(pattern);
    return parts.join('');
  };
  return write(written as PatternText);
}
