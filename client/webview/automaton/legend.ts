import type { Diagram } from '../../../server/src/features/diagram/protocol';
import { element } from '../dom';

const STEPPING = [
  { mark: 'current', text: 'now' },
  { mark: 'last-accepting', text: 'last match' },
];

export function legendItems({ legend = [], frames }: Diagram): HTMLElement[] {
  return [...legend, ...(frames.length > 0 ? STEPPING : [])].map((entry) =>
    element('li', '', element('span', `swatch ${entry.mark}`, ('sign' in entry && entry.sign) || ''), entry.text),
  );
}
