import type { Spec } from '../spec/spec';
import { excerpt } from '../text/phrases';
import type { Span } from '../text/span';
import type { Supplied } from './code/names';

export interface Completion {
  readonly label: string;
  readonly kind:
    'definition' | 'condition' | 'keyword' | 'function' | 'variable' | 'field' | 'macro' | 'type' | 'token' | 'snippet';
  readonly detail?: string;
  readonly meaning?: string;
  /** The label by default. It may hold `‹places›`. */
  readonly insert?: string;
}

export interface Completions {
  /** What has been typed of the word. */
  readonly span: Span;
  readonly items: readonly Completion[];
  /** Whether this is code in which any of its names may stand too. */
  readonly takesNames?: boolean;
  /** Whether a longer word may bring other items. */
  readonly isPartial?: boolean;
}

export function asPlainText(body: string): string {
  return body.replace(/[‹›]/g, '');
}

/** In LSP's snippet syntax. Places with the same text change together. */
export function asSnippet(body: string): string {
  const places: string[] = [];
  return body.replace(/[\\$]|‹(.*?)›/g, (special, place: string | undefined) => {
    if (place === undefined) return `\\${special}`;
    if (!places.includes(place)) places.push(place);
    return `\${${places.indexOf(place) + 1}:${place}}`;
  });
}

export function conditionCompletions({ conditions }: Spec): Completion[] {
  return conditions.map(({ name, exclusive }) => ({
    label: name,
    kind: 'condition',
    detail: exclusive ? 'exclusive' : 'inclusive',
  }));
}

/** For after a `{`. Unless it is `closed` already, each brings its `}`. */
export function definitionCompletions({ definitions, source }: Spec, closed: boolean): Completion[] {
  return [...definitions].map(([label, { bodySpan }]) => ({
    label,
    kind: 'definition',
    detail: excerpt(source.show(bodySpan)),
    insert: closed ? label : `${label}}`,
  }));
}

export function suppliedCompletions(supplied: ReadonlyMap<string, Supplied>): Completion[] {
  return [...supplied].map(([label, { usage, meaning }]) => ({
    label,
    kind: usage.includes('(') ? 'function' : 'variable',
    detail: usage,
    meaning,
  }));
}
