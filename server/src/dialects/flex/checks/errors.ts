import { moveRule, removeRule } from '../../../checks/edits/move-rule';
import type { Finding, Fix } from '../../../checks/finding';
import { unknownCondition, unknownDefinition } from '../../../checks/unknown-names';
import { lineNumber } from '../../../spec/labels';
import type { Problem, ProblemCode } from '../../../spec/problem';
import { ruleAt } from '../../../spec/spec';
import { LIMITS } from '../../../text/limits';
import { insertion, replacement } from '../../../text/span';
import { BINARY, foreignLanguage, JFLEX_SPEC } from '../meaning/foreign';
import type { FlexSpec } from '../meaning/spec';
import { itemAt } from '../syntax/tree';
import { addOption, declare } from './declare';

/** Their repairs touch only comments, line ends and the byte-order mark. */
const HARMLESS: readonly ProblemCode[] = [
  'byte-order-mark',
  'misplaced-comment',
  'missing-final-newline',
  'unclosed-quote',
];

/** What flex itself refuses. It needs no automaton, so it is ready first. */
export function errors(spec: FlexSpec): Finding[] {
  const language = foreignLanguage(spec);
  if (language) return [notASpec(spec, language)];
  return spec.problems.slice(0, LIMITS.findingsPerCode).map((problem) => {
    const { code, start, end, message, repair } = problem;
    const span = { start, end };
    if (code === 'undefined-definition') return { code, span, ...undefinedDefinition(spec, problem) };
    if (code === 'undeclared-condition') return { code, span, ...undeclaredCondition(spec, problem) };
    return {
      code,
      span,
      message,
      fixes: () => [repair && { ...repair, preserves: HARMLESS.includes(code) }, ...widerFixes(spec, problem)],
    };
  });
}

/** A text in another language may rightly have the name of a spec. A binary file is an accident. */
function notASpec({ source }: FlexSpec, language: string): Finding {
  const advice =
    language === JFLEX_SPEC
      ? ' To have it checked, name it .jflex, choose the language JFlex, or set dialect to "jflex".'
      : '';
  return language === BINARY
    ? {
        code: 'binary-file',
        span: { start: 0, end: 0 },
        message: 'This is a binary file, and a flex spec must be text.',
      }
    : {
        code: 'not-a-flex-file',
        span: source.line(0),
        message: `This looks like ${language}, not a flex spec, so Lexlens leaves it alone.${advice}`,
      };
}

function undefinedDefinition(spec: FlexSpec, problem: Problem): Pick<Finding, 'message' | 'fixes'> {
  const { name = '', message } = problem;
  const isIndented = (line: RegExpExecArray): boolean => line[2] === name;
  const indented = spec.code
    .filter(({ place, at }) => place === 'definitions' && itemAt(spec.tree, at)?.at === at)
    .flatMap(({ code, at }) =>
      [...code.text.matchAll(/^([ \t]+)([\w-]+)[ \t]+\S/gm)]
        .filter(isIndented)
        .map((line) => ({ start: at + line.index, end: at + line.index + line[1].length })),
    )
    .at(0);
  if (indented) {
    const cause = `Its definition on line ${lineNumber(spec, indented.start)} is indented, so flex takes that line for C code.`;
    return {
      message: `${message} ${cause}`,
      fixes: () => [{ title: 'Remove the indentation of the definition', edits: [replacement(indented, '')] }],
    };
  }
  const advice = 'Define it before the first %%. If this is an action, put a blank before it.';
  return unknownDefinition(spec, problem, advice, (body) => declare(spec, 'definition', `${name}  ${body}`));
}

function undeclaredCondition(spec: FlexSpec, problem: Problem): Pick<Finding, 'message' | 'fixes'> {
  const message = `${problem.message} flex goes on as if it were not listed.`;
  return unknownCondition(spec, { ...problem, message }, '%x', (line) => declare(spec, 'conditions', line));
}

/** Fixes that need more of the file than the parser had. */
function widerFixes(spec: FlexSpec, { code, start }: Problem): (Fix | undefined)[] {
  const rule = ruleAt(spec, start);
  const scope = spec.scopes.find(({ span }) => span.start === start);
  if (code === 'eight-bit-byte') return [addOption(spec, '8bit')];
  if (code === 'unclosed-brace' && rule) {
    const oneLine = spec.source.lineOf(start) === spec.source.lineOf(rule.span.end) && !rule.code.text.includes('//');
    return [
      {
        title: 'Add the }',
        edits: [insertion(rule.span.end, oneLine ? ' }' : `\n${spec.source.indentationAt(rule.span.start)}}`)],
      },
    ];
  }
  if (code === 'unclosed-scope' && scope?.prefix) {
    // The scope most likely ends with the last of the rules that are indented under it.
    const indent = spec.source.indentationAt(start);
    const inside = spec.allRules.filter(({ span }) => span.start > start);
    const outside = inside.findIndex(({ span }) => spec.source.indentationAt(span.start).length <= indent.length);
    const last = outside < 0 ? inside.at(-1) : inside[outside - 1];
    return [last && { title: 'Close the scope', edits: [insertion(last.end, `${indent}}\n`)] }];
  }
  const first = rule?.conditions.map(({ eofRule }) => eofRule).find((other) => other !== rule);
  if (code !== 'duplicate-eof-rule' || !rule || !first) return [];
  const [moved, removed] = [
    first.qualified ? undefined : moveRule(spec, rule, 'before', first),
    removeRule(spec, rule),
  ];
  return [
    moved && { title: 'Move this rule above the general <<EOF>> rule', edits: moved },
    removed && { title: 'Delete this rule', edits: removed },
  ];
}
