// The third part of a spec: rules, and the groups that they stand in.

import { changeTo, cited, type Problem, problem } from '../../../spec/problem';
import type { Name } from '../../../spec/spec';
import { matchAt } from '../../../text/reading';
import { insertion, replacement, shifted, type Span } from '../../../text/span';
import { actionAt } from './action';
import { declarationsItem } from './declarations';
import { includeAt, restOfLine, stray, stretch, toNewLine, withBlankRest } from './items';
import { afterBlanks, afterLine, afterSpace, breaksIn, nameAt } from './reading';
import { type Scan, scanEof, scanPattern } from './scan';
import { beginsOperand } from './tokens';
import type { Found, StateList } from './tree';

export function rulesItem(text: string, beginsLine: boolean): Found {
  const start = afterBlanks(text, 0);
  if (text[start] === '}')
    return { kind: 'close', span: { start, end: start + 1 }, length: withBlankRest(text, start + 1) };
  if (text[start] === '<' && !text.startsWith('<<EOF>>', start)) return prefixed(text, start);
  const include = beginsLine && includeAt(text, start);
  if (include) return include;
  if (!beginsLine && /^(?:[;,){]|\|)/.test(text[start]))
    return stray(
      text,
      problem(
        'stray-text',
        restOfLine(text, start),
        'This belongs to no rule: the action before it has already ended.',
      ),
    );
  const rule = ruleFrom(text, start, start);
  if (rule.problem && text[start] === '%') return misplacedDirective(text, start) ?? rule;
  if (beginsLine || text[start] === '<') return rule;
  const message = 'A rule without a state must begin its line. Not even a comment may stand before it.';
  return {
    ...rule,
    problem: problem(
      'stray-text',
      restOfLine(text, start),
      message,
      toNewLine(text, start, 'Move the rule to a new line'),
    ),
  };
}

function misplacedDirective(text: string, start: number): Found | undefined {
  if (text[start + 1] === '%') {
    const message =
      'A JFlex spec ends with its rules, and has no third %%. Java code belongs between %{ and %}, before the second %%.';
    const { length } = text;
    const repair =
      afterSpace(text, start + 2) === length
        ? { title: 'Remove the %%', edits: [replacement({ start: 0, end: length }, '')] }
        : undefined;
    return {
      kind: 'stray',
      length,
      lookedTo: length,
      problem: problem('stray-text', { start, end: start + 2 }, message, repair),
    };
  }
  const found = declarationsItem(text.slice(start), true);
  const reason = problem(
    'stray-text',
    restOfLine(text, start),
    'Directives and blocks of code belong before the second %%.',
  );
  return found.problem
    ? undefined
    : { kind: 'stray', length: start + found.length, lookedTo: text.length, problem: reason };
}

function prefixed(text: string, start: number): Found {
  const names: Name[] = [];
  let at = start;
  do {
    at = afterSpace(text, at + 1);
    const name = nameAt(text, at);
    if (!name) return badPrefix(text, start, at);
    names.push(name);
    at = afterSpace(text, name.end);
  } while (text[at] === ',');
  return text[at] === '>' ? afterPrefix(text, { start, end: at + 1, names }) : badPrefix(text, start, at);
}

function badPrefix(text: string, start: number, stop: number): Found {
  const list = matchAt(/<[\w\s,*]{1,500}>/y, text, start)?.[0];
  const span = { start, end: start + (list?.length ?? matchAt(/[<=>]+/y, text, start)?.[0].length ?? 1) };
  const [message, repair] = list
    ? [
        list === '<*>'
          ? 'JFlex has no <*>. List the states by name.'
          : 'A list of states has a comma between each two names, as in <A, B>.',
      ]
    : [
        'A < at the start of a rule opens a list of states, such as <A, B>. To match the character, put it in quotes.',
        changeTo(span, `"${text.slice(start, span.end)}"`),
      ];
  const found = list ? afterPrefix(text, { ...span, names: [] }) : ruleFrom(text, start, start);
  const lookedTo = Math.max(found.lookedTo ?? found.length, stop, Math.min(text.length, start + 502));
  return { ...found, lookedTo, problem: problem('invalid-condition-list', span, message, repair) };
}

