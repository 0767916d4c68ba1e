import { doesOf } from '../../../actions/effects';
import { type Expression, type Node, nodesOf, type Statement, withoutCasts } from '../../../actions/parser/tree';
import type { Program } from '../../../actions/program';
import { Does, EXITS } from '../../../actions/runtime';
import { calculate } from '../../../actions/values';
import { UNFOLLOWED } from '../../../analysis/moves';
import type { Finding, Fix } from '../../../checks/finding';
import { firstCondition } from '../../../scanner/actions/callers';
import { actionTree, mayDo, spanOfToken } from '../../../spec/code/actions';
import { bodiesThat, meaningOf, numberOf, perTree, statementsOf, variablePath } from '../../../spec/code/bodies';
import { Hint } from '../../../spec/code/hints';
import { beside, isMentioned, mentionAt } from '../../../spec/code/mentions';
import type { Rule } from '../../../spec/spec';
import { anyOf } from '../../../text/reading';
import { type Edit, insertion, replacement } from '../../../text/span';
import type { FlexAnalysis, FlexSpec } from '../meaning/spec';

/** Tests of one value against EOF, which it never is. */
interface Misfit {
  readonly source: 'input' | 'text';
  /** The EOF of each test. */
  readonly ends: readonly Expression[];
  readonly inLoop: boolean;
  /** Whether the value is kept in a type in which no byte is negative. */
  readonly isWide: boolean;
}

/** By its name, by another that an enum gives it, or as a number beside a comparison or in a macro. */
const NAMING_EOF = new Hint((program) => {
  const names = [...program.variables.keys()].filter((name) => program.constantOf(name).number === -1);
  return new RegExp(
    String.raw`${anyOf(['EOF', ...names])}|(?:^|[=!]=|case)[\s(]{0,20}(?:[\w ]{1,20}\)[\s(]*)?[-~]|-\s*1[\s)]*[=!]=`,
  );
}, 'macros');

/** Neither `input()` nor a byte of the text tells the end of input by EOF. */
export function* eofComparisons(analysis: FlexAnalysis): Iterable<Finding> {
  const { spec } = analysis;
  for (const { tree, rule } of bodiesThat(spec, NAMING_EOF, Does.input | Does.readText)) {
    for (const misfit of misfitsIn(spec, tree)) {
      const span = spanOfToken(spec, misfit.ends[0].at);
      if (!span) continue;
      const common = { code: 'eof-comparison', span, rule } as const;
      if (misfit.source === 'input') {
        const result = misfit.inLoop ? 'the loop can run forever' : 'the code goes on reading';
        yield {
          ...common,
          message: `input() gives 0 at the end of input, not EOF, so this test misses the end and ${result}. Test for 0 too.`,
          replay: () => rule && hangingInput(analysis, rule),
          fixes: () => [testForZero(spec, misfit)],
        };
      } else if (!isMentioned(spec, 'YY_INPUT')) {
        const message =
          'yytext never holds the end of input, so only the byte \\xff can equal EOF here. Use an <<EOF>> rule, or yyleng for the end of the text.';
        yield { ...common, message };
      }
    }
  }
}

const misfitsIn = perTree((program, tree): Misfit[] => {
  const nodes = nodesOf(tree);
  const isEnd = (expression: Expression): boolean => numberOf(program, withoutCasts(expression)) === -1;
  const tests = nodes.flatMap((node) => comparisonsIn(node)).filter(({ other }) => isEnd(other));
  if (tests.length === 0) return [];
  tests.sort((a, b) => a.other.at.start - b.other.at.start);

  const isRead = (value: Expression): boolean => meaningOf(program, withoutCasts(value)) === 'input';
  const writes = nodes.flatMap((node) => {
    if (node.kind === 'assign') return { name: variablePath(node.target), value: node.value };
    const { name, initial } = node.kind === 'declare' ? node.variable : {};
    return initial ? { name, value: initial } : [];
  });
  const holdsInput = (name: string): boolean => {
    const values = writes.filter((write) => write.name === name).map(({ value }) => value);
    return values.some(isRead) && values.every((value) => isRead(value) || (numberOf(program, value) ?? -1) >= 0);
  };
  const inLoops = new Set(nodes.flatMap((node) => (node.kind === 'loop' ? nodesOf(node) : [])));

  const misfits: Misfit[] = [];
  const groups = new Map<string | Expression, Expression[]>();
  for (const { value, other } of tests) {
    const name = variablePath(value);
    if (value.kind === 'index' && meaningOf(program, value.base) === 'text')
      misfits.push({ source: 'text', ends: [other], inLoop: false, isWide: false });
    else if (name ? holdsInput(name) : isRead(value))
      groups.set(name ?? value, [...(groups.get(name ?? value) ?? []), other]);
  }
  for (const [name, ends] of groups) {
    if (
      nodes.some((node) =>
        mayTellZero(program, node, (value) => (variablePath(subjectOf(value)) ?? subjectOf(value)) === name),
      )
    )
      continue;
    const isWide =
      typeof name !== 'string' ||
      nodes.some((node) => node.kind === 'declare' && node.variable.name === name && node.variable.type.kind === 'int');
    misfits.push({ source: 'input', ends, inLoop: ends.some((end) => inLoops.has(end)), isWide });
  }
  return misfits;
});

