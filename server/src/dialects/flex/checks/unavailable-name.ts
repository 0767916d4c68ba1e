import { type ExpressionOf, type Node, nodesOf } from '../../../actions/parser/tree';
import type { Program } from '../../../actions/program';
import { type Lexeme, tokensOf } from '../../../actions/tokens';
import type { Finding, Fix } from '../../../checks/finding';
import { spanOfToken } from '../../../spec/code/actions';
import { bodiesThat, meaningOf, perTree } from '../../../spec/code/bodies';
import { Hint } from '../../../spec/code/hints';
import { beside, isMentioned, leadOf, mentionsOf } from '../../../spec/code/mentions';
import { changeTo } from '../../../spec/problem';
import { hasVariableContext } from '../../../spec/spec';
import { memoized } from '../../../text/memo';
import { excerpt } from '../../../text/phrases';
import { anyOf } from '../../../text/reading';
import { replacement, type Span } from '../../../text/span';
import { isOn } from '../meaning/options';
import type { FlexAnalysis, FlexSpec } from '../meaning/spec';
import type { OptionSetting } from '../syntax/tree';
import { addOption } from './declare';
import { withVariableContext } from './variable-trailing-context';

/** A name that code may use, and that flex leaves out of this scanner. */
interface Absence {
  readonly name: string;
  readonly why: string;
  readonly fix: (use: Span) => Fix | undefined;
}

const STACK = ['yy_push_state', 'yy_pop_state', 'yy_top_state'];
/** The functions that `%option noNAME` removes. */
const REMOVABLE = [
  ...STACK,
  ...'input unput yy_scan_string yy_scan_bytes yy_scan_buffer'.split(' '),
  ...'extra leng text lineno in out lval lloc debug'.split(' ').flatMap((name) => [`yyget_${name}`, `yyset_${name}`]),
];
/** The features that flex includes when it sees their name in an action, with their options. */
const DETECTED = { yymore: 'yymore', REJECT: 'reject' };
const NAMING_OPTIONAL = new Hint(() => new RegExp(anyOf([...REMOVABLE, ...Object.keys(DETECTED)])), 'macros');

/** Code that flex accepts and the C compiler does not. */
export function* unavailableNames({ spec }: FlexAnalysis): Iterable<Finding> {
  const code = 'unavailable-name';
  for (const { name, why, fix } of absences(spec)) {
    const span = firstUse(spec, name);
    if (span) yield { code, span, message: `The scanner will not compile: ${why}`, fixes: () => [fix(span)] };
  }

  const noSetter = spec.options.last.get('yyset_extra');
  if (noSetter?.on === false && isOn(spec.options, 'reentrant') && !isMentioned(spec, 'yyset_extra')) {
    const message =
      'The scanner will not compile: the yylex_init_extra that flex writes calls yyset_extra, which this option removes. Remove the option.';
    yield { code, span: noSetter, message, fixes: () => [removeOption(spec, noSetter)] };
  }

  for (const token of earlyConditions(spec.program())) {
    const span = spanOfToken(spec, token);
    if (!span) continue;
    const message = `The scanner will not compile: flex defines ${excerpt(token.text)} only after the code of the first section. Move this code below the second %%, or make it a macro.`;
    yield { code, span, message, fixes: () => [changeTo(span, token.text === 'INITIAL' ? '0' : undefined)] };
  }
}

/** Flex looks for some words in comments and patterns too, so this can change while the code does not. */
export function wordsThatFlexSees(analysis: FlexAnalysis): string {
  const { source, rulesSection } = analysis.spec;
  const places = Object.keys(DETECTED).map((name) =>
    source.holds(name) ? [source.holds(name, rulesSection), withVariableContext(analysis).length > 0] : 'none',
  );
  return [source.holds('FlexLexer'), places].join();
}

