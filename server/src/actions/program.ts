// All the code of a spec but its actions, as a compiler would see it: macros, types, variables and functions. Bodies
// are expanded and parsed when they are first needed, and kept for as long as the program is.

import { sameLists } from '../text/lists';
import { finish, type Task } from '../text/task';
import type { DataFlow } from './data-flow';
import type { Effects } from './effects';
import type { Defines, Environment, ReadHeader } from './environment';
import { LIBRARY_CONSTANTS } from './library';
import type { Outside } from './outside';
import { constantValue } from './parser/constants';
import { type Context, Cursor, newScope, type Scope } from './parser/cursor';
import { readExpression } from './parser/expressions';
import { readStatements } from './parser/statements';
import { type Node, SKIP, type Statement, type Type, type Variable } from './parser/tree';
import { Preprocessor, type Selection } from './preprocessor/directives';
import { type Dispute, Expander, TooLong } from './preprocessor/expand';
import type { Macro } from './preprocessor/macros';
import type { Leaning } from './run/tests';
import type { Builtin, Runtime } from './runtime';
import type { Slice } from './slice';
import type { Summary } from './summary';
import { type Code, lex, type Lexeme } from './tokens';
import { readTopLevel } from './top-level';
import { UNKNOWN, type Value } from './values';

export interface Section {
  readonly code: Code;
  /** `entry` runs on each call of the scanner. Of code among the `rules`, only the directives count here. */
  readonly place: 'before' | 'entry' | 'rules' | 'after';
}

export interface Sources extends Environment {
  readonly runtime: Runtime;
  /** In the order of the file. */
  readonly pieces: readonly Section[];
  readonly conditions: readonly string[];
}

export interface Routine {
  readonly name: string;
  readonly at: Lexeme;
  readonly type: Type;
  readonly parameters: readonly Variable[];
  /** Whether it is a member of a class. */
  readonly qualified: boolean;
  /** Whether other files cannot name it. */
  readonly isPrivate?: boolean;
  readonly unit: string;
  /** From its first token to its last. Both are absent for a function that is only declared. */
  readonly extent?: readonly [Lexeme, Lexeme];
  readonly body?: () => Statement;
}

export const inHeader = ({ code }: Lexeme): boolean => 'path' in code;

const PLAIN_VALUE = /^(?:-?\w+|'.+')$/;

export class Program implements Context {
  readonly java: boolean;
  readonly runtime: Runtime;
  readonly preprocessor: Preprocessor;
  readonly conditions: ReadonlyMap<string, number>;
  readonly types = new Map<string, Type>();
  readonly variables = new Map<string, Variable>();
  /** The fields of all records, by name. */
  readonly fields = new Map<string, Variable>();
  /** By name: the definitions, or else the declarations. */
  readonly routines = new Map<string, Routine[]>();
  /** The variables and functions that a header declares, and that other files therefore know. */
  readonly published = new Set<string>();
  /** Why the build may give a variable another first value. */
  readonly disputedVariables = new Map<string, string>();
  /** The code before the first rule. */
  entry = SKIP;
  /** What has been worked out about this program's trees. */
  readonly effects = new WeakMap<Node, Effects>();
  readonly routineEffects = new Map<Routine, { own: number; calls: readonly Routine[]; does?: number }>();
  readonly conditionsIn = new WeakMap<Code, readonly number[]>();
  readonly summaries = new WeakMap<Statement, Summary>();
  /** The slice of the actions as they last stood. */
  slice?: Slice;
  outside?: { readonly called: readonly (Routine | string)[]; readonly outside: Outside };
  readonly leanings = new WeakMap<Node, Leaning>();
  readonly dataFlows = new WeakMap<Node, DataFlow>();
  private readonly pins = new Map<string, Value | null>();
  private readonly entryScope = newScope();
  private readonly selections = new Map<Code, Selection>();
  private readonly trees = new WeakMap<Code, Statement>();
  private readonly frames = [new WeakMap<Statement, Statement>(), new WeakMap<Statement, Statement>()];
  private rulesTime = 0;
  private readonly building = this.build();
  private isComplete = false;
  private units = 0;

