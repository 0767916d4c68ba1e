import type { Finding } from '../../../checks/finding';
import type { JflexAnalysis } from '../meaning/spec';
import { DEFAULT_VERSION, unicodeVersion } from '../unicode/versions';

export function* lackingUnicodeData({ spec }: JflexAnalysis): Iterable<Finding> {
  const { version } = spec.settings;
  if (!version || unicodeVersion(version.name)?.exact) return;
  yield {
    code: 'unicode-version',
    span: { start: version.start, end: version.end },
    message: `Lexlens lacks the data of Unicode ${version.name}. It gives the characters of that version the properties that they have in ${DEFAULT_VERSION}, so \\p{…}, predefined classes and %caseless may differ from JFlex's for a few.`,
  };
}
