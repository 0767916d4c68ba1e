// A spec as the formatter sees it: things that begin a line, and the blanks around them that mean nothing.

import { lex, type Lexeme } from '../../actions/tokens';
import { actionSpan, type Definition, type Rule, type Scope, type Spec, type SpecFile } from '../../spec/spec';
import { skipBlanks, trimmedEnd } from '../../text/reading';
import type { Source } from '../../text/source';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import { LAST_COLUMN } from './columns';

/** The blanks at the start of a line. */
export interface Indent extends Span {
  readonly text: string;
}

/** A line of a row other than its first. A directive says nothing about how deep the code around it stands. */
export interface LaterLine extends Indent {
  readonly isDirective: boolean;
}

interface Item extends Span {
  readonly kind: 'rule' | 'definition' | 'comment' | 'open' | 'close';
  /** The scope that it stands in, or whose brace it is. */
  readonly scope?: Scope;
  /** From the end of a pattern or a name to the action or the body, if that is on the same line. */
  readonly gap?: Span;
  readonly isBar?: boolean;
  /** Where code begins. It runs to the end. */
  readonly codeStart?: number;
  readonly isPinned?: boolean;
}

export interface Row extends Item {
  readonly indent: Indent;
  /** Blank lines are not among them. */
  readonly later: readonly LaterLine[];
  /** Whether it begins on the line after the previous row. */
  readonly adjoins: boolean;
}

export function* rowsOf(spec: Spec, file: SpecFile): Task<Row[]> {
  const { source } = spec;
  const end = file.start + file.source.length;
  const items = itemsOf(spec)
    .filter(({ start }) => start >= file.start && start < end)
    .sort((a, b) => a.start - b.start);
  const rows: Row[] = [];
  for (const item of joined(source, items)) {
    const indent = indentOf(source, source.lineOf(item.start));
    const later = laterLines(source, item);
    const previous = rows.at(-1);
    const isPinned = item.isPinned === true || !later || indent.end !== item.start || indent.text.length > LAST_COLUMN;
    const adjoins = previous !== undefined && source.lineOf(previous.end) + 1 === source.lineOf(item.start);
    if (rows.push({ ...item, indent, later: later ?? [], isPinned, adjoins }) % 128 === 0) yield;
  }
  return rows;
}

function indentOf(source: Source, line: number): Indent {
  const { start } = source.line(line);
  const end = skipBlanks(source.bytes, start);
  return { start, end, text: source.slice({ start, end }) };
}

function itemsOf(spec: Spec): Item[] {
  const comments = spec.code.filter(({ place, code }) => place === 'between' && /^\/[*/]/.test(code.text));
  return [
    ...[...spec.definitions.values()].map((definition) => definitionItem(spec, definition)),
    ...spec.allRules.map((rule) => ruleItem(spec, rule)),
    ...spec.scopes.flatMap((scope) => braceItems(spec, scope)),
    ...comments.map(({ at, code }): Item => ({
      kind: 'comment',
      start: at,
      end: at + code.text.length,
      codeStart: at,
    })),
  ];
}

function definitionItem({ source, dialect }: Spec, { name, bodySpan }: Definition): Item {
  const gap = { start: name.end, end: bodySpan.start };
  const isPlain = source.slice(gap).replace(/[ \t]+/g, '') === (dialect.layout.sign ?? '');
  return { kind: 'definition', start: name.start, end: bodySpan.end, gap: isPlain ? gap : undefined };
}

function ruleItem(spec: Spec, rule: Rule): Item {
  const { span, patternSpan, code, scope } = rule;
  const action = actionSpan(rule);
  const gap = { start: patternSpan.end, end: skipBlanks(spec.source.bytes, patternSpan.end) };
  const hasMarks = code.form === 'percent';
  const isActionNext = hasMarks || (gap.end === action.start && action.end > action.start);
  return {
    kind: 'rule',
    ...span,
    scope,
    gap: isActionNext ? gap : undefined,
    isBar: code.form === 'bar',
    codeStart: Math.min(action.start, span.end),
    isPinned: spec.dialect.layout.isPinned?.(spec, rule),
  };
}

/** Braces with no start conditions before them were meant as those of an action. */
function braceItems({ source }: Spec, scope: Scope): Item[] {
  const { span, brace, closer, prefix } = scope;
  const isSplit = source.lineOf(span.start) !== source.lineOf(brace.start);
  const open: Item = { kind: 'open', start: span.start, end: brace.end, scope, isPinned: !prefix || isSplit };
  return closer ? [open, { kind: 'close', ...closer, scope, isPinned: !prefix }] : [open];
}

/** A comment goes with what it follows on a line. Any other things that share a line stay where they are. */
function joined(source: Source, items: readonly Item[]): Item[] {
  const result: Item[] = [];
  for (const item of items) {
    const last = result.at(-1);
    if (!last || source.lineOf(last.end) < source.lineOf(item.start)) result.push(item);
    else {
      const isPinned = last.isPinned === true || item.kind !== 'comment';
      result[result.length - 1] = { ...last, end: Math.max(last.end, item.end), isPinned };
    }
  }
  return result;
}

/** Nothing if the indentation of one of them may be part of a string or a continued line. */
function laterLines(source: Source, { start, end, codeStart = end }: Item): LaterLine[] | undefined {
  const [first, last] = [source.lineOf(start), source.lineOf(end)];
  if (first === last) return [];
  const { tokens } = lex({ text: source.slice({ start: codeStart, end }) });
  if (tokens.some(maySpanLines)) return undefined;
  const directives = new Set(tokens.filter(({ kind }) => kind === 'directive').map((each) => codeStart + each.start));
  const lines: LaterLine[] = [];
  for (let line = first + 1; line <= last; line++) {
    const above = source.line(line - 1);
    if (source.bytes[trimmedEnd(source.bytes, above.start, above.end) - 1] === '\\') return undefined;
    const indent = indentOf(source, line);
    if (indent.end < source.line(line).end) lines.push({ ...indent, isDirective: directives.has(indent.end) });
  }
  return lines;
}

/** The tokenizer does not know every prefix and delimiter of a raw string, nor text blocks, so their starts count too. */
function maySpanLines({ text, end, code }: Lexeme): boolean {
  return /[\r\n]/.test(text) || (code.text[end] === '"' && (text.endsWith('R') || text === '""'));
}
