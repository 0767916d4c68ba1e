// Which rules there are, in which states, and which goes before which.

import type { Pattern } from '../../../spec/pattern';
import { changeTo, cited, type Problem, problem } from '../../../spec/problem';
import { actionSpan, type Condition, type Rule, type Scope } from '../../../spec/spec';
import type { Source } from '../../../text/source';
import { replacement, shifted, type Span } from '../../../text/span';
import { isEof, type ItemOf, itemsOf, type Placed, type StateList } from '../syntax/tree';

/** A rule before its pattern is compiled. */
export type OpenRule = Rule & { pattern?: Pattern; conditions: readonly Condition[] };

/** Rules times states. Each pair is an entry in a list. */
const MOST_MEMBERSHIPS = 5_000_000;

export class Rules {
  readonly conditions: Condition[] = [];
  readonly scopes: Scope[] = [];
  /** In reading order, with and without the `<<EOF>>` rules. */
  readonly all: OpenRule[] = [];
  readonly numbered: OpenRule[] = [];
  readonly problems: Problem[] = [];
  private readonly byName = new Map<string, Condition>();
  private readonly inclusive: readonly Condition[];
  /** The line of a rule's action, as JFlex counts it. */
  private readonly lines = new Map<Rule, number>();
  private scope?: Scope;
  private isScopeEmpty = false;
  private memberships = 0;

  constructor(source: Source, items: readonly Placed[], end: number) {
    this.declare('YYINITIAL', false);
    for (const { item, at } of itemsOf(items, 'states'))
      for (const name of item.names) this.declare(name.name, item.exclusive, shifted(name, at));
    this.inclusive = this.conditions.filter(({ exclusive }) => !exclusive);
    for (const { item, at, line } of items) {
      if (item.kind === 'rule') this.rule({ item, at, line });
      else if (item.kind === 'open') this.open(item, at);
      else if (item.kind === 'close') this.close(shifted(item.span, at));
      if (item.kind !== 'blank' && item.kind !== 'code')
        this.isScopeEmpty = item.kind === 'open' || (item.kind === 'include' && this.isScopeEmpty);
      if (this.memberships <= MOST_MEMBERSHIPS) continue;
      this.problems.push(
        problem(
          'limit-exceeded',
          source.lineAt(at),
          'This file has too many rules in too many states, so it is not analysed from here on.',
        ),
      );
      break;
    }
    for (let { scope } = this; scope; scope = scope.parent)
      scope.span = { start: scope.span.start, end: Math.max(end, scope.span.end) };
    this.lendActions();
    this.rank();
  }

  private declare(name: string, exclusive: boolean, declaration?: Span): void {
    if (this.byName.has(name)) return;
    const condition = { index: this.conditions.length, name, exclusive, declaration, rules: [] };
    this.conditions.push(condition);
    this.byName.set(name, condition);
  }

  /** The states of a list, and those of the groups around it. */
  private named(list: StateList | undefined, at: number): readonly Condition[] {
    if (!list) return this.scope?.named ?? [];
    const named = new Set(this.scope?.named);
    for (const { name, ...span } of list.names) {
      const condition = this.byName.get(name);
      const hint = name === 'INITIAL' ? ' The first state is called YYINITIAL.' : '';
      if (condition) named.add(condition);
      else
        this.problems.push({
          ...problem('undeclared-condition', shifted(span, at), `The state ${cited(name)} is not declared.${hint}`),
          name,
        });
    }
    this.memberships += named.size;
    return [...named].sort((a, b) => a.index - b.index);
  }

  private open({ prefix: list, span }: ItemOf<'open'>, at: number): void {
    const [prefix, brace] = [{ ...shifted(list, at), all: false }, shifted(span, at)];
    this.scope = {
      span: { start: prefix.start, end: brace.end },
      prefix,
      brace,
      parent: this.scope,
      named: this.named(list, at),
    };
    this.scopes.push(this.scope);
  }

