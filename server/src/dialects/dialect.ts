// What a scanner generator's language must supply. Everything else is written once, on the model in `spec/`. Each
// function that takes a spec gets one that the same dialect has read.

import type { Checks, Finding } from '../checks/finding';
import type { Supplied } from '../features/code/names';
import type { Colour } from '../features/colours';
import type { Completions } from '../features/completion';
import type { Workbench } from '../features/fixes';
import type { Layout } from '../features/format/layout';
import type { Hover } from '../features/hover/hover';
import type { PatternSite } from '../features/locate';
import type { Markup } from '../features/markup';
import type { Refactoring } from '../features/refactoring';
import type { Build } from '../spec/build';
import type { Grammar } from '../spec/grammar';
import type { Pattern, PatternNode } from '../spec/pattern';
import type { Definition, Occurrence, Spec } from '../spec/spec';
import type { Piece, Written } from '../spec/written';
import type { Source } from '../text/source';
import type { Edit, Span } from '../text/span';
import type { Task } from '../text/task';

/** Reads successive versions of one file, and owns the caches that make that quick. It never throws. */
export interface Reader {
  /** A `draft` is a passing variant, such as a fix on trial: the next version is not compared with it. */
  read(source: Source, build: Build, draft: boolean): Task<Spec>;
  /** What has been parsed so far, as opposed to reused. */
  readonly work: { readonly items: number; readonly patterns: number };
}

/** Code and patterns for fixes and messages. */
export interface Notation {
  /** Statements, each with its semicolon. `complain` prints a sentence, and with `withText` the match after it. */
  begin(condition: string): string;
  readonly pop?: string;
  terminate(spec: Spec): string;
  readonly echo: string;
  complain(sentence: string, withText: boolean): string;
  /** A whole action from none, one or more statements. */
  action(statements: readonly string[]): string;
  /** A pattern for any one character, line ends included. */
  readonly anyCharacter: string;
  readonly dotIsAllButNewline?: boolean;
}

export interface Dialect extends Editing {
  /** Its name in the settings, and the generator's in messages. */
  readonly id: string;
  readonly generator: string;
  /** The ends of its files' names, and the ids that editors give them. */
  readonly extensions: readonly string[];
  readonly languageIds: readonly string[];
  /** Whether a text is plainly of this dialect, for a file whose name leaves that open. */
  recognises(text: string): boolean;
  reader(): Reader;
  /** The names of its parser's grammars, and how to read one. */
  readonly grammarExtensions: readonly string[];
  readonly readGrammar: (source: Source, name: string, path: string) => Grammar;
  /**
   * For a generator whose specs do not name their grammar. A spec whose text `isServedBy` takes the only grammar of its
   * folder, or one in the folder `sibling` beside that.
   */
  readonly unnamedGrammar?: { readonly sibling: string; isServedBy(text: string): boolean };

  /** What the generator refuses. It needs no automaton. */
  errors(spec: Spec): Finding[];
  /** Whether it warns of a scanner that can jam, be there an input that leads to the jam or not. */
  readonly warnsOfJams?: boolean;
  readonly checks: Checks;
  readonly notation: Notation;
  namesIn(spec: Spec): Occurrence[];
}

/** What `lexlens check` never asks for. Its bundle is built without each dialect's `editing/editing.ts`. */
export interface Editing {
  readonly layout: Layout;

  /** A definition read as if it were a rule of its own, and a pattern with its definitions written out. */
  patternOf(spec: Spec, definition: Definition): Pattern | undefined;
  expanded(spec: Spec, written: Written): string;
  /** Why a definition or a start condition cannot have this name. */
  objectionTo(name: string, kind: Occurrence['kind']): string | undefined;

  /** Directives and the like, and blocks of code with their marks. */
  keywordsIn(spec: Spec): Colour[];
  blocksIn(spec: Spec): Span[];
  /** What an operator means, or what a class holds. `node` is the innermost one at the piece. */
  describePiece(
    spec: Spec,
    site: PatternSite,
    piece: Piece,
    node: PatternNode | undefined,
    markup: Markup,
  ): string | undefined;
  /** The functions and variables that the generator gives to code. */
  suppliedNames(spec: Spec): ReadonlyMap<string, Supplied>;
  wordHover(spec: Spec, offset: number, markup: Markup): Hover | undefined;
  completionsAt(spec: Spec, offset: number, grammar?: Grammar): Completions | undefined;

  /** Only for a language in which indentation, the place of a comment or the spelling of a definition needs care. */
  indentAfterTyping?(spec: Spec, offset: number, typed: string): Edit[];
  toggleComment?(spec: Spec, selections: readonly Span[]): Edit[];
  refactoringsAt?(bench: Workbench, selection: Span): Task<Refactoring[]>;
}
