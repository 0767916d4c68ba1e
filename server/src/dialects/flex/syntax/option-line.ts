import { changeTo, cited, type Problem, problem } from '../../../spec/problem';
import { nearestName } from '../../../text/nearest-name';
import { copied, endOfLine, isBlank, matchAt, skipBlanks } from '../../../text/reading';
import { replacement, type Span } from '../../../text/span';
import { commentAfterDirective } from './comments';
import type { OptionSetting } from './tree';

const ACCESSORS = ['column', 'debug', 'extra', 'in', 'lineno', 'lloc', 'lval', 'out'];

export const SWITCH_OPTIONS: readonly string[] = [
  ...`7bit 8bit align always-interactive array backup batch bison-bridge bison-locations c++ case-insensitive
  case-sensitive caseful caseless debug default ecs fast full input interactive lex-compat line main meta-ecs
  never-interactive perf-report pointer posix-compat read reentrant reject stack stdinit stdout tables-verify unistd
  unput verbose warn yy_pop_state yy_push_state yy_scan_buffer yy_scan_bytes yy_scan_string yy_top_state yyalloc yyfree
  yyget_leng yyget_text yylineno yymore yyrealloc yywrap`.split(/\s+/),
  ...ACCESSORS.flatMap((name) => [`yyget_${name}`, `yyset_${name}`]),
];

export const VALUE_OPTIONS: readonly string[] = [
  'extra-type',
  'header',
  'header-file',
  'outfile',
  'prefix',
  'tables-file',
  'yyclass',
];

/** Those of flex's development version, each with the way to the same end in 2.6.4. */
const NEWER_OPTIONS: ReadonlyMap<string, string> = new Map([
  ['bufsize', 'Define YY_BUF_SIZE in a %top block instead.'],
  ['emit', 'Remove it: this version writes only C and C++.'],
  ['post-action', 'Define YY_BREAK instead.'],
  ['pre-action', 'Define YY_USER_ACTION instead.'],
  ['rewrite', 'Remove it.'],
  ['user-init', 'Define YY_USER_INIT instead.'],
  ['yydecl', 'Define YY_DECL instead.'],
  ['yyinput', 'Write input or noinput instead.'],
  ['yylmax', 'Define YYLMAX instead.'],
  ['yypanic', 'Define YY_FATAL_ERROR instead.'],
  ['yyread', 'Define YY_INPUT instead.'],
  ['yyterminate', 'Define yyterminate() instead.'],
  ['yyunput', 'Write unput or nounput instead.'],
]);

const LONGEST_FIRST = [...SWITCH_OPTIONS, ...VALUE_OPTIONS].sort((a, b) => b.length - a.length);
/** What flex takes as an unknown option. It wins only where it is longer than a known one. */
const UNKNOWN = /(?:[a-mo-z]|n[a-np-z])[a-z+-]*/y;
const VALUE = /[ \t]*=[ \t]*"([^"\n]*)"/y;

/** Reads what follows `%option`, up to the end of the line or the first problem. */
export function readOptions(text: string, from: number): { settings: OptionSetting[]; fault?: Problem } {
  const line = text.slice(0, endOfLine(text, 0)).replace(/[A-Z]+/g, (word) => word.toLowerCase());
  const settings: OptionSetting[] = [];
  let on = true;
  let start = from;
  for (let at = from; at < line.length;) {
    if (isBlank(line[at])) {
      start = at = skipBlanks(line, at);
      on = true;
    } else if (line.startsWith('no', at)) {
      at += 2;
      on = !on;
    } else {
      const name = LONGEST_FIRST.find((known) => line.startsWith(known, at));
      if (!name || name.length < (matchAt(UNKNOWN, line, at)?.[0].length ?? 0)) {
        return { settings, fault: unknownOption(text, line, at, start) };
      }
      const span = { start, end: (at += name.length) };
      const value = matchAt(VALUE, text, at);
      if (VALUE_OPTIONS.includes(name) !== (value !== null)) return { settings, fault: badValue(text, span, name) };
      settings.push({ ...span, name, on, value: value ? copied(value[1], 0, value[1].length) : undefined });
      start = at += value?.[0].length ?? 0;
    }
  }
  return { settings };
}

function unknownOption(text: string, line: string, at: number, start: number): Problem {
  if (line.startsWith('/*', at) || line.startsWith('//', at)) return commentAfterDirective(text, at);
  if (line[at] === ',') {
    const comma = { start: at, end: at + 1 };
    const repair = { title: 'Remove the comma', edits: [replacement(comma, isBlank(line[at + 1]) ? '' : ' ')] };
    return problem('unknown-option', comma, 'Options are separated by blanks, not commas.', repair);
  }
  while (start > '%option'.length && !isBlank(line[start - 1])) start--;
  const word = matchAt(/[^ \t=]+|./sy, line, start)?.[0] ?? '';
  const span = { start, end: start + word.length };
  const advice = NEWER_OPTIONS.get(word.replace(/^(no)+/, ''));
  if (advice) {
    const message = `The option ${word} needs a newer flex than 2.6.4, which Lexlens follows. ${advice}`;
    return problem(
      'unknown-option',
      span,
      message,
      changeTo(span, /yy(in|un)put/.test(word) ? word.replace('yy', '') : undefined),
    );
  }
  const meant = nearestName(
    word,
    LONGEST_FIRST.flatMap((name) => [name, `no${name}`]),
  );
  const message = `flex has no option ${cited(text.slice(start, span.end))}.${meant ? ` Did you mean ${meant}?` : ''}`;
  return problem('unknown-option', span, message, changeTo(span, meant));
}

function badValue(text: string, span: Span, name: string): Problem {
  if (!VALUE_OPTIONS.includes(name))
    return problem('option-value', span, `The option ${name} takes no value. Write ${name} or no${name}.`);
  const bare = matchAt(/[ \t]*=[ \t]*([^\s"]+)/y, text, span.end);
  const edits = bare && [replacement({ start: span.end, end: span.end + bare[0].length }, `="${bare[1]}"`)];
  const message = `The option ${name} needs a value in double quotes: ${name}="…".`;
  return problem('option-value', span, message, edits ? { title: 'Put the value in quotes', edits } : undefined);
}
