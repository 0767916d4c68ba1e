import type { Severity } from '../../checks/codes';
import { counted, printable, quoted } from '../../text/phrases';
import type { Source } from '../../text/source';
import type { Span } from '../../text/span';
import { colors } from '../terminal';
import { type FileReport, linesOf, type Reported } from './report';

const PAINT: Readonly<Record<Severity, (text: string) => string>> = {
  error: colors.red,
  warning: colors.yellow,
  information: colors.cyan,
  hint: colors.dim,
};
const WIDEST = 160;
/** Characters that take two cells in a terminal. Unicode properties take long to load, so this is made at its first use. */
const wide = (): RegExp =>
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/gu;

export function textOfDiagnostic(diagnostic: Reported): string {
  const { path, source, code, severity, message, span } = diagnostic;
  const { line, column } = linesOf(diagnostic);
  const paint = PAINT[severity];
  const heading = `${colors.bold(`${printable(path)}:${line}:${column}:`)} ${paint(`${severity}:`)} ${printable(message)} ${colors.dim(`[${code}]`)}`;
  if (code === 'binary-file') return `${heading}\n`;
  const [text, carets] = underlined(source, span);
  const gutter = String(line).padStart(5);
  return `${heading}\n${colors.dim(`${gutter} |`)} ${text}\n${colors.dim(`${' '.repeat(gutter.length)} |`)} ${paint(carets)}\n${replayLine(source, diagnostic, gutter.length)}`;
}

/** Nothing if the message has the whole input already. */
function replayLine({ codec }: Source, { message, replay }: Reported, indent: number): string {
  if (!replay || message.includes(quoted(replay, codec))) return '';
  return `${colors.dim(`${' '.repeat(indent)} = to see it, scan`)} ${printable(quoted(replay, codec, Infinity))}\n`;
}

/** The span's first line, and carets to go under it. Tabs are kept in both, so they line up at any tab width. */
function underlined(source: Source, span: Span): [string, string] {
  const line = source.lineAt(span.start);
  const [from, to] = [span.start, span.end].map((offset) => Math.min(offset, line.end));
  const before = printable(source.show({ start: line.start, end: from }).slice(-WIDEST));
  const marked = printable(source.show({ start: from, end: to }).slice(0, WIDEST));
  const after = printable(source.show({ start: to, end: line.end }).slice(0, WIDEST));
  const cells = (text: string, fill: string): string =>
    text
      .replace(/\p{Mn}/gu, '')
      .replace(wide(), '  ')
      .replace(/[^\t]/gu, fill);
  return [before + marked + after, cells(before, ' ') + (cells(marked, '^') || '^')];
}

export function summary(reports: readonly FileReport[], hintsShown: boolean): string {
  const all = reports.flatMap(({ diagnostics }) => diagnostics);
  const count = (severity: Severity): number => all.filter((each) => each.severity === severity).length;
  const hints =
    count('hint') > 0 ? `, ${counted(count('hint'), 'hint')}${hintsShown ? '' : ' (shown with --hints)'}` : '';
  return `${counted(count('error'), 'error')}, ${counted(count('warning'), 'warning')}, ${counted(count('information'), 'note')}${hints} in ${counted(reports.length, 'file')}\n`;
}