function afterPrefix(text: string, prefix: StateList): Found {
  const at = afterSpace(text, prefix.end);
  if (text[at] === '{' && !beginsOperand(text, at))
    return { kind: 'open', prefix, span: { start: at, end: at + 1 }, length: withBlankRest(text, at + 1) };
  return ruleFrom(text, at, prefix.start, prefix);
}

function ruleFrom(text: string, from: number, indent: number, prefix?: StateList): Found {
  const scan = text.startsWith('<<EOF>>', from)
    ? scanEof(text, from, prefix !== undefined)
    : scanPattern(text, from, 'rule');
  const { start: patternStart, pattern, ending } = scan;
  const span = { start: patternStart, end: patternStart + pattern.text.length };
  const rule = {
    kind: 'rule',
    prefix,
    patternStart,
    pattern,
    actionLine: breaksIn(text.slice(0, ending.from)),
  } as const;
  const { at } = ending;
  if (ending.kind === 'end') {
    const code = { form: 'plain', start: span.end, end: span.end, text: '' } as const;
    const reason = scan.isGarbled ? scan.problem : missingAction(text, scan, prefix ?? span);
    return {
      ...rule,
      pattern: { ...pattern, syntax: undefined },
      code,
      length: withBlankRest(text, span.end),
      lookedTo: scan.lookedTo,
      problem: reason,
    };
  }
  const sign = { start: at, end: at + 1 };
  const mistake = pattern.tokens.length === 0 ? missingPattern(sign, prefix) : scan.problem;
  if (ending.kind === 'bar') {
    const hasLookahead = pattern.syntax && (pattern.syntax.dollar || pattern.syntax.tail !== undefined);
    const reason = hasLookahead
      ? problem(
          'missing-action',
          sign,
          'A rule with / or $ needs an action of its own, and cannot share the next one with |.',
        )
      : undefined;
    return {
      ...rule,
      code: { form: 'bar', ...sign, text: '' },
      length: afterLine(text, at),
      problem: mistake ?? reason,
    };
  }
  const { end, problem: unclosed } = actionAt(text, at, indent);
  const message = 'An action needs a blank before its {. To match the character {, put it in quotes.';
  const touching =
    ending.kind === 'brace'
      ? problem('stray-brace', sign, message, { title: 'Put a blank before the {', edits: [insertion(at, ' ')] })
      : undefined;
  const code = { form: 'plain', ...stretch(text, at, end) } as const;
  return {
    ...rule,
    code,
    length: withBlankRest(text, end),
    lookedTo: unclosed && text.length,
    problem: mistake ?? touching ?? unclosed,
  };
}

function missingPattern(sign: Span, prefix: Span | undefined): Problem {
  const advice = prefix
    ? 'If it opens a group, no comment may stand before it.'
    : 'To match the character, put it in quotes.';
  return problem('missing-pattern', sign, `This has no pattern before it. ${advice}`);
}

function missingAction(text: string, { start, pattern: { tokens } }: Scan, whole: Span): Problem {
  const last = tokens.at(-1);
  if (!last) return problem('missing-pattern', whole, 'A rule or a { must follow this list of states.');
  const isApart = (i: number): boolean => i > 0 && tokens[i - 1].end < tokens[i].start;
  const end = start + last.end;
  if (last.kind === 'reference' && isApart(tokens.length - 1)) {
    const message = `JFlex takes this for a use of the macro ${cited(last.name)}, so the rule has no action.`;
    return problem('missing-action', shifted(last, start), message);
  }
  const code =
    text[end - 1] === ';'
      ? tokens.find((token, i) => isApart(i) && /[\w;]/.test(text[start + token.start]))
      : undefined;
  if (code) {
    const edits = [insertion(start + code.start, '{ '), insertion(end, ' }')];
    return problem('missing-action', { start: start + code.start, end }, 'An action needs braces around it.', {
      title: 'Put the action in braces',
      edits,
    });
  }
  const message =
    'This rule has no action in braces. A pattern goes on over a line end only before an operator, a quote, a class or a macro.';
  return problem('missing-action', { start, end }, message, {
    title: 'Add an empty action',
    edits: [insertion(end, ' { }')],
  });
}
