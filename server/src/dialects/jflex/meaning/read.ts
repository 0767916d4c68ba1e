import { onRequest } from '../../../actions/program';
import type { Build } from '../../../spec/build';
import { problem, shiftedProblem } from '../../../spec/problem';
import type { PlacedCode, Unfinished } from '../../../spec/spec';
import type { Source } from '../../../text/source';
import { shifted } from '../../../text/span';
import type { Task } from '../../../text/task';
import type { Dialect, Reader } from '../../dialect';
import { JavaReader } from '../code';
import { PatternCompiler } from '../patterns/compile';
import { itemsOf, type Placed } from '../syntax/tree';
import { Unicode } from '../unicode/unicode';
import { allProblems } from './file-problems';
import { Files, type Trees } from './files';
import { PatternReader } from './patterns';
import { Rules } from './rules';
import { readSettings, typeConflict } from './settings';
import type { JflexSpec } from './spec';

/** Reads successive versions of one file. */
export class JflexReader implements Reader {
  private trees: Trees = new Map();
  private items = 0;
  private patterns?: PatternReader;
  private readonly compiler = new PatternCompiler();
  private readonly java = new JavaReader();

  constructor(private readonly dialect: Dialect) {}

  get work(): Reader['work'] {
    return { items: this.items, patterns: this.patterns?.parsed ?? 0 };
  }

  *read(own: Source, build: Build, draft: boolean): Task<JflexSpec> {
    const files = new Files(own, build.readInclude, this.trees);
    const { source, items } = files;
    this.items += files.parsed;
    if (!draft) this.trees = files.trees;
    yield;

    const found = [
      ...files.problems,
      ...items.flatMap(({ item, at }) => (item.problem ? shiftedProblem(item.problem, at) : [])),
    ];
    const settings = readSettings(items, found);
    const reader = (this.patterns ??= new PatternReader(new Unicode(build)));
    const { macros, resolved, quirks, problems: inPatterns } = yield* reader.read(items, settings);
    const { conditions, scopes, all, numbered: rules, problems: inRules } = new Rules(source, items, own.length);
    const expressions = rules.map(({ actionRule, number }) => {
      const expression = resolved[number - 1]?.rule;
      const lender = actionRule && actionRule.number > number ? resolved[actionRule.number - 1] : undefined;
      return expression && reader.withLender(expression, lender?.rule);
    });
    const { alphabet, patterns } = yield* this.compiler.compile(expressions, settings.lastCodePoint);
    rules.forEach((rule, index) => (rule.pattern = patterns[index]));
    const tooLarge = rules.find(({ pattern }, index) => expressions[index] && !pattern);
    if (tooLarge)
      found.push(
        problem(
          'limit-exceeded',
          tooLarge.patternSpan,
          'With its macros written out, this pattern is too large to be analysed.',
        ),
      );

    const marker = itemsOf(items, 'marker').at(1);
    const { program, readProgram } = onRequest(() => this.java.read(spec, build));
    const spec: Unfinished<JflexSpec> = {
      dialect: this.dialect,
      source,
      files: files.files,
      alphabet,
      jam: settings.standalone ? undefined : 'the scanner throws "Error: could not match input"',
      emptyMatches: true,
      rejects: false,
      directives: settings.directives,
      definitions: macros.definitions,
      conditions,
      rules,
      allRules: all.toSorted((a, b) => a.at - b.at),
      scopes,
      code: codeIn(items),
      marker: marker && shifted(marker.item.span, marker.at),
      rulesSection: {
        start: Math.min(marker ? marker.at + marker.item.length : Infinity, own.length),
        end: own.length,
      },
      problems: [],
      program,
      readProgram,
      items,
      lacksFile: files.problems.length > 0,
      settings,
      macros,
      compiler: this.compiler,
      expressions,
      quirks,
    };
    const conflict = typeConflict(
      items,
      all.some(({ eof, qualified }) => eof && !qualified),
    );
    const canRead = (settings.standalone && all.length > 0) || rules.some(({ number }) => resolved[number - 1]?.reads);
    spec.problems = allProblems(spec, [...found, ...inPatterns, ...inRules, ...conflict], canRead);
    return spec;
  }
}

function codeIn(items: readonly Placed[]): PlacedCode[] {
  return itemsOf(items, 'code')
    .map(({ item: { code, place }, at }) => ({ code, place, at: at + code.start }))
    .sort((a, b) => a.at - b.at);
}