  constructor(readonly sources: Sources) {
    const { runtime, conditions, readHeader } = sources;
    this.runtime = runtime;
    this.java = runtime.java;
    this.conditions = new Map(conditions.map((name, index) => [name, index]));
    this.preprocessor = new Preprocessor(
      readHeader,
      (name) => this.pins.get(name),
      (selection) => readTopLevel(this, selection),
    );
  }

  /** Nothing else may be asked of a program until this has run to its end. It goes on where it was last dropped. */
  *complete(): Task<void> {
    while (!this.isComplete && !this.building.next().done) yield;
    if (!this.isComplete) throw new Error('Reading this code has failed before.');
  }

  private *build(): Task<void> {
    const { runtime, preprocessor, sources } = this;
    preprocessor.weak = true;
    preprocessor.select(runtime.defaults);
    preprocessor.weak = false;
    preprocessor.select(runtime.predefined);
    this.pin(sources.defines);
    const entry: Selection[] = [];
    let rulesTime: number | undefined;
    for (const { code, place } of sources.pieces) {
      if (place === 'after') rulesTime ??= preprocessor.macros.time;
      const selection = yield* preprocessor.selecting(
        code,
        undefined,
        place === 'rules' ? 'which rule it is used in' : undefined,
      );
      if (place === 'rules') this.selections.set(code, selection);
      else if (place === 'entry') entry.push(selection);
      else yield* readTopLevel(this, selection);
      yield;
    }
    this.rulesTime = rulesTime ?? preprocessor.macros.time;
    this.entry = {
      kind: 'block',
      body: entry.map((selection) => this.parse(selection, this.entryScope, this.newUnit(), 'entry')),
    };
    this.isComplete = true;
  }

  /** Whether it is complete, and the same files would be found again. */
  isCurrent(readHeader: ReadHeader): boolean {
    return (
      this.isComplete &&
      this.preprocessor.lookups.every(({ written, from, header }) => readHeader(written, from) === header)
    );
  }

  /** The tree of an action, or of other code that runs inside the scanner. */
  treeOf(code: Code): Statement {
    let tree = this.trees.get(code);
    if (!tree) {
      const selection = this.selections.get(code) ?? this.preprocessor.select(code, this.rulesTime);
      this.trees.set(code, (tree = this.parse(selection, newScope(this.entryScope), this.newUnit(), 'local')));
    }
    return tree;
  }

  /** An action with the generator's code around it. One for the end of input is not `prefixed`. */
  framed(action: Statement, prefixed: boolean): Statement {
    let tree = this.frames[+prefixed].get(action);
    if (!tree) {
      const { beforeAction, afterAction } = this.runtime;
      tree = {
        kind: 'block',
        body: [...(prefixed ? [this.treeOf(beforeAction)] : []), action, this.treeOf(afterAction)],
      };
      this.frames[+prefixed].set(action, tree);
    }
    return tree;
  }

  /** What a macro stands for in the actions. */
  macro(name: string): Macro | undefined {
    return this.preprocessor.macros.meaning(name, this.rulesTime)?.macro;
  }

  get hasPins(): boolean {
    return this.pins.size > 0;
  }

  /** What the settings say a name or a path such as `a->b` holds. */
  pinned(name: string): Value | undefined {
    return this.pins.get(name) ?? undefined;
  }

  builtin(name: string): Builtin | undefined {
    const builtin = this.runtime.builtins.get(name);
    return builtin && !this.routines.get(name)?.[0].body ? builtin : undefined;
  }

  isPrefix(name: string): boolean {
    return this.runtime.builtins.get(name)?.form === 'prefix';
  }

  isValue(name: string): boolean {
    return (
      this.runtime.builtins.has(name) ||
      this.variables.has(name) ||
      this.routines.has(name) ||
      this.conditions.has(name)
    );
  }

