import type { Frame } from '../../../server/src/features/diagram/protocol';
import { toByteArray } from '../../src/bytes';
import { element } from '../dom';

const SIGNS: Readonly<Record<string, string>> = { '\n': '↵', '\t': '⇥', '\r': '␍', ' ': '·' };

const CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^]/g;

function byteText(byte: string): string {
  const code = byte.charCodeAt(0);
  return SIGNS[byte] ?? (code < 32 || code > 126 ? code.toString(16).padStart(2, '0') : byte);
}

/** Each cell's offset and text. A character of several bytes is one cell, unless the scanner stops inside it. */
function cellsOf(input: string, frames: readonly Frame[]): [number, string][] {
  const stops = new Set(frames.map(({ at }) => at));
  return [...input.matchAll(CHARACTER)].flatMap(({ 0: text, index }): [number, string][] => {
    const bytes = [...text];
    const isWhole = bytes.length > 1 && bytes.every((_, i) => i === 0 || !stops.has(index + i));
    if (!isWhole) return bytes.map((byte, i) => [index + i, byteText(byte)]);
    return [[index, new TextDecoder().decode(toByteArray(text))]];
  });
}

/** The input, with both pointers: where the token begins, and how far reading has got. */
export function drawTape(tape: HTMLElement, input: string, frames: readonly Frame[], index: number): void {
  const frame = frames.at(index);
  const ends = new Set(frames.slice(0, index + 1).flatMap(({ token, at }) => (token === undefined ? [] : at)));
  const cells = [...cellsOf(input, frames), [input.length, ''] as const].map(([i, char]) => {
    const cell = element('span', 'cell', char);
    const roles = frame && {
      taken: i < frame.start,
      read: frame.start <= i && i < frame.at,
      matched: frame.start <= i && i < Math.min(frame.at, frame.accepted?.at ?? 0),
      'backed-up': frame.at <= i && i < (frame.reached ?? 0),
      begin: i === frame.start,
      reading: i === frame.at,
      cut: ends.has(i),
      end: char === '',
    };
    for (const [role, holds] of Object.entries(roles ?? {})) cell.classList.toggle(role, holds);
    return cell;
  });
  tape.replaceChildren(...(frame ? cells : []));
  // `scrollIntoView` would move the page around the view too.
  tape.scrollLeft = (tape.querySelector<HTMLElement>('.reading')?.offsetLeft ?? 0) - tape.clientWidth / 2;
}
