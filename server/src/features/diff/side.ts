import { normalized } from '../../actions/tokens';
import { afterOne, candidates, tokenEnd } from '../../scanner/candidates';
import { Muncher } from '../../scanner/munch';
import type { Scanner } from '../../scanner/tables';
import { rejectingNumbers } from '../../spec/code/rejects';
import { offsetOf } from '../../spec/input';
import { foldNodes, type Pattern } from '../../spec/pattern';
import { actionOf, type Condition, type Rule, takesEmptyMatches } from '../../spec/spec';
import { toByteArray } from '../../text/codec';
import { memoized } from '../../text/memo';
import { shapeOf, shapeOfCut } from '../same-scanner';

/** What a scanner does with the start of an input. Without a rule it is the default rule. */
export interface Result {
  readonly rule?: Rule;
  readonly length: number;
}

/** One start condition of one version. */
export class Side {
  readonly table: Scanner['tables'][number];
  private readonly rejecting: ReadonlySet<number>;
  private readonly outcomes = new Map<number, { rules: string; effect: string }>();

  constructor(
    readonly scanner: Scanner,
    readonly condition: Condition,
  ) {
    this.table = scanner.tables[condition.index];
    this.rejecting = new Set(rejectingNumbers(scanner.spec));
  }

  get eofAction(): string {
    const action = this.condition.eofRule ? this.actionText(this.condition.eofRule) : '';
    return this.condition.eofRule && !/^(yyterminate \( \)|return 0) ;$/.test(action) ? `action ${action}` : 'end';
  }

  /** Whether both have the same patterns with the same actions in the same order. That needs no walk. */
  isSpelledLike(other: Side): boolean {
    const { rules } = this.condition;
    const isAlike = (rule: Rule, slot: number): boolean =>
      this.table.expressions[slot] === other.table.expressions[slot] &&
      this.ruleEffect(rule) === other.ruleEffect(other.condition.rules[slot]);
    return (
      rules.length === other.condition.rules.length &&
      this.actionText(undefined) === other.actionText(undefined) &&
      rules.every(isAlike)
    );
  }

  /** The rules that run on a text that ends in this state, and what they do. The default rule matches any one character, and so can an empty match before it. */
  outcomeAt(state: number, isOne: boolean, midLine: boolean): { rules: string; effect: string } {
    const { dfa } = this.scanner;
    const key = 4 * dfa.accepting[state] + (isOne ? 2 : 0) + (midLine ? 1 : 0);
    let outcome = this.outcomes.get(key);
    if (!outcome) {
      const matching = this.table.accepting(dfa.label(state)).map((slot) => this.condition.rules[slot]);
      const empty = isOne && matching.length === 0 ? this.emptyWinner(midLine) : undefined;
      const running = this.untilKept(isOne ? [...matching, empty] : matching, (rule) => rule);
      outcome = {
        rules: running.map((rule) => rule?.number ?? 0).join(),
        effect: (empty ? 'empty ' : '') + running.map((rule) => this.ruleEffect(rule)).join('\n'),
      };
      this.outcomes.set(key, outcome);
    }
    return outcome;
  }

  /** The first token of an input, after any rules that may REJECT it. */
  resultsOn(text: string, midLine: boolean): Result[] {
    const { scanner, condition } = this;
    const muncher = new Muncher(scanner.dfa);
    const sample = scanner.spec.alphabet.encode(toByteArray(text));
    const origin = { input: sample.symbols, from: 0, condition, atLineStart: !midLine };
    const tried = this.untilKept(
      [...candidates(scanner, muncher, origin, sample.symbols.length), undefined],
      (candidate) => candidate?.rule,
    );
    return tried.map((candidate) => ({
      rule: candidate?.rule,
      length: offsetOf(sample, candidate ? tokenEnd(scanner, muncher, origin, candidate) : afterOne(scanner, origin)),
    }));
  }

  effectOf(results: readonly Result[]): string {
    return results.map(({ rule, length }) => `${length} ${this.actionText(rule)}`).join('\n');
  }

  private emptyWinner(midLine: boolean): Rule | undefined {
    const { spec, dfa } = this.scanner;
    if (!takesEmptyMatches(spec)) return undefined;
    return this.condition.rules[this.table.winner(dfa.label(dfa.start(this.table.entry(!midLine))))];
  }

  private untilKept<T>(list: readonly T[], ruleOf: (each: T) => Rule | undefined): readonly T[] {
    const keeper = list.map(ruleOf).findIndex((rule) => !rule || !this.rejecting.has(rule.number));
    return keeper < 0 ? list : list.slice(0, keeper + 1);
  }

  private actionText(rule: Rule | undefined): string {
    const code = rule && actionOf(rule);
    return code
      ? normalized(code)
      : (this.scanner.spec.jam ?? normalized(this.scanner.spec.program().runtime.defaultAction));
  }

  private ruleEffect(rule: Rule | undefined): string {
    const cut =
      rule?.pattern?.cut.kind === 'variable'
        ? shapeOf(this.scanner.expressions[rule.number - 1])
        : rule?.pattern
          ? fixedCut(rule.pattern)
          : 'tail 0';
    return `${cut} ${this.actionText(rule)}`;
  }
}

/** Flex's own choice of side goes by spelling. This one prefers the tail whenever that has one length. */
const fixedCut = memoized(({ cut, nodes, head, context, coding }: Pattern): string => {
  if (cut.kind === 'search') return shapeOfCut(cut);
  if (cut.kind !== 'head') return `tail ${cut.kind === 'tail' ? cut.length : 0}`;
  const lengths = foldNodes(nodes, (node, operands: number[]) => {
    if (node.kind === 'bytes') return 1;
    if (node.kind === 'automaton') return NaN;
    if (node.kind === 'choice') return operands.every((length) => length === operands[0]) ? operands[0] : NaN;
    return (
      operands.reduce((sum, length) => sum + length, 0) *
      (node.kind !== 'repeat' ? 1 : node.min === node.max ? node.min : NaN)
    );
  });
  const tail = lengths[nodes.length - 1];
  // A cut by characters may be borrowed from another rule, or miscounted.
  const isOwn = !coding || (context !== undefined && lengths[head] === cut.length);
  return Number.isNaN(tail) || !isOwn ? `head ${cut.length}` : `tail ${tail}`;
});
