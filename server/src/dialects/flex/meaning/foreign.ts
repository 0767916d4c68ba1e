import { memoized } from '../../../text/memo';
import type { FlexSpec } from './spec';

/** As flex rules these lines would have no action, or a bare name for one. */
const JFLEX =
  /^%(?:(?:class|type|implements|extends|function) [\w.<>, ]+|unicode|cup|public|final|standalone|int|byaccj)[ \t]*\r?$/m;

const LLVM =
  /^(?:; ModuleID|source_filename =|target (?:triple|datalayout) =|(?:define|declare) [^\n@]*@[\w."$]+\(|@[\w.]+ = )/m;

export const BINARY = 'a binary file';
/** One that is read as flex all the same, because of its name or the user's choice. */
export const JFLEX_SPEC = 'a JFlex spec';

/** Flex takes a NUL in a comment or a pattern, so only a file that it refuses counts. Text has few other controls either. */
function isBinary({ source, problems }: FlexSpec): boolean {
  if (problems.length === 0) return false;
  const start = source.rope.slice(0, 4_000);
  return start.includes('\0') && 50 * (start.match(/[\0-\x08\x0e-\x1f]/g)?.length ?? 0) > Math.max(100, start.length);
}

/** What a file is, if it is plainly something else that shares flex's file names. */
export const foreignLanguage = memoized((spec: FlexSpec): string | undefined => {
  const { source, marker, rulesSection } = spec;
  if (isBinary(spec)) return BINARY;
  const hasOptions = source.rope.find('%option').some((at) => source.lineAt(at).start === at);
  // This runs on every keystroke, and nearly every spec begins with a comment or a directive.
  const start = marker && /^\s*[/%]/.test(source.rope.slice(0, 100)) ? '' : source.rope.slice(0, 20_000);
  // A flex spec cannot begin with a request to troff, a parenthesis or a semicolon. A page on lex may well hold a `%%`.
  if (/^\.(?:TH|Dd|SH) /m.test(start) && (!marker || /^\s*[.']/.test(start))) return 'a manual page';
  if (/^(?:\s|#.*\n)*[;(]/.test(start) && /^\([\w*-]+\s/m.test(start)) return 'Lisp';
  if (!marker) return LLVM.test(start) ? 'LLVM IR' : undefined;
  const rules = { start: rulesSection.start, end: Math.min(rulesSection.end, rulesSection.start + 20_000) };
  return !hasOptions && JFLEX.test(source.slice(rules)) ? JFLEX_SPEC : undefined;
});
