import { BYTE_ORDER_MARK_MESSAGE } from '../syntax/definitions-section';
import { isTruncated } from '../syntax/parse';
import { type Problem, problem, shiftedProblem } from '../syntax/problem';
import { trimmedEnd } from '../syntax/reading';
import type { Tree } from '../syntax/tree';
import { Refusal } from '../text/refusal';
import type { Source } from '../text/source';
import { insertion, replacement } from '../text/span';
import type { Task } from '../text/task';
import { withoutCascades } from './cascades';
import { readDeclarations } from './declarations';
import { M4Quotes } from './m4-quotes';
import { type FlexFlag, resolveOptions } from './options';
import type { PatternReader } from './patterns';
import { RuleReader } from './rules';
import type { PlacedCode, Spec } from './spec';
import { unclosedScopes } from './unclosed-scopes';

/** Gives a tree its meaning. The costly part, parsing patterns, is cached in `patterns`; the rest is one quick pass. */
export function* readSpec(source: Source, tree: Tree, flags: readonly FlexFlag[], patterns: PatternReader): Task<Spec> {
  const { items, starts } = tree;
  const problems: Problem[] = [];
  const declarations = readDeclarations(source, tree, problems);
  const { definitions, conditions, markerIndex } = declarations;
  const options = resolveOptions(declarations.settings, flags, problems);
  const reader = new RuleReader(declarations, options, patterns, problems);
  const quotes = new M4Quotes(source);
  const code: PlacedCode[] = [];
  const rulesSection = { start: starts[markerIndex + 1] ?? source.bytes.length, end: source.bytes.length };

  patterns.begin(options);
  for (let index = 0, paused = patterns.parsed; index < items.length && !reader.overflowed; index++) {
    const placed = { item: items[index], at: starts[index] };
    const { item, at } = placed;
    if (item.problems) problems.push(...item.problems.map((each) => shiftedProblem(each, at)));
    if (item.kind === 'code' || (item.kind === 'between' && item.code.text !== '')) {
      code.push({ code: item.code, at: at + item.code.start, place: item.kind === 'code' ? item.place : 'between' });
    }
    if (index <= markerIndex) continue;
    if (item.kind === 'marker') rulesSection.end = at;
    reader.read(placed);
    quotes.read(placed);
    if (patterns.parsed < paused + 8) continue;
    paused = patterns.parsed;
    yield;
  }
  reader.finish(rulesSection.end);

  const { rules, allRules, scopes } = reader;
  const marker = markerIndex < items.length ? { start: starts[markerIndex], end: starts[markerIndex] + 2 } : undefined;
  const spec = {
    source,
    tree,
    options,
    definitions,
    conditions,
    rules,
    allRules,
    scopes,
    code,
    marker,
    rulesSection,
    problems,
  };
  const whole = !reader.overflowed && !isTruncated(tree);
  if (whole && !marker) return { ...spec, problems: [...savedFormProblems(source), missingMarker(spec)] };
  const all = [...problems, ...quotes.problems, ...(whole ? unclosedScopes(spec) : []), ...tableConflicts(spec)];
  return {
    ...spec,
    problems: [
      ...savedFormProblems(source),
      ...withoutCascades(
        tree,
        all.sort((a, b) => a.start - b.start),
      ),
    ],
  };
}

/** False if a limit, or an unclosed brace, comment or scope, leaves it open which rules there are and where they apply. */
export function knowsAllRules({ marker, problems }: Spec): boolean {
  return (
    marker !== undefined &&
    !problems.some(({ code }) => /^(limit-exceeded|stray-brace|unclosed-(brace|comment|block|scope))$/.test(code))
  );
}

/** For work that is meaningless on a spec with errors. `what` names the spec for the user. */
export function requireNoErrors({ problems: [first], source }: Spec, what: string): void {
  if (first) throw new Refusal(`${what} has an error on line ${source.lineOf(first.start) + 1}: ${first.message}`);
}

function savedFormProblems(source: Source): Problem[] {
  const span = source.line(0);
  if (source.savedForm === 'utf8-bom') return [problem('byte-order-mark', span, BYTE_ORDER_MARK_MESSAGE)];
  return source.savedForm === 'utf16'
    ? [problem('utf16-file', span, 'This file is saved as UTF-16, which flex cannot read. Save it as UTF-8.')]
    : [];
}

/** Without `%%` every rule is a broken definition, so this one error stands for them all. */
function missingMarker({ source, problems }: Spec): Problem {
  const { bytes } = source;
  const indented = /^[ \t]+(?=%%)/m.exec(bytes);
  if (indented) {
    const indent = { start: indented.index, end: indented.index + indented[0].length };
    const repair = { title: 'Remove the indentation', edits: [replacement(indent, '')] };
    return problem(
      'missing-rules-section',
      { start: indent.end, end: indent.end + 2 },
      'flex sees a %% only at the very start of a line.',
      repair,
    );
  }
  const swallowed = problems.find(({ code }) => code.startsWith('unclosed-'));
  if (swallowed) return swallowed;
  const repair = {
    title: 'Add a %% line',
    edits: [insertion(bytes.length, bytes === '' || bytes.endsWith('\n') ? '%%\n' : '\n%%\n')],
  };
  const message = /\r[^\n]/.test(bytes)
    ? 'This file ends its lines with a lone carriage return, so flex finds no %% line. Save it with LF or CRLF line ends.'
    : 'This file has no %% line. A spec is definitions, then %%, then rules.';
  return problem(
    'missing-rules-section',
    source.lineAt(trimmedEnd(bytes, 0, bytes.length)),
    message,
    problems.length === 0 ? repair : undefined,
  );
}

/** `full` and `fast` tables keep only one accepting rule for each state. */
function tableConflicts({ options: { tables, reject }, tree, rules }: Spec): Problem[] {
  if (!tables || reject) return [];
  const index =
    reject === false
      ? -1
      : tree.items.findIndex((item) => (item.kind === 'rule' || item.kind === 'between') && item.code.namesReject);
  if (index >= 0) {
    const start = tree.bytes.indexOf('REJECT', tree.starts[index]);
    return [
      problem(
        'option-conflict',
        { start, end: start + 6 },
        `REJECT cannot be used with %option ${tables.name}. Remove one of them.`,
      ),
    ];
  }
  const variable = rules.find(({ pattern }) => pattern?.cut.kind === 'variable');
  const message = `Trailing context of variable length cannot be used with %option ${tables.name}. Give one side a fixed length, or remove the option.`;
  return variable ? [problem('option-conflict', variable.patternSpan, message)] : [];
}