  /** The value of a name that no code can change. */
  constantOf(name: string): Value {
    const condition = this.conditions.get(name);
    if (condition !== undefined) return { number: condition, symbol: name };
    const { storage, initial } = this.variables.get(name) ?? {};
    return storage === 'enumerator' && initial?.kind === 'constant'
      ? initial.value
      : (LIBRARY_CONSTANTS.get(name) ?? UNKNOWN);
  }

  newUnit(): string {
    return String(++this.units);
  }

  parse(
    { tokens, time, disputes }: Pick<Selection, 'tokens' | 'time'> & { readonly disputes: readonly Dispute[] },
    scope: Scope,
    unit: string,
    storage: Variable['storage'],
  ): Statement {
    try {
      const expander = new Expander(this.preprocessor.macros, time);
      const cursor = new Cursor(expander.expand(tokens), this, scope, unit, storage);
      let tree = readStatements(cursor);
      // Only the first few are told apart, since each nests the tree one level deeper.
      const all = [...disputes, ...expander.disputes];
      const groups =
        all.length > 8
          ? [
              {
                reason: all[0].reason,
                tokens: all.flatMap((each) => each.tokens),
                whole: all.every((each) => each.whole),
              },
            ]
          : all;
      for (const { reason, tokens: others, whole } of groups) {
        const everything = { ...newScope(scope), variables: new Map(cursor.declared.map((each) => [each.name, each])) };
        const rivals = readStatements(new Cursor(expander.expand(others), this, everything, unit, 'local'));
        tree = {
          kind: 'disputed',
          reason,
          body: tree,
          rivals: whole ? rivals : { kind: 'block', body: [rivals, tree] },
        };
      }
      return tree;
    } catch (error) {
      if (error instanceof TooLong) return { kind: 'disputed', reason: 'its macros expand past the limit', body: SKIP };
      throw error;
    }
  }

  /** A number or a name may be a variable's value as well as a macro's. Anything else can only be a macro. */
  private pin(defines: Defines): void {
    for (const [written, value] of Object.entries(defines)) {
      const name = written.includes('(') ? written : written.replaceAll('.', '->');
      const text = String(typeof value === 'boolean' ? Number(value) : value);
      if (value === null) this.pins.set(name, null);
      else if (name.includes('(') || !PLAIN_VALUE.test(text))
        this.preprocessor.select({ text: `#define ${name} ${text.replaceAll('\n', ' ')}` });
      else {
        const cursor = new Cursor(lex({ text }).tokens, this, newScope(), '', 'local');
        this.pins.set(
          name,
          constantValue(readExpression(cursor), (symbol) => ({ symbol, ...this.constantOf(symbol) })),
        );
      }
    }
  }
}

/** Keeps the program of a spec from one version to the next. Most edits change only an action or a pattern. */
export class ProgramReader {
  private last?: Program;
  private readHeader?: ReadHeader;

  read(sources: Sources): Program {
    const { last } = this;
    const old = last?.sources;
    const same =
      old?.runtime === sources.runtime &&
      old.grammar === sources.grammar &&
      JSON.stringify(old.defines) === JSON.stringify(sources.defines) &&
      sameLists(old.conditions, sources.conditions) &&
      sameLists(old.pieces, sources.pieces, (a, b) => a.code === b.code && a.place === b.place);
    // A reader of headers keeps its answers.
    const isCurrent = same && (sources.readHeader === this.readHeader || last?.isCurrent(sources.readHeader));
    this.last = last && isCurrent ? last : new Program(sources);
    this.readHeader = sources.readHeader;
    return this.last;
  }
}

/** The two ways to a spec's program, which is begun when either is first taken. */
export function onRequest(begin: () => Program): { program: () => Program; readProgram: () => Task<void> } {
  let begun: Program | undefined;
  let complete: Program | undefined;
  const program = (): Program => {
    if (complete) return complete;
    finish((begun ??= begin()).complete());
    return (complete = begun);
  };
  return { program, readProgram: () => (begun ??= begin()).complete() };
}
