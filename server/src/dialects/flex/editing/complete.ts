// What is being typed is seldom valid yet, so the context comes from the text before the cursor. The tree only tells
// whether that line is a pattern, code or a directive.

import { blanked } from '../../../actions/tokens';
import { CHECK_LEVELS } from '../../../checks/codes';
import {
  type Completion,
  type Completions,
  conditionCompletions,
  definitionCompletions,
  suppliedCompletions,
} from '../../../features/completion';
import type { Grammar } from '../../../spec/grammar';
import type { FlexSpec } from '../meaning/spec';
import { DIRECTIVES, POSIX_MEANINGS } from '../reference/language';
import { OPTION_MEANINGS } from '../reference/options';
import { suppliedNames } from '../reference/supplied';
import { SWITCH_OPTIONS, VALUE_OPTIONS } from '../syntax/option-line';
import { lexPattern } from '../syntax/pattern-tokens';
import { codeOf, itemAt } from '../syntax/tree';
import { RULE_SNIPPETS, type Snippet, STARTER } from './snippets';

interface Cursor {
  readonly spec: FlexSpec;
  readonly offset: number;
  /** The line up to the cursor, and after it. */
  readonly before: string;
  readonly after: string;
}

/** The completions that replace what the expression matches at the end of the line so far. */
function replacing({ offset, before }: Cursor, typed: RegExp, items: readonly Completion[]): Completions {
  return { span: { start: offset - (typed.exec(before.slice(-200))?.[0].length ?? 0), end: offset }, items };
}

const snippet = ({ label, detail, body }: Snippet): Completion => ({ label, detail, kind: 'snippet', insert: body });

