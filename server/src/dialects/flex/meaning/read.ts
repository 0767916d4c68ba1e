import { onRequest } from '../../../actions/program';
import { BYTES, SEVEN_BIT_BYTES } from '../../../spec/alphabet';
import type { Build } from '../../../spec/build';
import type { Problem } from '../../../spec/problem';
import { type Rule, ruleAt, type Unfinished } from '../../../spec/spec';
import type { Source } from '../../../text/source';
import { touches } from '../../../text/span';
import type { Task } from '../../../text/task';
import type { Dialect, Reader } from '../../dialect';
import { parse } from '../syntax/parse';
import type { Tree } from '../syntax/tree';
import { blamingBlank } from './blank-in-group';
import { withoutCascades } from './cascades';
import { CodeReader } from './code';
import { readDeclarations } from './declarations';
import { missingMarker, savedFormProblems } from './file-problems';
import { foreignLanguage } from './foreign';
import { ItemPass } from './item-pass';
import { M4Quotes } from './m4-quotes';
import { resolveOptions } from './options';
import { PatternReader } from './patterns';
import { RuleReader } from './rules';
import type { FlexSpec } from './spec';
import { tableConflicts } from './table-conflicts';
import { unclosedScopes } from './unclosed-scopes';

/** Reads successive versions of one file. */
export class FlexReader implements Reader {
  private tree?: Tree;
  private items = 0;
  private readonly patterns = new PatternReader();
  private readonly code = new CodeReader();

  constructor(private readonly dialect: Dialect) {}

  get work(): Reader['work'] {
    return { items: this.items, patterns: this.patterns.parsed };
  }

  *read(source: Source, build: Build, draft: boolean): Task<FlexSpec> {
    const tree = parse(source.rope, this.tree);
    this.items += tree.parsed;
    if (!draft) this.tree = tree;
    yield;
    const spec = yield* readSpec(this.dialect, source, tree, build, this.patterns, this.code);
    spec.foreign = foreignLanguage(spec);
    return spec;
  }
}

/** Gives a tree its meaning. The costly part, parsing patterns, is cached in `patterns`; the rest is one quick pass. */
function* readSpec(
  dialect: Dialect,
  source: Source,
  tree: Tree,
  build: Build,
  patterns: PatternReader,
  codeReader: CodeReader,
): Task<Unfinished<FlexSpec>> {
  const { items, starts } = tree;
  const problems: Problem[] = [];
  const declarations = readDeclarations(source, tree, problems);
  const { definitions, conditions, markerIndex } = declarations;
  const options = resolveOptions(declarations.settings, build.flexFlags, problems);
  const reader = new RuleReader(declarations, options, patterns, problems);
  const pass = new ItemPass(tree, markerIndex, reader, new M4Quotes(source), problems);
  while (!pass.readUntil(patterns, patterns.parsed + 8)) yield;
  const { code, quotes, rulesEnd } = pass;
  const rulesSection = { start: starts[markerIndex + 1] ?? source.length, end: rulesEnd };
  reader.finish(rulesEnd);

  const { rules, allRules, scopes } = reader;
  const marker = markerIndex < items.length ? { start: starts[markerIndex], end: starts[markerIndex] + 2 } : undefined;
  const { program, readProgram } = onRequest(() => codeReader.read(spec, build));
  const spec: Unfinished<FlexSpec> = {
    dialect,
    source,
    files: [{ source, start: 0 }],
    alphabet: options.alphabet.has(255) ? BYTES : SEVEN_BIT_BYTES,
    jam: options.nodefault ? 'the scanner stops with "flex scanner jammed"' : undefined,
    emptyMatches: false,
    rejects: options.reject,
    directives: [
      ...build.flexFlags,
      ...Array.from(options.last, ([name, { on, value }]) => `${name} ${on} ${value}`).sort(),
    ],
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
    foreign: undefined,
    program,
    readProgram,
  };
  const whole = !reader.overflowed && !tree.truncated;
  const found = whole && !marker ? [missingMarker(spec)] : allProblems(spec, quotes.problems, whole);
  spec.problems = [...savedFormProblems(source), ...found];
  return spec;
}

function allProblems(spec: FlexSpec, ofQuotes: readonly Problem[], whole: boolean): readonly Problem[] {
  const explained = spec.problems.map((each) => blamingBlank(spec.source, patternAt(spec, each.start), each));
  const all = [...explained, ...ofQuotes, ...(whole ? unclosedScopes(spec) : []), ...tableConflicts(spec)];
  return withoutCascades(
    spec.tree,
    all.sort((a, b) => a.start - b.start),
  );
}

function patternAt(spec: FlexSpec, offset: number): Rule | undefined {
  const rule = ruleAt(spec, offset);
  return rule && touches(rule.patternSpan, offset) ? rule : undefined;
}
