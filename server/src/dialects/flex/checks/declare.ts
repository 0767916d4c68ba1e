// Fixes that add a line to the first section.

import type { Fix } from '../../../checks/finding';
import { type Edit, insertion } from '../../../text/span';
import type { FlexSpec } from '../meaning/spec';
import { type Item, placedItems } from '../syntax/tree';

/** A line of the first section, after the last of its kind, or else just before the `%%`. */
export function declare(spec: FlexSpec, kind: Item['kind'], line: string): Edit {
  const last = [...placedItems(spec.tree)].findLast(({ item }) => item.kind === kind);
  return insertion(last ? last.at + last.item.length : (spec.marker?.start ?? 0), `${line}\n`);
}

export function addOption(spec: FlexSpec, option: string): Fix {
  return { title: `Add %option ${option}`, edits: [declare(spec, 'options', `%option ${option}`)] };
}
