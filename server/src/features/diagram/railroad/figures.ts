// The geometry of a railroad diagram. A figure is entered at its origin, and left at `width` on the same level.

export interface Box {
  readonly kind: 'literal' | 'class' | 'reference';
  readonly text: string;
  /** That of the state which describes it. */
  readonly id: number;
}

export type Mark = { readonly x: number; readonly y: number } & (
  | { readonly type: 'track'; /** Relative path commands. */ readonly path: string }
  | { readonly type: 'remark'; readonly text: string }
  | { readonly type: 'frame'; readonly width: number; readonly height: number }
  | { readonly type: 'box'; readonly box: Box; readonly width: number }
);

export interface Figure {
  readonly width: number;
  /** How far it reaches above and below its level. */
  readonly up: number;
  readonly down: number;
  readonly marks: readonly Mark[];
}

export const FONT_SIZE = 13;
export const REMARK_SIZE = 11;
export const BOX_HEIGHT = 24;
/** The radius of a bend, and the room between neighbours. */
const R = 8;
const LINE = 15;

/** In a monospaced font, where East Asian characters and emoji take two cells. */
export function textWidth(text: string, size: number): number {
  return Math.ceil(
    0.61 * size * [...text].reduce((cells, char) => cells + (char >= '\u1100' && char !== '…' ? 2 : 1), 0),
  );
}

const track = (x: number, y: number, path: string): Mark => ({ type: 'track', x, y, path });
/** A quarter circle by `across` and `down` radii. */
const bend = (across: number, down: number, clockwise: boolean): string =>
  `a${R} ${R} 0 0 ${Number(clockwise)} ${across * R} ${down * R}`;

export function placed({ marks }: Figure, x: number, y: number): Mark[] {
  return marks.map((mark) => ({ ...mark, x: mark.x + x, y: mark.y + y }));
}

function centred(figure: Figure, width: number): Figure {
  const margin = (width - figure.width) / 2;
  const rails = margin > 0 ? [track(0, 0, `h${margin}m${figure.width} 0h${margin}`)] : [];
  return { ...figure, width, marks: [...rails, ...placed(figure, margin, 0)] };
}

export const BYPASS: Figure = { width: 0, up: 0, down: 0, marks: [] };
export const BUFFER: Figure = { width: R, up: R, down: R, marks: [track(0, 0, `h${R}m${-R / 2} ${-R}v${2 * R}`)] };

export function box(content: Box): Figure {
  const width = textWidth(content.text, FONT_SIZE) + 2 * R;
  return { width, up: BOX_HEIGHT / 2, down: BOX_HEIGHT / 2, marks: [{ type: 'box', x: 0, y: 0, box: content, width }] };
}

export function sequence(figures: readonly Figure[]): Figure {
  let [width, up, down] = [0, 0, 0];
  const marks = figures.flatMap((figure, index) => {
    const link = index > 0 ? [track(width, 0, `h${1.5 * R}`)] : [];
    const x = index > 0 ? width + 1.5 * R : 0;
    [width, up, down] = [x + figure.width, Math.max(up, figure.up), Math.max(down, figure.down)];
    return [...link, ...placed(figure, x, 0)];
  });
  return { width, up, down, marks };
}

/** The branch at `main` stays level. Those before it go above, and the others below. */
export function choice(branches: readonly Figure[], main = 0): Figure {
  const inner = Math.max(...branches.map(({ width }) => width));
  const levels = [0];
  for (let i = 1; i < branches.length; i++)
    levels.push(levels[i - 1] + Math.max(2 * R, branches[i - 1].down + R + branches[i].up));
  const marks = branches.flatMap((branch, index) => {
    const y = levels[index] - levels[main];
    if (y === 0) return placed(centred(branch, inner + 4 * R), 0, 0);
    const [way, isBelow] = [Math.sign(y), y > 0];
    const run = y - 2 * R * way;
    return [
      track(0, 0, `${bend(1, way, isBelow)}v${run}${bend(1, way, !isBelow)}`),
      ...placed(centred(branch, inner), 2 * R, y),
      track(inner + 2 * R, y, `${bend(1, -way, !isBelow)}v${-run}${bend(1, -way, isBelow)}`),
    ];
  });
  const last = branches.length - 1;
  const [up, down] = [levels[main] + branches[0].up, levels[last] - levels[main] + branches[last].down];
  return { width: inner + 4 * R, up, down, marks };
}

/** The way back runs below, with an arrowhead and the `count` of rounds. */
export function loop(body: Figure, count = ''): Figure {
  const inner = Math.max(body.width, textWidth(count, REMARK_SIZE));
  const y = Math.max(2 * R, body.down + R);
  const back = `${bend(1, 1, true)}v${y - 2 * R}${bend(-1, 1, true)}h${-inner}${bend(-1, -1, true)}v${2 * R - y}${bend(1, -1, true)}`;
  const middle = R + inner / 2;
  const marks = [
    ...placed(centred(body, inner + 2 * R), 0, 0),
    track(R + inner, 0, back),
    track(middle + 3, y - 4, 'l-6 4l6 4'),
  ];
  if (count) marks.push({ type: 'remark', x: middle, y: y + LINE, text: count });
  return { width: inner + 2 * R, up: body.up, down: y + (count ? LINE + 3 : 4), marks };
}

export function framed(body: Figure, title: string): Figure {
  const width = Math.max(body.width + 2 * R, textWidth(title, REMARK_SIZE));
  const [up, down] = [body.up + R, body.down + R];
  const marks: Mark[] = [
    { type: 'frame', x: 0, y: -up, width, height: up + down },
    { type: 'remark', x: width / 2, y: -up - 4, text: title },
    ...centred(body, width).marks,
  ];
  return { width, up: up + LINE, down, marks };
}

/** A sequence, broken into rows of about `limit`. It is left on its last row, so it can be no part of another figure. */
export function wrapped(figures: readonly Figure[], limit: number): Figure {
  const rows: Figure[][] = [[]];
  let used = 0;
  figures.forEach((figure, index) => {
    const mayBreak = index > 1 && index < figures.length - 1;
    if (mayBreak && used + figure.width > limit) {
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push(figure);
    used += figure.width + 1.5 * R;
  });
  const [first, ...rest] = rows.map(sequence);
  if (rest.length === 0) return first;
  const marks = placed(first, R, 0);
  let [above, y] = [first, 0];
  for (const row of rest) {
    const [fall, drop] = [Math.max(2 * R, above.down + R), Math.max(2 * R, row.up + R)];
    const across = `${bend(1, 1, true)}v${fall - 2 * R}${bend(-1, 1, true)}h${-above.width}`;
    marks.push(track(R + above.width, y, `${across}${bend(-1, 1, false)}v${drop - 2 * R}${bend(1, 1, false)}`));
    [above, y] = [row, y + fall + drop];
    marks.push(...placed(row, R, y));
  }
  return {
    width: Math.max(first.width, ...rest.map(({ width }) => width)) + 2 * R,
    up: first.up,
    down: y + above.down,
    marks,
  };
}