export function completionsAt(spec: FlexSpec, offset: number, grammar?: Grammar): Completions | undefined {
  const { source, tree, marker, rulesSection } = spec;
  const line = source.lineAt(offset);
  const cursor = {
    spec,
    offset,
    before: source.slice({ start: line.start, end: offset }),
    after: source.slice({ start: offset, end: line.end }),
  };
  const placed = itemAt(tree, line.start);
  const code = placed && codeOf(placed.item);
  const startsItem = !placed || placed.at === line.start || placed.at + placed.item.length === line.start;
  const inCode = placed && code && line.start >= placed.at + code.start && !(startsItem && placed.item.kind === 'rule');

  if (!marker || offset < marker.start) {
    if (inCode && (!startsItem || /^[ \t]|^\/\*/.test(cursor.before)))
      return inC(cursor, source.slice({ start: placed.at + code.start, end: offset }), grammar);
    return inDefinitions(cursor);
  }
  if (offset < rulesSection.start) return undefined;
  const earlier = inCode ? source.slice({ start: placed.at + code.start, end: offset }) : cursor.before;
  const isPrologue = placed?.item.kind === 'code' && placed.item.place === 'prologue';
  const beginsRule = isPrologue
    ? cursor.before === '' && !/^%\{(?![^]*^%\})/m.test(earlier)
    : startsItem && !/^\s*(\/\*|%\{)/.test(cursor.before);
  return beginsRule &&
    offset <= rulesSection.end &&
    (line.start < rulesSection.end || rulesSection.end === source.length)
    ? inRule(cursor, grammar)
    : inC(cursor, earlier, grammar);
}

function inDefinitions(cursor: Cursor): Completions | undefined {
  const { before, spec } = cursor;
  if (/^%option\s/i.test(before)) {
    const switches = SWITCH_OPTIONS.flatMap((name): Completion[] => [
      { label: name, kind: 'keyword', meaning: OPTION_MEANINGS[name] },
      // Flex takes `nofull` and `nofast` to mean full and fast.
      ...(name === 'full' || name === 'fast'
        ? []
        : [
            {
              label: `no${name}`,
              kind: 'keyword',
              meaning: `Turns ${name} off. When on: ${OPTION_MEANINGS[name]}`,
            } as const,
          ]),
    ]);
    const values = VALUE_OPTIONS.map((name): Completion => ({
      label: name,
      kind: 'keyword',
      meaning: OPTION_MEANINGS[name],
      insert: `${name}="‹›"`,
    }));
    return before.split('"').length % 2 === 0 ? undefined : replacing(cursor, /[\w+-]*$/, [...switches, ...values]);
  }
  const starter = spec.marker || spec.source.bytes.trim() !== before ? [] : [snippet(STARTER)];
  if (/^%\w*$/.test(before)) {
    const blocks: Record<string, string> = { '%{': '%{\n‹›\n%}', '%top': '%top{\n‹›\n}' };
    const names = Object.keys(DIRECTIVES).filter((name) => name !== '%}' && name[0] === '%');
    return replacing(
      cursor,
      /.*/,
      names.map((label) => ({ label, kind: 'keyword', meaning: DIRECTIVES[label], insert: blocks[label] })),
    );
  }
  const head = /^[A-Za-z_][\w-]*[ \t]*/.exec(before)?.[0];
  return /^\w*$/.test(before)
    ? replacing(cursor, /.*/, starter)
    : head
      ? inPattern(cursor, before.slice(head.length), head.trim())
      : undefined;
}

function inRule(cursor: Cursor, grammar: Grammar | undefined): Completions | undefined {
  const { before, after, spec } = cursor;
  if (/^\s*<[\w,-]*$/.test(before)) {
    const listed = before.split(/[<,]/).slice(1, -1);
    const others = conditionCompletions(spec).filter(({ label }) => !listed.includes(label));
    const special: Completion[] = [
      { label: '*', kind: 'keyword', detail: 'every start condition' },
      { label: '<EOF>>', kind: 'keyword', detail: 'the end of input' },
    ];
    return replacing(cursor, /[\w-]*$/, [...others, ...(listed.length === 0 ? special : [])]);
  }
  const typed = before.replace(/^\s*(?:<[\w,*-]+>)?/, '');
  if (/^@?[a-z]*$/.test(typed) && after.trim() === '')
    return replacing(
      cursor,
      /@?[a-z]*$/,
      RULE_SNIPPETS.filter(({ body }) => body[0] !== ' ' || !before.includes('<')).map(snippet),
    );
  const { end } = lexPattern(typed, { whole: false, anchorable: true });
  return end === typed.length ? inPattern(cursor, typed) : inC(cursor, typed.slice(end), grammar);
}

/** `own` is the name of the definition being written. */
function inPattern(cursor: Cursor, typed: string, own?: string): Completions | undefined {
  const { spec, after } = cursor;
  const last = lexPattern(typed.replace(/\{[\w-]*$|\[:\^?[a-z]*$/, '{x}'), { whole: true, anchorable: true }).tokens.at(
    -1,
  );
  if (/\[:\^?[a-z]*$/.test(typed)) {
    const inClass = last?.kind === 'invalid' && last.problem.code === 'unclosed-class';
    const closer = after.startsWith(':]') ? '' : after.startsWith(']') ? ':' : ':]';
    return inClass
      ? replacing(
          cursor,
          /[a-z]*$/,
          Object.entries(POSIX_MEANINGS).map(([label, detail]) => ({
            label,
            kind: 'keyword',
            detail,
            insert: label + closer,
          })),
        )
      : undefined;
  }
  if (!/\{[\w-]*$/.test(typed) || last?.kind !== 'reference') return undefined;
  const closer = /^[\w-]*\}/.test(after) ? '' : '}';
  return replacing(
    cursor,
    /[\w-]*$/,
    definitionCompletions(spec, closer === '').filter(({ label }) => label !== own),
  );
}

/** `code` is the code before the cursor. */
function inC(cursor: Cursor, code: string, grammar: Grammar | undefined): Completions | undefined {
  const { before, spec } = cursor;
  const visible = blanked(`${code}x`).slice(-200);
  if (!visible.endsWith('x')) return inComment(cursor);
  if (/(?:\b(?:BEGIN[ (]|yy_push_state\s*\()|\b(?:YY_START|YYSTATE)\s*[=!]=)[\s(]*\w*$/.test(visible))
    return replacing(cursor, /\w*$/, conditionCompletions(spec));
  const amongNames = (items: readonly Completion[]): Completions => ({
    ...replacing(cursor, /\w*$/, items),
    takesNames: true,
  });
  if (/\breturn[\s(]+[\w:]*$/.test(visible)) {
    const returned = [...spec.source.slice(spec.rulesSection).matchAll(/\breturn[ (]+([A-Z]\w*)[ )]*;/g)].map(
      (match) => match[1],
    );
    const factory = /\bmake_\w*$/.test(before) ? 'make_' : (grammar?.prefix ?? '');
    const labels = grammar ? [...grammar.tokens.keys()].map((name) => factory + name) : [...new Set(returned)];
    return amongNames(labels.map((label) => ({ label, kind: 'token', detail: grammar?.name })));
  }
  return amongNames(/(?:\.|->|::)\s*\w*$/.test(visible) ? [] : suppliedCompletions(suppliedNames(spec)));
}

function inComment(cursor: Cursor): Completions | undefined {
  const { before, spec } = cursor;
  if (/@test\s+<[\w-]*$/.test(before)) return replacing(cursor, /[\w-]*$/, conditionCompletions(spec));
  if (/lexlens-ignore\s[\w\s,-]*$/.test(before))
    return replacing(
      cursor,
      /[\w-]*$/,
      Object.keys(CHECK_LEVELS).map((label) => ({ label, kind: 'keyword' })),
    );
  if (!/^\s*\/\*\s*[@\w-]*$/.test(before)) return undefined;
  return replacing(cursor, /[@\w-]*$/, [
    { label: '@test', kind: 'snippet', detail: 'A test input', insert: '@test "‹text›"' },
    { label: '@test file', kind: 'snippet', detail: 'A test input in a file', insert: '@test file "‹path›"' },
    { label: 'lexlens-ignore', kind: 'keyword', detail: 'Silences a finding on the next line' },
  ]);
}
