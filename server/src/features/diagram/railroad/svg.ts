// Colours and fonts are attributes, so that the file stands alone and a style sheet still overrides them.

import { legalText } from '../dot';
import { BOX_HEIGHT, type Figure, FONT_SIZE, type Mark, placed, REMARK_SIZE, textWidth } from './figures';

const MARGIN = 10;
const TITLE_HEIGHT = 22;
const FILLS = { literal: '#dafbe1', class: '#ddf4ff', reference: '#ffffff' };

const escaped = (text: string): string => legalText(text).replace(/[<>&]/g, (char) => `&#${char.charCodeAt(0)};`);

function elementOf(mark: Mark): string {
  const { x, y } = mark;
  if (mark.type === 'track')
    return `<path class="track" d="M${x} ${y}${mark.path}" fill="none" stroke="#57606a" stroke-width="1.5"/>`;
  if (mark.type === 'remark')
    return `<text class="remark" x="${x}" y="${y}" text-anchor="middle" font-size="${REMARK_SIZE}">${escaped(mark.text)}</text>`;
  if (mark.type === 'frame')
    return `<rect class="frame" x="${x}" y="${y}" width="${mark.width}" height="${mark.height}" rx="4" fill="none" stroke="#8c959f" stroke-dasharray="4 3"/>`;
  const { id, kind, text } = mark.box;
  const radius = { literal: BOX_HEIGHT / 2, class: 5, reference: 0 }[kind];
  return (
    `<g id="s${id}" class="node ${kind}">` +
    `<rect x="${x}" y="${y - BOX_HEIGHT / 2}" width="${mark.width}" height="${BOX_HEIGHT}" rx="${radius}" fill="${FILLS[kind]}" stroke="#24292f"/>` +
    `<text x="${x + mark.width / 2}" y="${y + 4.5}" text-anchor="middle" xml:space="preserve">${escaped(text)}</text></g>`
  );
}

/** The figures one below the other, each under its title. */
export function toSvg(rows: readonly { readonly title: string; readonly figure: Figure }[]): string {
  let [width, height] = [0, MARGIN];
  const elements = rows.flatMap(({ title, figure }) => {
    const heading = `<text class="heading" x="${MARGIN}" y="${height + REMARK_SIZE}" font-size="${REMARK_SIZE}">${escaped(title)}</text>`;
    const marks = placed(figure, MARGIN, height + TITLE_HEIGHT + figure.up);
    width = Math.max(width, figure.width, textWidth(title, REMARK_SIZE));
    height += TITLE_HEIGHT + figure.up + figure.down + 1.5 * MARGIN;
    return [heading, ...marks.map(elementOf)];
  });
  width += 2 * MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="monospace" font-size="${FONT_SIZE}">`,
    `<rect class="paper" width="${width}" height="${height}" fill="white"/>`,
    ...elements,
    '</svg>\n',
  ].join('\n');
}
