// What the words and signs of JFlex mean, for hovers and completion.

import type { Piece } from '../../../spec/written';
import { counted } from '../../../text/phrases';

export const DIRECTIVES: Readonly<Record<string, string>> = {
  '%%': 'Separates the three parts of a spec: Java code, declarations and rules.',
  '%{': 'Up to %}, members that are copied into the scanner class.',
  '%init{': 'Up to %init}, code for the constructor.',
  '%initthrow{': 'Up to %initthrow}, the exceptions that the constructor declares.',
  '%eof{': 'Up to %eof}, code that runs once at the end of input.',
  '%eofthrow{': 'Up to %eofthrow}, the exceptions that the %eof code declares.',
  '%eofval{': 'Up to %eofval}, code that returns the token for the end of input.',
  '%yylexthrow{': 'Up to %yylexthrow}, the exceptions that the scanning method declares.',
  '%state': 'Declares inclusive states, in which the rules without a state are active too.',
  '%xstate': 'Declares exclusive states, in which only their own rules are active.',
  '%include': 'Reads another file in this place. Its path counts from this file.',
  '%class': 'Names the scanner class, which is otherwise Yylex.',
  '%public': 'Makes the scanner class public.',
  '%final': 'Makes the scanner class final.',
  '%abstract': 'Makes the scanner class abstract.',
  '%apiprivate': 'Makes all generated methods private, but for the constructor.',
  '%extends': 'Names the superclass of the scanner.',
  '%implements': 'Lists the interfaces of the scanner.',
  '%ctorarg': 'Adds a parameter to the constructor, and a field that holds it.',
  '%function': 'Names the scanning method, which is otherwise yylex.',
  '%type': 'Sets the type that the scanning method returns.',
  '%int': 'Makes the scanning method return int, and YYEOF at the end of input.',
  '%intwrap': 'Makes the scanning method return Integer.',
  '%throws': 'Lists the exceptions that the scanning method declares.',
  '%scanerror': 'Names the exception for input that no rule matches.',
  '%buffer': 'Sets the first size of the input buffer.',
  '%token_size_limit': 'Limits how far the buffer may grow for one token.',
  '%unicode': 'Matches all of Unicode, as is the default. A version after it picks the data for \\p{…}.',
  '%16bit': 'The same as %unicode.',
  '%8bit': 'Matches only characters below 256. Any other in the input crashes the scanner.',
  '%7bit': 'Matches only characters below 128. Any other in the input crashes the scanner.',
  '%caseless': 'Ignores case in characters and strings, but not in what a class lists.',
  '%line': 'Counts lines in yyline, from 0.',
  '%column': 'Counts columns in yycolumn, from 0.',
  '%char': 'Counts characters in yychar, from 0.',
  '%cup': 'Makes a scanner for the CUP parser generator: next_token returns a Symbol.',
  '%cup2': 'Makes a scanner for the CUP2 parser generator.',
  '%cupsym': "Names CUP's class of token constants, which is otherwise sym. It must come before %cup.",
  '%cupdebug': 'Adds a main method that prints the tokens of a file.',
  '%byaccj': 'Makes a scanner for BYacc/J: yylex returns int, and 0 at the end of input.',
  '%standalone': 'Adds a main method, and a last rule that prints what no other rule matches.',
  '%debug': 'Adds a main method that prints each match.',
  '%eofclose': 'Closes the input at its end.',
  '%no-warn': 'Silences one kind of warning from JFlex, or all.',
  '%warn': 'Turns on one kind of warning from JFlex, or all.',
  '%no_suppress_warnings': 'Leaves @SuppressWarnings off the scanner class.',
};

export const SYNONYMS: Readonly<Record<string, string>> = {
  '%s': '%state',
  '%states': '%state',
  '%x': '%xstate',
  '%xstates': '%xstate',
  '%integer': '%int',
  '%full': '%8bit',
  '%ignorecase': '%caseless',
  '%suppress': '%no-warn',
  '%yylexthrow': '%throws',
  '%}': '%{',
};

export const METHODS: ReadonlyMap<string, { readonly usage: string; readonly meaning: string }> = new Map(
  [
    ['yytext()', 'The text of this match, as a String.'],
    ['yylength()', 'The length of this match, in UTF-16 units.'],
    ['yycharat(index)', 'One char of this match.'],
    ['yybegin(state)', 'Selects the state for the next match.'],
    ['yystate()', 'The current state.'],
    ['yypushback(count)', 'Gives the last chars of this match back to the input. It throws if there are not so many.'],
    ['yyreset(reader)', 'Starts over on another input, in YYINITIAL.'],
    ['yyclose()', 'Closes the input.'],
    ['yyatEOF()', 'Whether the input has ended.'],
    ['yyline', 'The line on which this match begins, from 0. It needs %line.'],
    ['yycolumn', 'The column at which this match begins, from 0. It needs %column.'],
    ['yychar', 'The number of chars before this match. It needs %char.'],
    ['YYEOF', 'What a scanner of type int returns at the end of input.'],
  ].map(([usage, meaning]) => [usage.replace(/\(.*/, ''), { usage, meaning }]),
);

const SIGNS: Readonly<Record<string, string>> = {
  '.': 'Any character but a line end: \\n, \\r, \\v, \\f, U+0085, U+2028 or U+2029.',
  '[^]': 'Any character, line ends included.',
  '\\R': 'One line end of any kind, \\r\\n included.',
  '|': 'Either what stands before it or what stands after it.',
  '!': 'Every text that the next operand does not match, of any length.',
  '~': 'Everything up to and including the first match of the next operand.',
  '/': 'What follows is lookahead: it must come next and counts towards the longest match, but stays in the input.',
  '^': 'Matches only at the start of a line.',
  $: 'Matches only before a line end, and so not at the end of input.',
  '*': 'Any number of times, or not at all.',
  '+': 'At least once.',
  '?': 'Once or not at all.',
  '<<EOF>>': 'The end of input.',
};

export function meaningOf(piece: Piece, written: string): string | undefined {
  if (Object.hasOwn(SIGNS, written)) return SIGNS[written];
  if (piece.kind !== 'repeat') return undefined;
  return piece.min === piece.max
    ? `Exactly ${counted(piece.min, 'time')}.`
    : `From ${piece.min} to ${piece.max} times.`;
}