/** Of `(c = f())`, that is `c`. */
function subjectOf(written: Expression): Expression {
  const expression = withoutCasts(written);
  return expression.kind === 'assign' ? expression.target : expression;
}

function comparisonsIn(node: Node): { value: Expression; other: Expression }[] {
  if (node.kind === 'binary' && (node.op === '==' || node.op === '!='))
    return [
      { value: subjectOf(node.left), other: node.right },
      { value: subjectOf(node.right), other: node.left },
    ];
  if (node.kind !== 'switch') return [];
  const value = subjectOf(node.test.expression);
  return node.body
    .flatMap(statementsOf)
    .flatMap((each) => (each.kind === 'case' && each.expression ? { value, other: each.expression } : []));
}

/** Whether the node may treat a 0 otherwise than most bytes. */
function mayTellZero(program: Program, node: Node, isValue: (expression: Expression) => boolean): boolean {
  if (comparisonsIn(node).some(({ value, other }) => isValue(value) && !numberOf(program, other))) return true;
  if (node.kind === 'binary') return /^(?:[<>]=?|&&|\|\|)$/.test(node.op) && [node.left, node.right].some(isValue);
  if (node.kind === 'unary') return isValue(node.operand);
  if (node.kind !== 'if' && node.kind !== 'loop' && node.kind !== 'ternary') return false;
  const { expression } = node.test;
  return isValue(expression) || nodesOf(expression).some((each) => each.kind === 'call' && each.operands.some(isValue));
}

/** Some releases of flex do give EOF, so the new test holds for both where the type allows. */
function testForZero(spec: FlexSpec, { ends, isWide }: Misfit): Fix | undefined {
  const edits: Edit[] = [];
  for (const { at } of ends) {
    const span = spanOfToken(spec, at);
    const mention = span && mentionAt(spec, span.start, 'EOF');
    if (!mention) return undefined;
    const before = beside(mention, -1);
    const operator = spanOfToken(spec, mention.tokens[mention.index - 1]);
    if (before === 'case') edits.push(insertion(mention.start, '0: case '));
    else if (isWide && operator && (before === '==' || before === '!='))
      edits.push(replacement(operator, before === '==' ? '<=' : '>'), replacement(mention, '0'));
    else edits.push(replacement(mention, '0'));
  }
  return { title: 'Test for 0', edits };
}

/** A text of the rule with nothing after it, if the action then surely loops. */
function hangingInput({ spec, outcomes }: FlexAnalysis, rule: Rule): string | undefined {
  const example = rule.eof || mayDo(spec, rule, UNFOLLOWED) ? undefined : outcomes.winOf(rule);
  if (!example || example.midLine || example.condition.index !== firstCondition(spec) || rule.pattern?.context)
    return undefined;
  return loopsAtEnd(spec.program(), actionTree(spec, rule)) ? example.text : undefined;
}

const MAY_LEAVE = EXITS | Does.abort | Does.unseen | Does.unput | Does.less;

/** Follows the action while every read gives 0. It knows only the variables that hold a read. */
function loopsAtEnd(program: Program, action: Statement): boolean {
  const zeros = new Set<string | undefined>();
  function valueOf(written: Expression): number | undefined {
    const expression = withoutCasts(written);
    if (meaningOf(program, expression) === 'input') return 0;
    if (expression.kind === 'name' && zeros.has(expression.name)) return 0;
    if (expression.kind === 'assign') return store(variablePath(expression.target), expression.value);
    if (expression.kind !== 'binary') return numberOf(program, expression);
    const [left, right] = [valueOf(expression.left), valueOf(expression.right)];
    if (expression.op === '&&') return left === 0 || right === 0 ? 0 : left && right;
    if (expression.op === '||') return left === 0 ? right : (left ?? (right === 0 ? undefined : right));
    return calculate(expression.op, { number: left }, { number: right }).number;
  }
  function store(name: string | undefined, value: Expression): number | undefined {
    const isRead = meaningOf(program, withoutCasts(value)) === 'input';
    if (isRead) zeros.add(name);
    else zeros.delete(name);
    return isRead ? 0 : undefined;
  }
  /** `unknown` also stands for leaving. */
  function run(statement: Statement): 'next' | 'loops' | 'unknown' {
    if (statement.kind === 'block') {
      for (const each of statement.body) {
        const result = run(each);
        if (result !== 'next') return result;
      }
      return 'next';
    }
    if (statement.kind === 'loop') {
      const { test, testFirst, body, step } = statement;
      const goesRound = (): boolean => run(body) === 'next' && run(step) === 'next' && !!valueOf(test.expression);
      return (!testFirst || valueOf(test.expression)) && goesRound() && goesRound() ? 'loops' : 'unknown';
    }
    const holds = statement.kind === 'if' ? valueOf(statement.test.expression) : undefined;
    if (statement.kind === 'if' && holds !== undefined) return run(holds ? statement.yes : statement.no);
    if (statement.kind === 'declare' && statement.variable.initial)
      store(statement.variable.name, statement.variable.initial);
    else if (statement.kind === 'do') valueOf(statement.expression);
    else if (statement.kind !== 'declare') return 'unknown';
    return doesOf(program, statement) & MAY_LEAVE ? 'unknown' : 'next';
  }
  return run(action) === 'loops';
}
