// What to tell the author when a pattern's pieces do not fit together.

import { changeTo, cited, type Problem, problem, type Repair } from '../../../spec/problem';
import { LIMITS } from '../../../text/limits';
import { grouped, hexEscape } from '../../../text/phrases';
import { insertion, replacement } from '../../../text/span';
import type { Part } from './expansion';

function written({ token, frame }: Part): string {
  return frame.source.text.slice(token.start, token.end);
}

/** A pattern of nothing but punctuation, such as `++` or `(`, is surely meant as text. Else only this piece is. */
function literalRepair(piece: Part): Repair | undefined {
  const { text } = piece.frame.source;
  return /^[-+*/?|()=&!<>$^.]+$/.test(text)
    ? changeTo({ start: 0, end: text.length }, `"${text}"`)
    : { title: `Escape the ${written(piece)[0]}`, edits: [insertion(piece.token.start, '\\')] };
}

export function nothingToRepeat(piece: Part): Problem {
  const text = cited(written(piece));
  const message = `There is nothing before this ${text} to repeat. Write "${text}" to match it as text.`;
  return problem('missing-operand', piece.token, message, text.length === 1 ? literalRepair(piece) : undefined);
}

export function repeatAfterPosixRepeat(piece: Part): Problem {
  const message = `In lex and POSIX mode {n} repeats all that precedes it, and ${written(piece)} cannot follow. Add parentheses.`;
  return problem('invalid-repeat', piece.token, message);
}

/** `piece` is the operator that has nothing on one side. */
export function emptySide(piece: Part): Problem {
  const { token } = piece;
  switch (token.kind) {
    case 'bar':
      return problem(
        'empty-alternative',
        token,
        'This | needs a pattern on both sides, with no blank between. Use (…)? for an optional part, or "|" to match a bar.',
        literalRepair(piece),
      );
    case 'slash':
      return problem(
        'missing-operand',
        token,
        'A / separates a pattern from its trailing context and needs both. Write "/" to match a slash.',
        literalRepair(piece),
      );
    case 'caret':
    case 'dollar':
      return problem(
        'misplaced-anchor',
        token,
        `An anchor needs a pattern beside it. Write "${written(piece)}" to match the character, or ^\\n for an empty line.`,
      );
    default:
      return problem(
        'empty-alternative',
        token,
        'This group is empty. Write "()" to match parentheses, or "" for no text.',
      );
  }
}

export function unclosedGroup(piece: Part): Problem {
  const message =
    'This ( is not closed before the pattern ends, which it does at the first blank. Add the ), or write "(" to match a parenthesis.';
  return problem(
    'unbalanced-parenthesis',
    piece.token,
    message,
    piece.frame.source.text === '(' ? literalRepair(piece) : undefined,
  );
}

export function unopenedGroup(piece: Part): Problem {
  return problem(
    'unbalanced-parenthesis',
    piece.token,
    'This ) closes no group. Write ")" to match a parenthesis.',
    literalRepair(piece),
  );
}

export function groupInCompatMode({ token }: Part): Problem {
  return problem('invalid-group', token, 'Groups that begin with (? do not exist in lex and POSIX mode.');
}

export function misplacedContext(piece: Part, second: boolean): Problem {
  const advice = `Write "${written(piece)}" to match the character.`;
  const message = second
    ? `A rule can have one trailing context, and $ counts as one. ${advice}`
    : piece.frame.name
      ? `flex puts parentheses around {${piece.frame.name}}, and trailing context cannot be inside parentheses. ${advice}`
      : `Trailing context cannot begin inside parentheses. ${advice}`;
  return problem('misplaced-context', piece.token, message, literalRepair(piece));
}

export function misplacedCaret({ token, frame }: Part): Problem {
  const message =
    frame.name && token.start === 0
      ? `This ^ makes {${frame.name}} an anchor, so it can only be used at the start of a rule. Write \\^ to match a caret.`
      : 'flex takes a ^ that begins a line as an anchor, even inside (?x: ). Write \\^ to match a caret.';
  return problem('misplaced-anchor', token, message);
}

export function misplacedEof({ token }: Part): Problem {
  return problem(
    'misplaced-anchor',
    token,
    '<<EOF>> must be the whole pattern of its rule. Give it a rule of its own.',
  );
}

export function classOperatorWithoutClass(piece: Part): Problem {
  const message = `${written(piece)} works only between two classes written in brackets, not on a {name} or a group.`;
  return problem('invalid-class', piece.token, message);
}

export function blankInDefinition({ token, frame }: Part): Problem {
  const { text } = frame.source;
  const rest = { start: token.end, end: text.length };
  const comment = /^\/\*(.*)\*\/$|^\/\/(.*)$/.exec(text.slice(token.end));
  if (comment) {
    const message = `A definition runs to the end of its line, so this comment is part of {${frame.name}}. Put it on a line of its own.`;
    const words = (comment[1] ?? comment[2]).trim().replaceAll('*/', '* /');
    const edits = [replacement({ start: token.start, end: text.length }, `\n/* ${words} */`)];
    return problem('misplaced-comment', rest, message, { title: 'Move the comment to its own line', edits });
  }
  const message = `A blank ends a pattern, so flex cannot use {${frame.name}}. Remove it, or write " " to match a blank.`;
  const bare = text.replace(/\\.|"(?:\\.|[^"])*"|\[\^?\]?(?:\\.|[^\]])*\]|[ \t]+/g, (part) =>
    /^[ \t]/.test(part) ? '' : part,
  );
  const repair = { title: 'Remove the blanks', edits: [replacement({ start: 0, end: text.length }, bare)] };
  return problem('blank-in-definition', token, message, text.includes('|') ? repair : undefined);
}

export function undefinedDefinition({ token }: Part, name: string): Problem {
  return { ...problem('undefined-definition', token, `{${cited(name)}} is not defined.`), name };
}

export function recursiveDefinition({ token }: Part, name: string): Problem {
  const message = `{${cited(name)}} is used inside itself, so inserting it never ends. Use * or + to repeat, and start conditions for nesting.`;
  return problem('recursive-definition', token, message);
}

export function eightBitByte({ token }: Part, byte: number): Problem {
  const message = `This scanner is 7-bit (7bit, full or fast), so it cannot match the byte ${hexEscape(byte)}. Add %option 8bit.`;
  return problem('eight-bit-byte', token, message);
}

export function tooDeep({ token }: Part): Problem {
  return problem(
    'limit-exceeded',
    token,
    `Groups nest deeper than the limit of ${grouped(LIMITS.nesting)}, so this rule is not analysed.`,
  );
}

export function expansionTooLarge(length: number): Problem {
  const message = `With its definitions inserted, this pattern passes the limit of ${grouped(LIMITS.expandedTokens)} pieces, so it is not analysed.`;
  return problem('limit-exceeded', { start: 0, end: length }, message);
}
