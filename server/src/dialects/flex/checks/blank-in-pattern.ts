// A blank ends a pattern, and indentation before the first rule makes a line C code. Flex says nothing in either case.

import { blanked, tokensOf } from '../../../actions/tokens';
import type { Finding } from '../../../checks/finding';
import { suspectRules } from '../../../checks/suspects';
import { actionSpan, conditionNamed, type PlacedCode, type Rule, type Spec } from '../../../spec/spec';
import { excerpt } from '../../../text/phrases';
import { replacement } from '../../../text/span';
import type { FlexAnalysis, FlexSpec } from '../meaning/spec';
import { lexPattern } from '../syntax/pattern-tokens';
import { itemAt } from '../syntax/tree';
import { looksLikeStatement } from './detached-action';

const ACTION_START = String.raw`[ \t]+(?:[{;|]|return\b|printf\b|ECHO\b|BEGIN\b|\w+\(.*\);)`;
/** Starts that no C statement has, each followed by what can be an action. */
const PATTERN_START = new RegExp(
  String.raw`^(?:\[(?!\[\w)|\\\S|"(?:\\.|[^"])*"(?!\s*;)|\((?!\s*void)\S*(?:\|\S*\)|\)[*+?]\s)|[*+?.]${ACTION_START}|\{([A-Za-z_][\w-]*)\}|([a-z]+)${ACTION_START})`,
);

const withOddAction = suspectRules(({ spec }, rule) => {
  const { form, text } = rule.code;
  if (form === 'bar') return (rule.eof || rule.pattern !== undefined) && textAfterBar(spec, rule) !== undefined;
  return form === 'plain' && rule.pattern !== undefined && PATTERN_START.test(text.slice(0, 300));
});

export function* blanksInPatterns(analysis: FlexAnalysis): Iterable<Finding> {
  const { spec } = analysis;
  yield* indentedRules(spec);
  for (const rule of withOddAction(analysis)) {
    const finding = rule.code.form === 'bar' ? textAfterBar(spec, rule) : patternInAction(spec, rule);
    if (finding) yield finding;
  }
  yield* blanksAfterPrefixes(spec);
}

function looksLikePattern(spec: FlexSpec, text: string): boolean {
  const [found, name, word] = PATTERN_START.exec(text.slice(0, 300)) ?? [];
  if (name) return spec.definitions.has(name);
  return word
    ? !/^(else|do|try|return|struct|union|enum|asm|new|throw|case|int|void|char|extern|static)$/.test(word) &&
        !spec.program().isValue(word) &&
        !spec.program().macro(word)
    : found !== undefined;
}

function isAction(text: string): boolean {
  return looksLikeStatement(text) || /^(?:%?\{(?![\w-]+\})|\w+;\s*$)/.test(text);
}

function textAfterBar({ source }: Spec, rule: Rule): Finding | undefined {
  const rest = { start: actionSpan(rule).end, end: source.lineAt(actionSpan(rule).start).end };
  if (rest.start === rest.end || /^[\s;)]*$/.test(blanked(source.slice(rest)))) return undefined;
  let joined = '';
  let tail = source.slice({ start: rule.patternSpan.end, end: rest.end });
  for (let bar; (bar = /^[ \t]*\|[ \t]*(?=\S)/.exec(tail) ?? (joined.endsWith('|') ? /^[ \t]+/.exec(tail) : null));) {
    if (isAction(tail.slice(bar[0].length))) {
      tail = bar[0].replace('|', ' ') + tail.slice(bar[0].length);
      break;
    }
    const end = bar[0].length + lexPattern(tail.slice(bar[0].length), { whole: false, anchorable: false }).end;
    [joined, tail] = [joined + tail.slice(0, end).replace(bar[0], bar[0].trim()), tail.slice(end)];
  }
  const [advice, title] = joined
    ? ['Remove the blanks around the |.', 'Remove the blanks around |']
    : ['Remove the | to make that the action.', 'Remove the |'];
  return {
    code: 'blank-in-pattern',
    span: { start: rule.patternSpan.end, end: rest.end },
    message: `After a blank, | means "same action as the next rule", so flex ignores ${excerpt(source.show(rest).trim())}. ${advice}`,
    rule,
    fixes: () => [
      {
        title,
        edits: [replacement({ start: rule.patternSpan.end, end: rest.end }, joined + tail)],
      },
    ],
  };
}

function patternInAction(spec: FlexSpec, rule: Rule): Finding | undefined {
  const { text } = rule.code;
  const gap = { start: rule.patternSpan.end, end: actionSpan(rule).start };
  if (!looksLikePattern(spec, text)) return undefined;
  const next = text.slice(0, lexPattern(text.slice(0, 300), { whole: false, anchorable: false }).end);
  const fixes = [
    { title: 'Match the blank', edits: [replacement(gap, '" "')] },
    { title: 'Remove the blank', edits: [replacement(gap, '')] },
  ];
  return {
    code: 'blank-in-pattern',
    span: { start: gap.start, end: gap.end + next.length },
    message: `The pattern ends at this blank, so flex takes ${excerpt(spec.source.codec.decode(next))} for the action. Write " " to match a blank, or remove it.`,
    rule,
    fixes: () => (/^[a-z]/.test(text) ? fixes : fixes.reverse()),
  };
}

function* indentedRules(spec: FlexSpec): Iterable<Finding> {
  const prologue = spec.code.find(({ place }) => place === 'prologue');
  if (!prologue || tokensOf(prologue.code).length === 0) return;
  const { code, at } = prologue;
  const bare = blanked(code.text);
  let [inBlock, complete] = [false, true];
  for (const { 0: line, 1: indent, index } of code.text.matchAll(/^([ \t]*).*/gm)) {
    const start = index + indent.length;
    const marker = spec.source.rope.slice(at + index, at + index + 2);
    const visible = bare.slice(start, index + line.length).trimEnd();
    if (marker === '%{' || marker === '%}') inBlock = marker === '%{';
    if (inBlock || visible === '' || visible[0] === ' ') continue;
    const text = line.slice(indent.length);
    const condition = /^<(\*|[\w-]+)[,>]/.exec(text)?.[1];
    const isRule = condition
      ? condition === '*' || conditionNamed(spec, condition)
      : /^(\^|<<EOF>>)/.test(text) || looksLikePattern(spec, text);
    if (isRule && complete) {
      const span = { start: at + start, end: at + start + lexPattern(text, { whole: false, anchorable: true }).end };
      const edits = [replacement({ start: at + index, end: span.start }, '')];
      const message = 'This first rule is indented, so flex takes it for C code. Begin it in the first column.';
      yield { code: 'blank-in-pattern', span, message, fixes: () => [{ title: 'Remove the indentation', edits }] };
      return;
    }
    complete = /[;{}]$/.test(visible) || visible[0] === '#';
  }
}

function* blanksAfterPrefixes({ tree, code: pieces, source }: FlexSpec): Iterable<Finding> {
  const isCode = ({ code, at, place }: PlacedCode): boolean =>
    place === 'between' && itemAt(tree, at)?.item.entry === 'after-prefix' && blanked(code.text).trim() !== '';
  for (const { at } of pieces.filter(isCode)) {
    const gap = { start: itemAt(tree, at)?.at ?? at, end: at };
    if (gap.start === gap.end) continue;
    yield {
      code: 'blank-in-pattern',
      span: { start: gap.start, end: source.lineAt(gap.start).end },
      message:
        'After this blank flex reads C code, and gives the start conditions to the next rule. Remove the blank after the >.',
      fixes: () => [{ title: 'Remove the blank', edits: [replacement(gap, '')] }],
    };
  }
}
