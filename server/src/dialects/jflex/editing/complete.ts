// What is being typed is seldom valid yet, so the context comes from the text before the cursor.

import { blanked } from '../../../actions/tokens';
import {
  type Completion,
  type Completions,
  conditionCompletions,
  definitionCompletions,
  suppliedCompletions,
} from '../../../features/completion';
import type { Grammar } from '../../../spec/grammar';
import { codeAt, type Spec } from '../../../spec/spec';
import { DIRECTIVES, METHODS } from './reference';

const STARTER: Completion = {
  label: 'scanner',
  kind: 'snippet',
  detail: 'A whole scanner',
  insert: `%%

%class ‹Lexer›
%type String

Digit  = [0-9]
Letter = [A-Za-z_]

%%

{Digit}+                        { return "NUMBER"; }
{Letter} ({Letter} | {Digit})*  { return "NAME"; }
\\s+                             { }
[^]                             { throw new Error("unexpected character " + yytext()); }
`,
};

export function jflexCompletionsAt(spec: Spec, offset: number, grammar?: Grammar): Completions | undefined {
  const { source, marker } = spec;
  const line = source.lineAt(offset);
  const before = source.slice({ start: Math.max(line.start, offset - 200), end: offset });
  const replacing = (typed: RegExp, items: readonly Completion[]): Completions => ({
    span: { start: offset - (typed.exec(before)?.[0].length ?? 0), end: offset },
    items,
  });
  const inCode = (code: string): Completions =>
    /\byybegin\s*\(\s*\w*$|\byystate\s*\(\s*\)\s*[=!]=\s*\w*$/.test(code)
      ? replacing(/\w*$/, conditionCompletions(spec))
      : { ...replacing(/\w*$/, namesAfter(code, grammar)), takesNames: true };
  if (/^\s*\w*\s*$/.test(spec.files[0].source.bytes)) return replacing(/\w*$/, [STARTER]);
  const piece = codeAt(spec, offset);
  const isInRules = marker !== undefined && offset > marker.end;
  // A brace after a blank may open an action or a macro's name, and is a macro only while a name alone follows.
  if (piece && !/^\s*(?:%|(?:<[\w\s,]*>\s*)?\{)\w*$/.test(before) && offset > piece.at + 1) {
    const visible = blanked(`${piece.code.text.slice(0, offset - piece.at)}x`).slice(-200);
    return visible.endsWith('x') ? inCode(visible.slice(0, -1)) : undefined;
  }
  if (!isInRules && /(?:^|\s)%\w*$/.test(before))
    return replacing(
      /%\w*$/,
      Object.entries(DIRECTIVES).map(([label, meaning]) => ({ label, meaning, kind: 'keyword' })),
    );
  if (isInRules && /^\s*<[\w\s,]*$/.test(before)) return replacing(/\w*$/, conditionCompletions(spec));
  if (isInRules && /\s\{\s+\w*$/.test(before)) return inCode('');
  if (!/\{\w*$/.test(before) || /\\[pPu]\{\w*$/.test(before)) return undefined;
  return replacing(/\w*$/, definitionCompletions(spec, /^\w*\}/.test(source.slice({ start: offset, end: line.end }))));
}

function namesAfter(before: string, grammar: Grammar | undefined): Completion[] {
  if (/\.\s*\w*$/.test(before))
    return /sym\w*\s*\.\s*\w*$/i.test(before)
      ? [...(grammar?.tokens.keys() ?? [])].map((label) => ({ label, kind: 'token', detail: grammar?.name }))
      : [];
  return suppliedCompletions(METHODS);
}
