// What is wrong with a spec as a whole, and which problems only follow from others.

import { type Problem, problem, type ProblemCode } from '../../../spec/problem';
import { actionSpan, type Scope } from '../../../spec/spec';
import { UTF8_MARK } from '../../../text/codec';
import type { Source } from '../../../text/source';
import { insertion, replacement, shifted } from '../../../text/span';
import { likelyEnd, unclosedAction } from '../syntax/action';
import { itemsOf } from '../syntax/tree';
import type { JflexSpec } from './spec';

/** After one of these, a part of the spec is unread, and whatever seems to be missing may be in it. */
const HIDING: readonly ProblemCode[] = ['limit-exceeded', 'unclosed-block', 'unclosed-comment'];
const MISSING: readonly ProblemCode[] = [
  'missing-rules-section',
  'no-rules',
  'unclosed-scope',
  'undeclared-condition',
  'undefined-definition',
];

/** `canRead` tells whether some rule can take a character. */
export function allProblems(spec: JflexSpec, found: readonly Problem[], canRead: boolean): Problem[] {
  const { source, marker } = spec;
  const isHidden = spec.items.some(({ item }) => item.problem && HIDING.includes(item.problem.code)) || spec.lacksFile;
  const own = marker || isHidden ? [...found, ...unclosedGroups(spec)] : [missingMarker(spec)];
  if (marker && own.length === 0 && !canRead) {
    const message =
      spec.rules.length > 0
        ? 'No rule can match a character, so JFlex has no scanner to build.'
        : 'JFlex needs at least one rule that matches text.';
    own.push(problem('no-rules', marker, message));
  }
  const causes = own.filter(({ code }) => !isHidden || !MISSING.includes(code));
  return [...savedFormProblems(source), ...causes.sort((a, b) => a.start - b.start)];
}

function savedFormProblems({ bytes, savedForm }: Source): Problem[] {
  const span = { start: 0, end: 0 };
  if (savedForm === 'utf16')
    return [
      problem(
        'utf16-file',
        span,
        'This file is saved as UTF-16, which JFlex does not read unless it is told to. Save it as UTF-8.',
      ),
    ];
  const message =
    'The byte-order mark of this file hides the %% on its first line from JFlex. Save it as UTF-8 without BOM.';
  const repair = { title: 'Begin with an empty line', edits: [insertion(0, '\n')] };
  return savedForm === 'utf8-bom' && bytes.startsWith('%%') ? [problem('byte-order-mark', span, message, repair)] : [];
}

function missingMarker({ files: [{ source }], items }: JflexSpec): Problem {
  if (source.bytes.startsWith(`${UTF8_MARK}%%`)) {
    const mark = { start: 0, end: UTF8_MARK.length };
    return problem('byte-order-mark', mark, 'A byte-order mark hides this %% from JFlex.', {
      title: 'Remove the byte-order mark',
      edits: [replacement(mark, '')],
    });
  }
  const first = itemsOf(items, 'marker').at(0);
  const message = `A JFlex spec has three parts, with a line of %% between them: Java code, declarations and rules. This one has ${first ? 'only one' : 'no'} %%.`;
  const beginsWithDeclarations = first && /^(?:%\w|%\{)/m.test(source.bytes.slice(0, first.at));
  const repair = beginsWithDeclarations
    ? { title: 'Add %% before the declarations', edits: [insertion(source.bytes.search(/^%/m), '%%\n')] }
    : undefined;
  return problem('missing-rules-section', first ? shifted(first.item.span, first.at) : source.line(0), message, repair);
}

/** Of the groups that are open at the end, the innermost is reported. */
function unclosedGroups(spec: JflexSpec): Problem[] {
  const scope = spec.scopes.findLast(({ closer }) => !closer);
  if (!scope) return [];
  const { source } = spec;
  const indent = source.indentationAt(scope.span.start);
  const greedy = greedyAction(spec, scope);
  if (greedy) return [greedy];
  const inside = spec.allRules.filter(({ span }) => span.start > scope.span.start);
  const outside = inside.findIndex(({ span }) => source.indentationAt(span.start).length <= indent.length);
  const last = outside <= 0 ? inside.at(-1) : inside[outside - 1];
  const repair = last && {
    title: 'Close the group',
    edits: [insertion(source.lineAt(last.span.end).end, `\n${indent}}`)],
  };
  return [
    problem(
      'unclosed-scope',
      scope.prefix ?? scope.brace,
      'This group of rules is never closed: a } is missing.',
      repair,
    ),
  ];
}

/** An action that lacks a brace takes its group's, and so ends further left than its rule begins. */
function greedyAction({ source, allRules }: JflexSpec, scope: Scope): Problem | undefined {
  const indentAt = (offset: number): number => source.indentationAt(offset).length;
  const rule = allRules.find(
    ({ span }) => span.start > scope.span.start && indentAt(span.end - 1) < indentAt(span.start),
  );
  if (!rule) return undefined;
  const [{ start }, indent] = [actionSpan(rule), indentAt(rule.span.start)];
  return unclosedAction(source.bytes, { start, end: likelyEnd(source.bytes, start, indent) }, indent);
}
