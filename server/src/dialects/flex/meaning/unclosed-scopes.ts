// A scope that is still open at the end of the rules is often not where the mistake is: it lost its brace to something
// inside it.

import { blanked } from '../../../actions/tokens';
import { changeTo, type Problem, problem } from '../../../spec/problem';
import { actionSpan, type Rule, type Scope, type Spec } from '../../../spec/spec';
import { insertion } from '../../../text/span';

type Parts = Pick<Spec, 'source' | 'scopes' | 'allRules'>;

export function unclosedScopes(parts: Parts): Problem[] {
  const open = parts.scopes.filter(({ closer }) => !closer);
  if (open.length === 0) return [];
  const culprits = [
    ...parts.scopes.flatMap((scope) => braceBeforeCode(parts, scope) ?? []),
    ...parts.allRules.flatMap((rule) => actionThatTookTheBrace(parts, rule) ?? []),
  ];
  return open.map((scope, i) => culprits[i] ?? plainlyUnclosed(scope));
}

function plainlyUnclosed({ span, brace }: Scope): Problem {
  return problem(
    'unclosed-scope',
    { start: span.start, end: brace.end },
    'This scope is never closed. Add a } on a line of its own after its last rule.',
  );
}

/** `{ code; }` on a line of its own, `<A>{ x; }`, or `{` meant as a pattern. */
function braceBeforeCode({ source }: Parts, { brace, prefix }: Scope): Problem | undefined {
  const rest = blanked(source.slice({ start: brace.end, end: source.lineAt(brace.start).end }));
  if (rest.trim() === '' || (prefix && !rest.includes('}'))) return undefined;
  if (rest.split('}').length > rest.split('{').length) {
    const message = prefix
      ? "flex reads the rest of this line as C code, so the scope is never closed. Put the scope's rules and its } on lines of their own."
      : 'A { that begins a line opens a scope of rules, and this one is never closed. An action must begin on the line of its pattern.';
    return problem('unclosed-scope', brace, message);
  }
  const repair = changeTo(brace, '"{"');
  return problem(
    'unclosed-scope',
    brace,
    'A { that begins a line opens a scope of rules. Write "{" to match a brace.',
    repair,
  );
}

function actionThatTookTheBrace({ source }: Parts, rule: Rule): Problem | undefined {
  const { start, end } = actionSpan(rule);
  const opener = rule.code.text.indexOf('{');
  const lastLine = source.lineAt(end);
  if (!rule.scope || opener < 0 || source.slice(lastLine).trim() !== '}') return undefined;
  if (source.indentationAt(end).length >= source.indentationAt(start).length) return undefined;
  const firstLine = source.lineAt(start);
  const repair = source.slice(firstLine).endsWith(';')
    ? { title: 'Add the }', edits: [insertion(firstLine.end, ' }')] }
    : undefined;
  const brace = { start: start + opener, end: start + opener + 1 };
  return problem(
    'unclosed-brace',
    brace,
    'This { is not closed, so the action runs on and takes the } of its scope. Add its }.',
    repair,
  );
}
