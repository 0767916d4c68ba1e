import type { Pattern } from '../../../spec/pattern';
import { cited, type Problem, problem, shiftedProblem } from '../../../spec/problem';
import { actionSpan, type Condition, type Name, type Prefix, type Rule, type Scope } from '../../../spec/spec';
import { LIMITS } from '../../../text/limits';
import { grouped, listed } from '../../../text/phrases';
import { shifted, type Span } from '../../../text/span';
import type { Item, ItemOf } from '../syntax/tree';
import type { Declarations } from './declarations';
import type { Options } from './options';
import type { PatternReader, Predecessor } from './patterns';

/** Flex keeps flags in the upper bits of a rule number, and the default rule takes one number. */
const FLEX_RULE_LIMIT = 8190;

const NO_CONDITIONS: readonly Condition[] = [];

/** Takes the items of the rules section in order, and gives each rule its number, pattern and start conditions. */
export class RuleReader implements Predecessor {
  readonly rules: Rule[] = [];
  readonly allRules: Rule[] = [];
  readonly scopes: Scope[] = [];
  barAction = false;
  trailingContext = false;
  private readonly inclusive: readonly Condition[];
  private readonly definitionsVersion: object;
  private readonly reported = new Set<number>();
  private scope?: Scope;
  private prefix?: ItemOf<'prefix'>;
  private prefixAt = 0;
  /** By name: the list of that one condition, which its rules share. Of two with one name, the first. */
  private readonly alone = new Map<string, readonly Condition[]>();
  /** Rules whose `|` waits for an action. */
  private chain: Rule[] = [];
  private size = 0;

  constructor(
    private readonly declarations: Declarations,
    private readonly options: Options,
    private readonly patterns: PatternReader,
    private readonly problems: Problem[],
  ) {
    this.definitionsVersion = patterns.begin(options, declarations.definitions);
    this.inclusive = declarations.conditions.filter(({ exclusive }) => !exclusive);
    for (const each of declarations.conditions.toReversed()) this.alone.set(each.name, [each]);
  }

  /** Whether the rules have grown past what Lexlens analyses. */
  get overflowed(): boolean {
    return this.size > LIMITS.totalExpandedTokens;
  }

  other(item: Item, at: number): void {
    if (item.kind === 'between' && item.entry === 'rules-rest') this.endChain();
    if (item.kind === 'open') this.open(shifted(item.span, at));
    else if (item.kind === 'close') this.close(shifted(item.span, at));
    else if (item.kind === 'between' && item.code.form === 'plain') this.barAction = false;
    else if (item.kind === 'stray') this.prefix = undefined;
  }

  prefixed(item: ItemOf<'prefix'>, at: number): void {
    if (this.prefix) this.dropPrefix();
    this.prefix = item;
    this.prefixAt = at;
  }

  finish(sectionEnd: number): void {
    this.dropPrefix();
    for (let open = this.scope; open; open = open.parent) open.span = { start: open.span.start, end: sectionEnd };
  }

  /** Flex still waits for the action of a `|` rule, and takes the rest of the line of a scope's brace for it. */
  private endChain(): void {
    const last = this.chain.at(-1);
    if (!last) return;
    const message = 'A | cannot reach past the brace of a scope. Give this rule an action of its own.';
    this.problems.push(problem('missing-action', actionSpan(last), message));
    this.chain = [];
  }

  private dropPrefix(): void {
    if (!this.prefix) return;
    const message =
      'No pattern follows this list of start conditions. A pattern, or the { of a scope, must come right after the >.';
    if (!this.prefix.problems)
      this.problems.push(problem('missing-pattern', shifted(this.prefix.span, this.prefixAt), message));
    this.prefix = undefined;
  }

  private open(brace: Span): void {
    const [prefix, parent] = [this.placedPrefix(), this.scope];
    const span = { start: (prefix ?? brace).start, end: brace.end };
    this.scopes.push((this.scope = { span, prefix, brace, parent, named: this.takeNamed() }));
  }

  private close(brace: Span): void {
    this.dropPrefix();
    const { scope } = this;
    if (!scope) {
      this.problems.push(
        problem(
          'stray-brace',
          brace,
          'This } closes no action and no scope. Remove it, or write "}" to match a brace.',
        ),
      );
      return;
    }
    scope.closer = brace;
    scope.span = { start: scope.span.start, end: brace.end };
    this.scope = scope.parent;
  }

  /** The conditions that the open scopes and the pending prefix name together. */
  private takeNamed(): readonly Condition[] {
    const { prefix } = this;
    const outer = this.scope?.named ?? NO_CONDITIONS;
    this.prefix = undefined;
    if (!prefix) return outer;
    if (prefix.all) return this.declarations.conditions;
    const alone = outer.length === 0 && prefix.names.length === 1 && this.alone.get(prefix.names[0].name);
    return alone || this.namedBy(prefix, outer);
  }

