import { blanked } from '../../../actions/tokens';
import type { Finding } from '../../../checks/finding';
import { suspectRules } from '../../../checks/suspects';
import { replacement } from '../../../text/span';
import type { FlexAnalysis } from '../meaning/spec';
import { itemAt } from '../syntax/tree';

const STATEMENT =
  /^(?:return\b(?!\s+(?:return|printf|ECHO)\b)[^{]*;|BEGIN\b[\s(]*\w+[\s)]*;|(?:ECHO|REJECT)\s*;|[\w.>[\]-]+(?:\+\+|--)\s*;|(?:\+\+|--)\w+\s*;|[\w.>-]+\s*[-+]?=\s*[^\s=].*;|(?:if|while|for|switch) ?\(|(?:std::)?cout\s*<<)/;

/** Whether a line is a C statement, as opposed to a rule with an action. */
export function looksLikeStatement(line: string): boolean {
  let text = blanked(line.slice(0, 400)).trim();
  if (STATEMENT.test(text)) return true;
  for (let before; before !== text;) [before, text] = [text, text.replace(/\([^()]*\)/g, '@')];
  return /^[A-Za-z_][\w.:>-]* ?@\s*;/.test(text);
}

/** Code after more white space than this does not look as if it belonged to the pattern. */
const FARTHEST = 1_000;

const withEmptyAction = suspectRules(
  (_, { code: { form, text } }) =>
    form === 'plain' && (text === '' || (text[0] === '/' && blanked(text).trim() === '')),
);

/** A pattern alone on its line has an empty action, and flex reads the next line as a rule or a scope. */
export function* detachedActions(analysis: FlexAnalysis): Iterable<Finding> {
  const { source, tree } = analysis.spec;
  for (const rule of withEmptyAction(analysis)) {
    const start = rule.end + source.slice({ start: rule.end, end: rule.end + FARTHEST }).search(/[^ \t\r\n]|$/);
    const next = itemAt(tree, start)?.item;
    const line = { start, end: source.lineAt(start).end };
    const isCode =
      next?.kind === 'open' ||
      (next?.kind === 'between' &&
        next.code.form === 'percent' &&
        source.lineOf(start) === source.lineOf(rule.span.end) + 1);
    if (!isCode && !(next?.kind === 'rule' && looksLikeStatement(source.slice(line)))) continue;
    const gap = { start: rule.span.end, end: start };
    yield {
      code: 'detached-action',
      span: rule.patternSpan,
      message:
        'This rule throws its text away, because the code below is not its action. Begin the action on the line of the pattern.',
      rule,
      related: [{ span: line, message: 'This was probably meant as the action.' }],
      fixes: () => [{ title: 'Join the action to its pattern', edits: [replacement(gap, '  ')] }],
    };
  }
}