function* absences(spec: FlexSpec): Iterable<Absence> {
  const { options, source, rulesSection } = spec;
  const removed = (name: string, option: string): Absence[] => {
    const setting = options.last.get(option);
    const why = `%option no${option} removes ${name}, which is used here. Remove that option.`;
    return setting?.on === false ? [{ name, why, fix: () => removeOption(spec, setting) }] : [];
  };

  // The build may ask for a C++ class with a flag, and the class has all its methods whatever the options say.
  if (isOn(options, 'c++')) {
    const fix = (use: Span): Fix | undefined => changeTo(use, source.slice(use) === 'input' ? 'yyinput' : undefined);
    yield { name: 'input', why: 'a C++ scanner has no function named input. Write yyinput.', fix };
  } else if (!source.holds('FlexLexer')) {
    for (const name of REMOVABLE) yield* removed(name, name);
    for (const name of isOn(options, 'stack') ? [] : STACK) {
      const why = `${name} exists only with a stack of start conditions. Add %option stack.`;
      if (!options.last.has(name)) yield { name, why, fix: () => addOption(spec, 'stack') };
    }
  }

  for (const [name, option] of options.lexCompat ? [] : Object.entries(DETECTED)) {
    if (!source.holds(name) || (name === 'REJECT' && spec.rules.some(hasVariableContext))) continue;
    yield* removed(name, option);
    const why = `flex provides ${name} only if it sees that word in an action, and here a macro hides it. Add %option ${option}.`;
    if (!options.last.has(option) && !source.holds(name, rulesSection))
      yield { name, why, fix: () => addOption(spec, option) };
  }
}

function removeOption({ source, options }: FlexSpec, setting: OptionSetting): Fix {
  const line = source.lineOf(setting.start);
  const isAlone = options.settings.every((other) => other === setting || source.lineOf(other.start) !== line);
  const span = isAlone ? source.lineAt(setting.start) : { start: setting.start - 1, end: setting.end };
  return { title: `Remove the option ${excerpt(source.show(setting))}`, edits: [replacement(span, '')] };
}

/** The first place where every build uses the name, unless the spec may supply it by itself. */
function firstUse(spec: FlexSpec, name: string): Span | undefined {
  const mentions = [...mentionsOf(spec, name)];
  if (mentions.length === 0 || mentions.some((mention) => /^(?:define|undef)$/.test(beside(mention, -1))))
    return undefined;
  const program = spec.program();
  if (isDeclared(program, name) || (!name.startsWith('yy_') && hasUnseenHeader(program))) return undefined;
  for (const { tree } of bodiesThat(spec, NAMING_OPTIONAL, ~0)) {
    const use = namesUsedIn(spec, tree).get(name);
    if (use && !isConditional(use)) return spanOfToken(spec, use);
  }
  return undefined;
}

const namesUsedIn = perTree((program, tree) => {
  const isUse = (node: Node): node is ExpressionOf<'call' | 'name'> =>
    node.kind === 'call' ? !node.base && !node.creates : meaningOf(program, node) === 'reject';
  const uses = nodesOf(tree).filter(isUse);
  return new Map(
    uses
      .filter(({ at }) => !at.doubt)
      .toReversed()
      .map(({ name, at }) => [name, at]),
  );
});

const isDeclared = (program: Program, name: string): boolean =>
  program.routines.has(name) || program.variables.has(name) || program.types.has(name) || !!program.macro(name);

const hasUnseenHeader = ({ preprocessor }: Program): boolean =>
  preprocessor.lookups.some(({ header, written }) => !header && !/\.tab\.h+$/.test(written));

/** Whether an `#if` is open at the token. */
function isConditional({ code, start }: Lexeme): boolean {
  let depth = 0;
  for (const [i, token] of tokensOf(code).entries()) {
    if (token.start >= start) break;
    const word = token.kind === 'directive' ? (tokensOf(code)[i + 1]?.text ?? '') : '';
    depth += Number(word.startsWith('if')) - Number(word === 'endif');
  }
  return depth > 0;
}

/** For each condition, its first use in the first section, unless the name may stand for something else there. */
const earlyConditions = memoized((program: Program): Lexeme[] => {
  const first = new Map<string, Lexeme>();
  const otherwise = new Set<string>();
  for (const { code } of program.sources.pieces.filter(({ place }) => place === 'before')) {
    const tokens = tokensOf(code);
    tokens.forEach((token, index) => {
      const { text } = token;
      if (!program.conditions.has(text) || token.inDirective) return;
      const lead = leadOf({ ...token, tokens, index });
      const isOperand = /^(?:begin|push)$/.test(program.builtin(lead)?.meaning ?? '');
      const mayBeToken = program.preprocessor.lookups.some(({ header }) => !header);
      const isValue = /^(?:[=!]?=|case|return)$/.test(lead) && tokens[index - 1].text !== '::';
      if (!isOperand && !(isValue && (text === 'INITIAL' || !mayBeToken))) otherwise.add(text);
      else if (!first.has(text) && !isConditional(token)) first.set(text, token);
    });
  }
  return [...first.values()].filter(
    ({ text }) => !otherwise.has(text) && !isDeclared(program, text) && !program.sources.grammar?.isToken(text),
  );
});