  private namedBy({ names }: ItemOf<'prefix'>, outer: readonly Condition[]): readonly Condition[] {
    const named = outer.slice();
    for (let i = 0; i < names.length; i++) {
      const condition = this.alone.get(names[i].name)?.[0];
      if (!condition) this.undeclared(names[i]);
      else if (!named.includes(condition)) named.push(condition);
    }
    this.size += named.length >> 2;
    return named;
  }

  private undeclared({ name, start, end }: Name): void {
    const message = `The start condition ${cited(name)} is not declared.`;
    this.problems.push({ ...problem('undeclared-condition', shifted({ start, end }, this.prefixAt), message), name });
  }

  private placedPrefix(): Prefix | undefined {
    const { prefix, prefixAt: at } = this;
    return prefix && { start: at + prefix.span.start, end: at + prefix.span.end, all: prefix.all };
  }

  rule(item: ItemOf<'rule'>, at: number): void {
    const prefix = this.placedPrefix();
    const named = this.takeNamed();
    const start = at + item.patternStart;
    const patternSpan = { start, end: start + item.pattern.text.length };
    const span = {
      start: prefix ? prefix.start : start,
      end: item.code.end > item.code.start ? at + item.code.end : patternSpan.end,
    };
    const eof = item.pattern.tokens.length === 1 && item.pattern.tokens[0].kind === 'eof';
    const qualified = named.length > 0;
    const conditions = qualified
      ? named
      : eof
        ? this.declarations.conditions.filter(({ eofRule }) => !eofRule)
        : this.inclusive;
    const number = eof && conditions.length > 0 ? 0 : this.rules.length + 1;
    const pattern = eof ? undefined : this.pattern(item, patternSpan);
    const rule: Rule = {
      at,
      end: at + item.length,
      written: item.pattern,
      code: item.code,
      number,
      eof,
      span,
      patternSpan,
      prefix,
      scope: this.scope,
      conditions,
      qualified,
      pattern,
      actionRule: undefined,
    };

    this.allRules.push(rule);
    if (number === 0) this.eofRule(rule);
    else this.rules.push(rule);
    for (let i = 0; !eof && i < conditions.length; i++) conditions[i].rules.push(rule);
    this.size += (eof ? this.declarations.conditions : conditions).length >> 2;
    if (number === FLEX_RULE_LIMIT + 1 || this.overflowed) this.pastLimit(rule);

    this.trailingContext = pattern?.context !== undefined;
    // A %{ action leaves flex's note of the last action as it was.
    if (item.code.form !== 'percent') this.barAction = item.code.form === 'bar';
    if (item.code.form === 'bar') this.chain.push(rule);
    else for (let member: Rule | undefined = rule; member; member = this.chain.pop()) member.actionRule = rule;
  }

  private pastLimit({ number, patternSpan }: Rule): void {
    if (number === FLEX_RULE_LIMIT + 1) {
      const message = `flex takes at most ${grouped(FLEX_RULE_LIMIT)} rules. Look keywords up in a table instead.`;
      this.problems.push(problem('too-many-rules', patternSpan, message));
    }
    if (this.overflowed) {
      const message = `The rules together pass the limit of ${grouped(LIMITS.totalExpandedTokens)} pieces, so the file is not analysed from here on.`;
      this.problems.push(problem('limit-exceeded', patternSpan, message));
    }
  }

  private pattern(item: ItemOf<'rule'>, span: Span): Pattern | undefined {
    if (item.problems?.[0]?.code === 'invalid-condition-list') return undefined;
    const { definitions } = this.declarations;
    const { pattern, fault, size } = this.patterns.read(
      item.pattern,
      this.options,
      definitions,
      this.definitionsVersion,
      this,
    );
    this.size += size;
    if (!fault) return pattern;
    const base = fault.definition === undefined ? span.start : (definitions.get(fault.definition)?.bodySpan.start ?? 0);
    // A mistake in a definition is reported once, however many rules use it.
    if (!this.reported.has(base + fault.problem.start)) this.problems.push(shiftedProblem(fault.problem, base));
    this.reported.add(base + fault.problem.start);
    return undefined;
  }

  private eofRule(rule: Rule): void {
    const taken = rule.conditions.filter(({ eofRule }) => eofRule);
    for (const condition of rule.conditions) condition.eofRule ??= rule;
    if (taken.length === 0) return;
    const hint = taken[0].eofRule?.qualified
      ? ''
      : ' An <<EOF>> rule with no prefix takes every condition that has none yet, so put it last.';
    const message = `There already is an <<EOF>> rule for ${listed(
      taken.map(({ name }) => name),
      4,
    )}, so flex ignores this one there.${hint}`;
    this.problems.push(problem('duplicate-eof-rule', rule.patternSpan, message));
  }
}
