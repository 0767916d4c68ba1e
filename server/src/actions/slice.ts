// Most of an action is its author's business. A slice is what can change the tokens: the generator's operations, the
// statements that decide whether they are reached, and the writes that those decisions read, in whichever action.

import { isConstantName, ownRoutines, TABLE } from './callees';
import { contentOf, type DataFlow, dataFlowOf, NO_ROOT, noteWrite, pointerOf, TEXT, TEXT_LENGTH } from './data-flow';
import { doesOf, effectsOf, reachableFrom } from './effects';
import { LIBRARY_CONSTANTS } from './library';
import { type Outside, outsideOf } from './outside';
import { resultKey } from './parser/statements';
import {
  childrenOf,
  isExpression,
  isLocalKey,
  type Node,
  SKIP,
  type Statement,
  type StatementOf,
  type Variable,
} from './parser/tree';
import { inHeader, type Program, type Routine } from './program';
import { ACTS, Does, EXITS } from './runtime';

/** Who else may change a variable: nobody, the spec's own functions `between` tokens, or any code in `other files`. */
export type Exposure = 'private' | 'between' | 'other files';

export class Slice {
  readonly outside: Outside;
  /** What code between tokens may write, with the constant if it always writes the same. */
  readonly outsideWrites: DataFlow['writes'] = new Map();
  /** Whether something that matters can change when the scanner returns, or when it calls code that we cannot see. */
  exposed = false;
  private foreign = false;
  private readonly relevant = new Set<string>();
  private readonly escapes = new Set<string>();
  private readonly written = new Set<string>();
  private readonly parents = new Map<string, string>();
  private readonly exposures = new Map<string, Exposure>();
  private readonly writes = new Map<Node | Routine, ReadonlySet<string>>();
  private verdicts = new Map<Node | Routine, boolean>();

  /** `actions` is all code that the scanner itself runs. */
  constructor(
    private readonly program: Program,
    readonly actions: readonly Statement[],
  ) {
    this.outside = outsideOf(program, actions);
    const called = reachableFrom(
      program,
      actions.flatMap((action) => effectsOf(program, action).calls),
    );
    const bodies = [...reachableFrom(program, [...called, ...ownRoutines(program)])].flatMap(
      ({ body }) => body?.() ?? [],
    );
    const initials = [...program.variables.values()].flatMap((variable): Statement[] =>
      variable.initial && !inHeader(variable.at)
        ? [
            {
              kind: 'do',
              expression: {
                kind: 'assign',
                at: variable.at,
                target: { kind: 'name', at: variable.at, name: variable.name },
                value: variable.initial,
              },
            },
          ]
        : [],
    );
    for (const code of [...actions, ...bodies, ...initials]) {
      const { escapes, flows } = dataFlowOf(program, code);
      for (const key of escapes) this.escapes.add(key);
      for (const [a, b] of flows) if (this.root(a) !== this.root(b)) this.parents.set(this.root(a), this.root(b));
    }
    for (const action of actions) for (const key of this.writesOf(action)) this.written.add(key);
    for (const { code } of this.outside.between) {
      const bodies = [...reachableFrom(program, effectsOf(program, code).calls)].flatMap(({ body }) => body?.() ?? []);
      for (const each of [code, ...bodies])
        for (const [key, constant] of dataFlowOf(program, each).writes)
          if (!isLocalKey(key)) noteWrite(this.outsideWrites, this.canonical(key), constant);
    }
    for (let size = -1; size < this.relevant.size;) {
      ({ size } = this.relevant);
      this.verdicts = new Map();
      const entered = new Set<Routine>(this.outside.drivers);
      for (const action of actions) this.keep(action, 'action', entered);
      for (const routine of entered) {
        const isDriver = this.outside.drivers.includes(routine) && !called.has(routine);
        this.keep(routine.body?.() ?? SKIP, isDriver ? 'driver' : 'function', entered);
      }
    }
  }

  /** The one key for all that may be the same place. */
  canonical(key: string): string {
    return key[0] === '*' ? contentOf(this.root(key.slice(1))) : key;
  }

  hasEscaped(key: string): boolean {
    return this.escapes.has(key);
  }

  /** Whether a statement can change the scan. */
  matters(node: Node): boolean {
    let verdict = this.verdicts.get(node);
    if (verdict === undefined)
      this.verdicts.set(node, (verdict = (doesOf(this.program, node) & (ACTS | EXITS)) !== 0 || this.remembers(node)));
    return verdict;
  }

  /** Whether it may change what later decisions read. `lasting` leaves out what ends with the action. */
  remembers(node: Node, lasting = false): boolean {
    if (this.foreign && doesOf(this.program, node) & Does.unseen) return true;
    for (const key of this.writesOf(node)) {
      const ends = lasting && (isLocalKey(key) || key === TEXT_LENGTH || key === contentOf(TEXT));
      if (!ends && this.relevant.has(this.canonical(key))) return true;
      if (this.foreign && this.leadsOutside(key)) return true;
    }
    return false;
  }

