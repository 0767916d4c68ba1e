import assert from 'node:assert/strict';
import { Analyzer } from '../../server/src/analysis/analyzer';
import { DEFAULT_SETTINGS } from '../../server/src/checks/settings';
import { FLEX } from '../../server/src/dialects/flex/flex';
import { format } from '../../server/src/features/format/format';
import { Source } from '../../server/src/text/source';
import { applyEdits } from '../../server/src/text/span';
import { finish } from '../../server/src/text/task';
import { dedent } from './analyze';
import { readUnicode } from './host';

/** Formats a text once. The options are those of `format` and settings. */
export function formatText(text, { dialect = FLEX, ...options } = {}) {
  const settings = { ...DEFAULT_SETTINGS, readUnicode, ...options };
  const source = Source.fromText(text);
  const spec = finish(new Analyzer().read(source, dialect, settings));
  const result = finish(format(spec, settings, options));
  return { ...result, spec, settings, text: source.codec.decode(applyEdits(source.bytes, result.edits)) };
}

/** Also checks that a second run changes nothing. With no `after`, the text must stay as it is. */
export function expectFormat(before, after = before, options = {}) {
  for (const text of [before, after]) {
    const result = formatText(dedent(text), options);
    assert.equal(result.refusal, undefined);
    assert.equal(result.text, dedent(after));
  }
}
