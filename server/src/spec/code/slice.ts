// Most of an action is the author's business. A slice keeps only what can change the tokens: flex's own operations,
// the statements that decide whether they are reached, and the assignments that those decisions read.

import { type Expression, lastPart, operandsOf, SKIP, type Statement, type Test } from '../../syntax/c/tree';
import { EFFECTS, ENDS_SCAN } from './builtins';

/** What a piece of code can do, as bits. */
const BREAKS = 1;
const CONTINUES = 2;
export const RETURNS = 4;
export const REMEMBERS = 8;
export const ACTS = 16;

export interface Slice {
  readonly body: Statement;
  readonly does: number;
}

const NOTHING: Slice = { body: SKIP, does: 0 };
const DEEPEST_CALL = 8;

/** Slices the actions of one spec. Slicing can make more variables matter, so it is repeated until `variables` is stable. */
export class Slicer {
  /** The names whose values matter. */
  readonly variables = new Set<string>();
  /** The names that some action assigns to. */
  readonly assigned = new Set<string>();
  /** What each branching statement of a slice can do. */
  readonly effects = new WeakMap<Statement | Expression, number>();
  private helpers = new Map<string, Slice>();
  /** The last round's, which stand in for a function that is still being sliced when it is called again. */
  private earlier = new Map<string, Slice>();
  private depth = 0;

  /** `bodyOf` gives the body of a function of the file. */
  constructor(private readonly bodyOf: (name: string) => Statement | undefined) {}

  sliceAll(actions: readonly Statement[]): Slice[] {
    for (let round = 0; ; round++) {
      const { size } = this.variables;
      [this.earlier, this.helpers] = [this.helpers, new Map<string, Slice>()];
      const slices = actions.map((action) => this.statement(action));
      if ((this.variables.size === size && round > 0) || round === 5) return slices;
    }
  }

  helper(callee: string): Slice | undefined {
    const name = lastPart(callee);
    const body = this.helpers.has(name) || EFFECTS.has(name) ? undefined : this.bodyOf(name);
    if (body && this.depth < DEEPEST_CALL) {
      this.helpers.set(name, this.earlier.get(name) ?? NOTHING);
      this.depth++;
      this.helpers.set(name, this.statement(body));
      this.depth--;
    }
    return this.helpers.get(name);
  }

  private statement(statement: Statement): Slice {
    switch (statement.kind) {
      case 'do': {
        const does = this.expression(statement.expression, false);
        return does ? { body: statement, does } : NOTHING;
      }
      case 'return':
        return {
          body: statement,
          does: RETURNS | (statement.expression ? this.expression(statement.expression, true) : 0),
        };
      case 'case':
        return { body: statement, does: 0 };
      case 'break':
      case 'continue':
      case 'goto':
        return { body: statement, does: { break: BREAKS, continue: CONTINUES, goto: RETURNS }[statement.kind] };
      case 'block': {
        const { body, does } = this.sequence(statement.body);
        return body.length === 0 ? NOTHING : { body: body.length === 1 ? body[0] : { kind: 'block', body }, does };
      }
      case 'if': {
        const [yes, no] = [this.statement(statement.yes), this.statement(statement.no)];
        const likely = looksLikeError(statement.no) && !looksLikeError(statement.yes);
        return this.branching({ ...statement, yes: yes.body, no: no.body, likely }, yes.does | no.does);
      }
      case 'loop': {
        const [body, step] = [this.statement(statement.body), this.statement(statement.step)];
        const { expression } = statement.test;
        if (
          !statement.testFirst &&
          expression.kind === 'constant' &&
          expression.value === 0 &&
          !(body.does & (BREAKS | CONTINUES))
        )
          return body;
        return this.branching(
          { ...statement, body: body.body, step: step.body },
          (body.does | step.does) & ~(BREAKS | CONTINUES),
        );
      }
      case 'switch': {
        const { body, does } = this.sequence(statement.body);
        return this.branching({ ...statement, body }, does & ~BREAKS);
      }
    }
  }

  private sequence(statements: readonly Statement[]): { body: Statement[]; does: number } {
    const slices = statements.map((each) => this.statement(each)).filter((slice) => slice !== NOTHING);
    return { body: slices.map(({ body }) => body), does: slices.reduce((all, { does }) => all | does, 0) };
  }

  private branching(statement: Statement & { test: Test }, inside: number): Slice {
    const { expression } = statement.test;
    const inTest = this.expression(expression, false);
    if (inside === 0 && inTest === 0) return NOTHING;
    if (inside !== 0 || statement.kind === 'loop') this.expression(expression, true);
    this.effects.set(statement, statement.kind === 'loop' ? inside | inTest : inside);
    return { body: statement, does: inside | inTest };
  }

  /** What evaluating it can do. If its value is `wanted`, the variables that it reads begin to matter. */
  private expression(expression: Expression, wanted: boolean): number {
    const all = (operands: readonly Expression[], need: boolean): number =>
      operands.reduce((does, each) => does | this.expression(each, need), 0);
    switch (expression.kind) {
      case 'name':
        if (wanted) this.variables.add(expression.name);
        return expression.name === 'REJECT' || expression.name === 'YY_FLUSH_BUFFER' ? ACTS : 0;
      case 'assign': {
        const matters = this.variables.has(expression.target);
        this.assigned.add(expression.target);
        if (wanted) this.variables.add(expression.target);
        return (matters ? REMEMBERS : 0) | all(expression.operands, matters || wanted);
      }
      case 'call': {
        const helper = this.helper(expression.callee);
        const does = EFFECTS.has(expression.callee) ? ACTS : (helper?.does ?? 0) & (ACTS | REMEMBERS);
        return does | all(expression.operands, does !== 0 || (wanted && helper !== undefined));
      }
    }
    const [first, ...rest] = operandsOf(expression);
    if (expression.kind !== 'ternary' && !(expression.kind === 'operation' && /^(&&|\|\|)$/.test(expression.op))) {
      return all(operandsOf(expression), wanted && !(expression.kind === 'operation' && expression.op === 'opaque'));
    }
    const guarded = all(rest, wanted);
    this.effects.set(expression, guarded);
    return guarded | this.expression(first, wanted || guarded !== 0);
  }
}

/** Code that gives up or reports trouble is the less likely branch. */
function looksLikeError(statement: Statement): boolean {
  const mentions = (expression: Expression): boolean => {
    const name = expression.kind === 'call' ? expression.callee : expression.kind === 'name' ? expression.name : '';
    return /err|invalid|illegal|fatal/i.test(name) || ENDS_SCAN.includes(name) || operandsOf(expression).some(mentions);
  };
  if (statement.kind === 'block') return statement.body.some(looksLikeError);
  return 'expression' in statement && statement.expression !== undefined && mentions(statement.expression);
}
