import type { Environment } from '../actions/environment';
import { Program } from '../actions/program';
import { isTruncated } from '../syntax/parse';
import { type Problem, shiftedProblem } from '../syntax/problem';
import type { Tree } from '../syntax/tree';
import type { Source } from '../text/source';
import { touches } from '../text/span';
import type { Task } from '../text/task';
import { blamingBlank } from './blank-in-group';
import { withoutCascades } from './cascades';
import { CodeReader } from './code/reader';
import { readDeclarations } from './declarations';
import { missingMarker, savedFormProblems } from './file-problems';
import { M4Quotes } from './m4-quotes';
import { type FlexFlag, resolveOptions } from './options';
import type { PatternReader } from './patterns';
import { RuleReader } from './rules';
import { type PlacedCode, type Rule, ruleAt, type Spec } from './spec';
import { tableConflicts } from './table-conflicts';
import { unclosedScopes } from './unclosed-scopes';

/** What a spec's meaning depends on besides its text. */
export interface Build extends Environment {
  readonly flexFlags: readonly FlexFlag[];
}

/** Gives a tree its meaning. The costly part, parsing patterns, is cached in `patterns`; the rest is one quick pass. */
export function* readSpec(
  source: Source,
  tree: Tree,
  build: Build,
  patterns: PatternReader,
  codeReader: CodeReader,
): Task<Spec> {
  const { items, starts } = tree;
  const problems: Problem[] = [];
  const declarations = readDeclarations(source, tree, problems);
  const { definitions, conditions, markerIndex } = declarations;
  const options = resolveOptions(declarations.settings, build.flexFlags, problems);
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
  let program: Program | undefined;
  const spec: Spec = {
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
    program: () => (program ??= codeReader.read(spec, build)),
  };
  const whole = !reader.overflowed && !isTruncated(tree);
  if (whole && !marker) return { ...spec, problems: [...savedFormProblems(source), missingMarker(spec)] };
  const explained = problems.map((each) => blamingBlank(source, patternAt(spec, each.start), each));
  const all = [...explained, ...quotes.problems, ...(whole ? unclosedScopes(spec) : []), ...tableConflicts(spec)];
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

function patternAt(spec: Spec, offset: number): Rule | undefined {
  const rule = ruleAt(spec, offset);
  return rule && touches(rule.patternSpan, offset) ? rule : undefined;
}
