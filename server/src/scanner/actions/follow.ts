import { bare, uses } from '../../spec/code/bare';
import { CHANGES_CONDITION, EFFECTS, PRINTS } from '../../spec/code/builtins';
import { mayUse, returnsTokens } from '../../spec/code/mentions';
import { type Program, programsOf } from '../../spec/code/programs';
import { routinesOf } from '../../spec/code/routines';
import { ACTS, REMEMBERS, RETURNS } from '../../spec/code/slice';
import { actionOf, type Rule, type Spec } from '../../spec/spec';
import type { Expression, Statement } from '../../syntax/c/tree';
import { WHITE_SPACE } from '../../syntax/char-class';
import { type Followed, type Follower, patternName } from '../follower';
import { Machine } from '../machine';
import type { Verdict } from '../tokens';
import { isText, type Setting } from './evaluate';
import { Execution } from './execute';
import { Memory } from './memory';
import { symbolOfUnseenMacro } from './naming';
import type { Course } from './operations';

const RETURNED_ZERO = {
  reason: 'terminated',
  message: 'The action returns 0, which tells the caller that the input has ended.',
} as const;

/** Follows the actions of one scan. Where the path depends on run-time values it takes the likeliest, and says so. */
export class ActionFollower implements Follower {
  private readonly setting: Setting;
  private readonly verdicts = new Map<Rule, Map<string, Verdict>>();
  private readonly quiet = new Map<Rule, Verdict>();

  constructor(private readonly spec: Spec) {
    this.setting = {
      programs: programsOf(spec),
      routines: routinesOf(spec),
      conditions: spec.conditions.map(({ name }) => name),
      memory: new Memory(spec),
    };
  }

  get memory(): number {
    return this.setting.memory.hash;
  }

  enter(machine: Machine): boolean {
    const { entry } = this.setting.programs;
    if (!(entry.does & (ACTS | REMEMBERS))) return false;
    const execution = new Execution(this.setting, machine);
    execution.run(entry.body);
    return execution.course.diverges;
  }

  fixed(rule: Rule): Verdict | undefined {
    const { programs } = this.setting;
    const { body, does } = programs.of(rule);
    if ((does | programs.beforeAction.does) & (ACTS | REMEMBERS)) return undefined;
    if (does & RETURNS) {
      if (programs.entry.does & (ACTS | REMEMBERS) || body.kind !== 'return') return undefined;
      if (!rule.eof && !rule.pattern?.context && isFirstByte(body.expression))
        return { rule, name: '', kind: 'token', namedByFirstByte: true };
      if (body.expression && !this.isConstant(body.expression)) return undefined;
    }
    const { verdict, stop } = this.follow(rule, new Machine(new Uint8Array(), 0));
    return stop ? undefined : verdict;
  }

  follow(rule: Rule, machine: Machine): Followed {
    return this.trace(rule, machine);
  }

  /** The same, with the course that the action took. */
  trace(rule: Rule, machine: Machine): Followed & { readonly course: Course } {
    const { programs, memory } = this.setting;
    const program = programs.of(rule);
    const execution = new Execution(this.setting, machine);
    const { course } = execution;
    memory.doubtAll();
    if (program.doubt) course.guess(program.doubt, true);
    if (rule.eof || execution.run(programs.beforeAction.body) === 'next') execution.run(program.body);

    const { returned } = execution;
    const value = returned?.value;
    const name = value?.symbol ?? value?.number?.toString();
    if (value && !value.sure && !course.over)
      course.guess(`the token is chosen at run time${name ? `; ${name} is the likeliest` : ''}`, false);
    const stop = course.stop ?? (value?.number === 0 ? RETURNED_ZERO : undefined);
    const base =
      returned && !stop
        ? ({ name: name ?? patternName(this.spec.source, rule), kind: 'token' } as const)
        : this.withoutReturn(rule, program);
    const diverges = (returned !== undefined && !stop && this.enter(machine)) || course.diverges;
    return { verdict: this.verdict(rule, base, course.doubt), rejects: course.rejects, diverges, stop, course };
  }

  /** Whether a returned value is the same for every match. */
  private isConstant(expression: Expression): boolean {
    const { routines, programs, memory } = this.setting;
    if (expression.kind === 'call')
      return !routines.has(expression.callee) && !/^(yy|YY|strlen)/.test(expression.callee.replace(/.*:/, ''));
    if (expression.kind !== 'name') return expression.kind === 'constant';
    return (
      !/^(yyleng|YY_START|YYSTATE)$/.test(expression.name) &&
      !programs.slicer.assigned.has(expression.name) &&
      !memory.get(expression.name)
    );
  }

  private verdict(rule: Rule, { name, kind, uncertain: inherent }: Verdict, doubt: string | undefined): Verdict {
    const uncertain = doubt ?? inherent;
    const key = `${kind} ${name} ${uncertain}`;
    let known = this.verdicts.get(rule);
    if (!known) this.verdicts.set(rule, (known = new Map<string, Verdict>()));
    let verdict = known.get(key);
    if (!verdict) known.set(key, (verdict = { rule, name, kind, uncertain }));
    return verdict;
  }

  /** An action that does not return still makes a token if it prints, or if the spec is a filter that does anything with the text. */
  private withoutReturn(rule: Rule, { whole }: Program): Verdict {
    let verdict = this.quiet.get(rule);
    if (verdict) return verdict;
    const { spec } = this;
    const symbol = symbolOfUnseenMacro(whole, (name) => this.setting.routines.has(name));
    const code = actionOf(rule);
    const prints =
      !code || (returnsTokens(spec) ? PRINTS.some((name) => uses(code, name)) : mayUse(spec, rule, PRINTS));
    const counts =
      !returnsTokens(spec) &&
      !matchesOnlyBlanks(rule) &&
      hasOwnWork(whole) &&
      !CHANGES_CONDITION.some((name) => code && bare(code).includes(name));
    verdict = symbol
      ? {
          name: symbol,
          kind: 'token',
          uncertain: 'its macro is defined in another file; it is taken to return this token',
        }
      : { name: patternName(spec.source, rule), kind: !rule.eof && (prints || counts) ? 'token' : 'skipped' };
    this.quiet.set(rule, verdict);
    return verdict;
  }
}

function isFirstByte(expression: Expression | undefined): boolean {
  if (expression?.kind !== 'operation' || !isText(expression.operands[0])) return false;
  const [, index] = expression.operands;
  return expression.op === '*'
    ? index === undefined
    : expression.op === '[]' && index.kind === 'constant' && index.value === 0;
}

function matchesOnlyBlanks({ pattern }: Rule): boolean {
  return pattern?.nodes.every((node) => node.kind !== 'bytes' || WHITE_SPACE.contains(node.set)) ?? false;
}

/** Whether the code does anything besides flex's own operations. */
export function hasOwnWork(statement: Statement): boolean {
  if (statement.kind === 'block') return statement.body.some(hasOwnWork);
  if (statement.kind !== 'do') return statement.kind !== 'return' && statement.kind !== 'break';
  const { expression } = statement;
  return !EFFECTS.has(
    expression.kind === 'call' ? expression.callee : expression.kind === 'name' ? expression.name : '',
  );
}