  /** Whether a call must be followed. */
  enters(routine: Routine): boolean {
    let verdict = this.verdicts.get(routine);
    if (verdict === undefined) {
      const body = routine.body?.() ?? SKIP;
      const outlives = (key: string): boolean => !isLocalKey(key) && this.relevant.has(this.canonical(key));
      const does = doesOf(this.program, body);
      verdict =
        this.relevant.has(resultKey(routine.unit)) ||
        (does & ACTS) !== 0 ||
        (this.foreign && (does & Does.unseen) !== 0) ||
        [...this.writesOf(body)].some(outlives);
      this.verdicts.set(routine, verdict);
    }
    return verdict;
  }

  /** What the code and the functions that it calls may write. */
  writesOf(node: Node): ReadonlySet<string> {
    let writes = this.writes.get(node);
    if (!writes) {
      const all = new Set(dataFlowOf(this.program, node).writes.keys());
      for (const routine of effectsOf(this.program, node).calls)
        for (const key of this.routineWrites(routine)) all.add(key);
      this.writes.set(node, (writes = all));
    }
    return writes;
  }

  exposureOf(key: string): Exposure {
    let exposure = this.exposures.get(key);
    if (!exposure) {
      const own = this.outsideWrites.has(this.canonical(key)) ? 'between' : 'private';
      this.exposures.set(key, (exposure = this.isForeign(pointerOf(key), key[0] === '*') ? 'other files' : own));
    }
    return exposure;
  }

  /** Whether it is what a pointer of another file leads to, which may be any of that file's variables. */
  leadsOutside(key: string): boolean {
    const { storage, type } = (key[0] === '*' && this.program.variables.get(pointerOf(key))) || {};
    return storage === 'extern' && type?.kind === 'pointer' && type.element?.kind !== 'char';
  }

  /** Whether only an assumption keeps other files from writing the variable. */
  isAssumedPrivate({ key, storage, type }: Variable): boolean {
    return storage === 'global' && !type.constant && !this.outside.isWhole && this.exposureOf(key) !== 'other files';
  }

  private isForeign(key: string, content: boolean): boolean {
    const { program } = this;
    if (
      isLocalKey(key) ||
      key.startsWith('static ') ||
      key === TEXT ||
      key === TEXT_LENGTH ||
      key === TABLE ||
      program.builtin(key)
    )
      return false;
    if (key[0] === '.') {
      const field = program.fields.get(key.slice(1));
      return !field || inHeader(field.at);
    }
    const variable = program.variables.get(key);
    if (!variable)
      return (
        !program.conditions.has(key) &&
        !LIBRARY_CONSTANTS.has(key) &&
        (this.written.has(key) || !isConstantName(program, key))
      );
    if (variable.storage !== 'global' || variable.type.constant) return variable.storage === 'extern';
    if (program.published.has(key) || program.sources.grammar?.words.has(key)) return true;
    // A variable that the scanner only reads is there for someone else to set. A table is not.
    return !this.outside.isWhole && !content && variable.type.kind !== 'array' && !this.written.has(key);
  }

  private routineWrites(routine: Routine): ReadonlySet<string> {
    let writes = this.writes.get(routine);
    if (!writes) {
      const all = [...reachableFrom(this.program, [routine])].flatMap(({ body }) => [
        ...dataFlowOf(this.program, body?.() ?? SKIP).writes.keys(),
      ]);
      this.writes.set(routine, (writes = new Set(all.filter((key) => !isLocalKey(key)))));
    }
    return writes;
  }

  private root(key: string): string {
    let root = key;
    for (let parent; (parent = this.parents.get(root)) !== undefined;) root = parent;
    if (root !== key) this.parents.set(key, root);
    return root;
  }

  /** Makes relevant what the statement needs, if it matters. */
  private keep(statement: Statement, place: 'action' | 'function' | 'driver', entered: Set<Routine>): void {
    if (!this.matters(statement)) return;
    if (statement.kind === 'return' && place !== 'action' && !this.wantsResult(statement)) return;
    const isSimple = statement.kind === 'do' || statement.kind === 'declare' || statement.kind === 'return';
    for (const part of isSimple ? [statement] : childrenOf(statement)) {
      if (!isSimple && !isExpression(part) && part.kind !== 'case') {
        this.keep(part, place, entered);
        continue;
      }
      for (const key of dataFlowOf(this.program, part).reads) {
        this.relevant.add(this.canonical(key));
        // What a driver gets from a call, as from `fopen`, is nothing that the actions keep between tokens.
        if (place === 'driver' && key === contentOf(NO_ROOT)) continue;
        this.exposed ||= this.exposureOf(key) !== 'private';
        this.foreign ||=
          this.exposureOf(key) === 'other files' &&
          (this.written.has(key) || this.program.variables.get(key)?.type.kind === 'record');
      }
      for (const routine of effectsOf(this.program, part).calls) if (this.enters(routine)) entered.add(routine);
    }
  }

  /** Whether the expression of a function's `return` must be worked out. */
  wantsResult({ result, expression }: StatementOf<'return'>): boolean {
    return this.relevant.has(result) || (expression !== undefined && this.matters(expression));
  }
}
