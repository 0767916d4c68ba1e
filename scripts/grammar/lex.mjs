import { notationFor } from './notation.mjs';

const { r, include, named, match } = notationFor('lex');
const NAME = r`[A-Za-z_][\w-]*`;
const CPP = 'meta.embedded.block.cpp';
/** The manifest does not map this to C++, whose // comments flex misreads in the rules section. */
const ACTION = 'meta.embedded.action.cpp';

/** `while` ends the block at its closing line, whatever state the C++ grammar is in by then. */
const linesUntil = (closer) => ({
  begin: '^',
  while: r`^(?!${closer})`,
  contentName: CPP,
  patterns: include('source.cpp'),
});

const repository = {
  definitions: {
    patterns: [
      ...include('comment', 'codeBlock'),
      {
        begin: r`^(?i:%top)[ \t]*\{.*\n?`,
        end: r`^\}`,
        captures: { 0: named('keyword.control.directive') },
        patterns: [linesUntil(r`\}\s*$`)],
      },
      {
        begin: r`^(?i:%option)`,
        end: '$',
        beginCaptures: { 0: named('keyword.control.directive') },
        patterns: [
          match('string.quoted.double', '"[^"]*"'),
          match('keyword.operator.assignment', '='),
          match('support.constant.option', r`[\w+-]+`),
        ],
      },
      {
        begin: r`^%[sSxX][\w-]*`,
        end: '$',
        beginCaptures: { 0: named('keyword.control.directive') },
        patterns: [match('entity.name.type.condition', NAME)],
      },
      match('keyword.control.directive', r`^(?:%[A-Za-z]+|#[ \t]*line\b)`),
      {
        begin: r`^(${NAME})[ \t]*`,
        end: '$',
        beginCaptures: { 1: named('variable.other.definition') },
        patterns: include('lineComment', 'pattern'),
      },
      { begin: r`^[ \t]+(?=\S)`, end: '$', patterns: include('code') },
    ],
  },
  comment: { ...named('comment.block'), begin: r`/\*`, end: r`\*/` },
  lineComment: match('comment.block', r`(?<=[ \t])/\*.*?\*/`),
  codeBlock: {
    begin: r`^%\{.*\n?`,
    end: r`^%\}`,
    captures: { 0: named('keyword.control.directive') },
    patterns: [linesUntil(r`%\}|%%`)],
  },

  rules: {
    patterns: [
      { begin: r`^[ \t]*(?=/\*)`, end: '$', patterns: include('code') },
      { begin: r`^[ \t]*(?=%\{)`, end: '$', patterns: include('percentAction') },
      match('punctuation.section.scope.end', r`^[ \t]*\}`),
      {
        begin: r`^[ \t]*(?=[^\s}])(?!%%)`,
        end: '$',
        patterns: include('prefix', 'scopeOpen', 'action', 'anchor', 'pattern'),
      },
      ...include('comment'),
    ],
  },
  prefix: {
    begin: r`\G<(?=[A-Za-z_*])`,
    end: r`(>)(?:(\^)|(\{)(?!${NAME}\}|\d))?|(?=[^\w\s,*-])`,
    ...named('meta.conditions'),
    beginCaptures: { 0: named('punctuation.definition.conditions') },
    endCaptures: {
      1: named('punctuation.definition.conditions'),
      2: named('keyword.control.anchor'),
      3: named('punctuation.section.scope.begin'),
    },
    patterns: [match('entity.name.type.condition', r`${NAME}|\*`)],
  },
  scopeOpen: match('punctuation.section.scope.begin', r`\G\{(?!${NAME}\}|\d)`),
  anchor: match('keyword.control.anchor', r`\G\^`),
  action: {
    patterns: [
      { match: r`[ \t]+(\|)(.*)`, captures: { 1: named('keyword.control.fallthrough'), 2: named('comment.line') } },
      { begin: r`[ \t]+(?=%\{)`, end: '$', patterns: include('percentAction') },
      { begin: r`[ \t]+`, end: '$', contentName: ACTION, patterns: include('code') },
    ],
  },
  percentAction: {
    begin: r`%\{`,
    end: r`%\}`,
    captures: { 0: named('keyword.control.directive') },
    contentName: ACTION,
    patterns: include('codePiece'),
  },

  pattern: {
    patterns: [
      match('keyword.control.eof', '(?i:<<EOF>>)'),
      { ...named('string.quoted.double'), begin: '"', end: '"|$', patterns: include('escape') },
      {
        ...named('string.other.class'),
        begin: r`\[(\^)?\]?`,
        end: r`\]|$`,
        beginCaptures: { 1: named('keyword.operator.negation') },
        patterns: [match('support.class.posix', r`\[:\^?[A-Za-z]+:\]`), ...include('escape')],
      },
      ...include('escape'),
      match('variable.other.definition', r`\{${NAME}\}`),
      match('keyword.operator.quantifier.regexp', r`[*+?]|\{\d+(?:,\d*)?\}`),
      { ...named('comment.block'), begin: r`\(\?#`, end: r`\)` },
      {
        begin: r`\(\?[is]*x[isx]*(?:-[is]*)?:`,
        end: r`\)|(?=^%%)`,
        captures: { 0: named('keyword.operator.group') },
        patterns: include('extended'),
      },
      match('keyword.operator.group', r`\(\?[isx-]*:|[()]`),
      match('keyword.control.anchor', r`/|\$(?=\s|$)`),
      match('keyword.operator.or.regexp', r`[|.]|\{[-+]\}`),
      match('string.unquoted.literal', r`\w+|\S`),
    ],
  },
  extended: {
    patterns: [
      ...include('comment'),
      {
        begin: r`\((?!\?#)(?:\?[isx-]*:)?`,
        end: r`\)|(?=^%%)`,
        captures: { 0: named('keyword.operator.group') },
        patterns: include('extended'),
      },
      ...include('pattern'),
    ],
  },
  escape: match('constant.character.escape', r`\\(?:[0-7]{1,3}|x\h{1,2}|.)`),

  // An action ends where flex says, so its braces are counted here. The C++ grammar's own multi-line rules would run
  // past that end, so it is given one brace-free piece of a line at a time.
  code: { patterns: [{ begin: r`\{`, end: r`\}|(?=^%%)`, patterns: include('code') }, ...include('codePiece')] },
  codePiece: {
    patterns: [
      ...include('comment'),
      match('comment.line.double-slash', '//.*'),
      {
        match: r`(?:"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|[^{}"'/%\n]|/(?![*/])|%(?!\}))+`,
        captures: { 0: { patterns: include('flexWord', 'source.cpp') } },
      },
    ],
  },
  flexWord: match('support.function.flex', r`\b(?:BEGIN|ECHO|REJECT)\b`),
};

const marker = { 0: named('keyword.control.section') };
const userCode = {
  begin: r`^%%.*\n?`,
  end: r`(?!)`,
  beginCaptures: marker,
  contentName: CPP,
  patterns: include('source.cpp'),
};
/** Before the first rule, an indented line is code. */
const prologue = {
  begin: r`\G%%.*`,
  beginCaptures: marker,
  end: r`^(?=\S)(?!%\{)`,
  patterns: [
    ...include('codeBlock'),
    { begin: r`^[ \t]+(?=\S)`, end: '$', contentName: ACTION, patterns: include('code') },
  ],
};

export const grammar = {
  name: 'Lex',
  scopeName: 'source.lex',
  patterns: [
    { begin: r`^(?=%%)`, end: r`(?!)`, patterns: [prologue, userCode, ...include('rules')] },
    ...include('definitions'),
  ],
  repository,
};
