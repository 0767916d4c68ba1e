import type { Frame } from '../../server/src/features/diagram/protocol';
import { element } from './dom';

const SIGNS: Readonly<Record<string, string>> = { '\n': '↵', '\t': '⇥', '\r': '␍', ' ': '·' };

/** The input byte by byte, with both pointers: where the token begins, and how far reading has got. */
export function drawTape(tape: HTMLElement, input: string, frames: readonly Frame[], index: number): void {
  const frame = frames.at(index);
  const ends = new Set(frames.slice(0, index + 1).flatMap(({ token, at }) => (token === undefined ? [] : at)));
  const cells = [...input, ''].map((char, i) => {
    const code = char.charCodeAt(0);
    const cell = element(
      'span',
      'cell',
      SIGNS[char] ?? (code < 32 || code > 126 ? code.toString(16).padStart(2, '0') : char),
    );
    const roles = frame && {
      taken: i < frame.start,
      read: frame.start <= i && i < frame.at,
      matched: frame.start <= i && i < Math.min(frame.at, frame.accepted?.at ?? 0),
      'backed-up': frame.at <= i && i < (frame.reached ?? 0),
      begin: i === frame.start,
      forward: i === frame.at,
      cut: ends.has(i),
      end: char === '',
    };
    for (const [role, holds] of Object.entries(roles ?? {})) cell.classList.toggle(role, holds);
    return cell;
  });
  tape.replaceChildren(...(frame ? cells : []));
  tape.querySelector('.forward')?.scrollIntoView({ inline: 'nearest', block: 'nearest' });
}