  private close(closer: Span): void {
    const { scope } = this;
    if (!scope) {
      const message = 'This } closes no group of rules. To match the character, put it in quotes.';
      this.problems.push(
        problem('stray-brace', closer, message, { title: 'Remove the }', edits: [replacement(closer, '')] }),
      );
      return;
    }
    scope.closer = closer;
    scope.span = { start: scope.span.start, end: Math.max(closer.end, scope.span.end) };
    if (this.isScopeEmpty)
      this.problems.push(problem('no-rules', scope.prefix ?? closer, 'A group must hold at least one rule.'));
    this.scope = scope.parent;
  }

  private rule({ item, at, line }: Placed<ItemOf<'rule'>>): void {
    const { pattern: written, code } = item;
    const eof = isEof(written);
    const qualified = item.prefix !== undefined || this.scope !== undefined;
    const prefix = item.prefix && { ...shifted(item.prefix, at), all: false };
    const start = at + item.patternStart;
    const rule: OpenRule = {
      at,
      end: at + item.length,
      written,
      code,
      number: eof ? 0 : this.numbered.length + 1,
      eof,
      span: { start: prefix?.start ?? start, end: at + code.end },
      patternSpan: { start, end: start + written.text.length },
      prefix,
      scope: this.scope,
      conditions: qualified ? this.named(item.prefix, at) : this.inclusive,
      qualified,
      pattern: undefined,
      actionRule: undefined,
    };
    this.memberships += rule.conditions.length;
    this.lines.set(rule, line + item.actionLine);
    this.all.push(rule);
    if (!eof) this.numbered.push(rule);
  }

  private lendActions(): void {
    let lender: Rule | undefined;
    for (const rule of this.all.toReversed()) rule.actionRule = lender = rule.code.form === 'bar' ? lender : rule;
    const last = this.all.at(-1);
    if (last?.code.form !== 'bar') return;
    const message = 'A | shares the action of the next rule, and there is none.';
    this.problems.push(problem('missing-action', actionSpan(last), message, changeTo(actionSpan(last), '{ }')));
  }

  private lineOf(rule: Rule): number {
    return this.lines.get(rule.actionRule ?? rule) ?? 0;
  }

  /** JFlex compares only the line numbers of the actions, whatever their files. Of two on one line, the later wins. */
  private rank(): void {
    const order = new Map(this.all.map((rule, index) => [rule, index]));
    const place = (rule: Rule): number => order.get(rule.actionRule ?? rule) ?? 0;
    const ranked = this.all
      .map((rule) => ({ rule, line: this.lineOf(rule), place: place(rule) }))
      .sort((a, b) => a.line - b.line || b.place - a.place);
    for (const { rule } of ranked) if (!rule.eof) for (const condition of rule.conditions) condition.rules.push(rule);
    ranked.forEach(({ rule }, rank) => (rule.ranking = String(rank - (order.get(rule) ?? 0))));
    this.rankEofRules();
    for (const { eofRule, index } of this.conditions) if (eofRule) eofRule.ranking += ` ${index}`;
  }

  /** One without states serves those that have none of their own, and displaces theirs only if it is read later and has a lower line. */
  private rankEofRules(): void {
    const rules = this.all.filter(({ eof }) => eof);
    let general: OpenRule | undefined;
    for (const rule of rules) {
      const line = this.lineOf(rule);
      const isBest = !general || line < this.lineOf(general);
      if (!rule.qualified && isBest) general = rule;
      for (const condition of rule.qualified ? rule.conditions : this.conditions) {
        const { eofRule } = condition;
        if (eofRule ? line <= this.lineOf(eofRule) : rule.qualified) condition.eofRule = rule;
      }
    }
    for (const condition of this.conditions) condition.eofRule ??= general;
    for (const rule of rules)
      if (!rule.qualified)
        rule.conditions = this.conditions.filter(({ eofRule }) => eofRule === rule || eofRule === general);
  }
}
