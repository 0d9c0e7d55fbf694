// Reads impostors' sheets by src/data/impostor_layout.ts, and finds what a tile should hold by casting rays at triangles.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { vec3 } from 'gl-matrix';
import { PNG } from 'pngjs';
import { SCRATCH } from '../../tools/paths.ts';
import { upTo } from './math.ts';

export const LEVEL_BAND = 8;
export const SIDES = { front: 0, back: 1, both: 2 };
const [LINK, MORE] = [16384, 32768];

export class Sheet {
  constructor(bytes, band) {
    this.words = new Uint32Array(Uint8Array.from(bytes).buffer);
    this.band = band;
    this.moments = this.words[0] & 65535;
    this.azimuths = this.words[0] >>> 16;
    this.area = this.words[1];
  }

  /** Right, up and back. Their `drift` is added to a place along each, in texels. */
  axes(azimuth) {
    const [turn, rise] = [(2 * Math.PI * azimuth) / this.azimuths, ((this.band - LEVEL_BAND) * Math.PI) / 16];
    const back = [Math.sin(turn) * Math.cos(rise), Math.sin(rise), Math.cos(turn) * Math.cos(rise)];
    const right = [Math.cos(turn), 0, -Math.sin(turn)];
    const drift = [6, 4, 0].map((cycles) => ((azimuth * cycles) % this.azimuths) / this.azimuths);
    return Object.assign([right, vec3.cross([], back, right), back], { drift });
  }

  /** Its `texels` has the hits at each "column,row", nearest first. Depths are in texels, and normals in the tile's axes. */
  tile(moment, azimuth) {
    const [address, shape, corner, level] = this.words.subarray(2 + (moment * this.azimuths + azimuth) * 4);
    const [width, height] = [shape & 255, (shape >>> 8) & 255];
    const slopes = [(shape >>> 16) & 255, shape >>> 24].map((code) => (code - 128) / 32);
    const [left, bottom] = [(corner & 65535) - 32768, (corner >>> 16) - 32768];
    const texels = new Map();
    for (const at of upTo(width * height)) {
      const [x, y] = [at % width, Math.floor(at / width)];
      const plane = (level - 32768) / 2 + slopes[0] * (x + 0.5 - width / 2) + slopes[1] * (y + 0.5 - height / 2);
      const hits = this.listHits(address, this.words[address + at]).map((word) => decodeHit(word, plane));
      if (hits.length > 0) texels.set(`${left + x},${bottom + y}`, hits);
    }
    return { address, left, bottom, width, height, slopes, texels };
  }

  listHits(address, word) {
    if ((word & LINK) === 0) return word === 0 ? [] : [word];
    const run = [this.words[address + (word >>> 16)]];
    while (run.at(-1) & MORE) run.push(this.words[address + (word >>> 16) + run.length]);
    return run;
  }

  /** Some moments down and some azimuths across, into .cache/pictures. `paint` gives a texel's colour from its hits. */
  save(name, paint = ([{ normal }]) => normal.map((part) => 0.5 + 0.5 * part)) {
    const spread = (count, most) => upTo(Math.min(count, most)).map((at) => Math.floor(at * Math.max(1, count / most)));
    const rows = spread(this.moments, 4).map((moment) => spread(this.azimuths, 8).map((at) => this.tile(moment, at)));
    const [width, height] = ['width', 'height'].map((side) => Math.max(...rows.flat().map((tile) => tile[side])) + 2);
    const picture = new PNG({ width: width * rows[0].length, height: height * rows.length });
    for (let at = 0; at < picture.data.length; at += 4) picture.data.set([40, 40, 40, 255], at);
    for (const [line, tiles] of rows.entries())
      for (const [place, { left, bottom, texels }] of tiles.entries())
        for (const [key, hits] of texels) {
          const [x, y] = key.split(',').map(Number);
          const at = ((line + 1) * height - 2 - y + bottom) * picture.width + place * width + 1 + x - left;
          picture.data.set(
            paint(hits).map((part) => Math.round(255 * part)),
            at * 4,
          );
        }
    mkdirSync(join(SCRATCH, 'pictures'), { recursive: true });
    writeFileSync(join(SCRATCH, 'pictures', `sheet ${name.replaceAll('/', ' ')}.png`), PNG.sync.write(picture));
    return this;
  }
}

function decodeHit(word, plane) {
  const [sum, difference] = [(word >>> 16) & 31, (word >>> 21) & 31].map((code) => (code - 15) / 15);
  const [x, y] = [(sum + difference) / 2, (sum - difference) / 2];
  const lift = ((word >>> 26) - 40) / 2;
  const normal = vec3.normalize([], [x, y, 1 - Math.abs(x) - Math.abs(y)]);
  return { swatch: word & (LINK - 1), normal, lift, depth: plane + lift };
}

/**
 * The same as a tile's `texels`, for both sides of all triangles. A piece has its `name`, and three `corners` and `normals` for each
 * triangle, as flat arrays.
 */
export function castRays(pieces, axes, texel) {
  const texels = new Map();
  for (const { name, corners, normals } of pieces) {
    const view = (values, at, scale) => axes.map((axis) => vec3.dot(axis, values.slice(at, at + 3)) * scale);
    for (let at = 0; at < corners.length; at += 9) {
      const points = [0, 3, 6].map((offset) => vec3.add([], view(corners, at + offset, 1 / texel), axes.drift));
      for (const [key, weights] of listSamples(points)) {
        const blend = (values) =>
          [0, 1, 2].map((axis) =>
            vec3.dot(
              weights,
              values.map((value) => value[axis]),
            ),
          );
        const normal = vec3.normalize([], blend([0, 3, 6].map((offset) => view(normals, at + offset, 1))));
        const face = vec3.cross([], ...[1, 2].map((corner) => vec3.sub([], points[corner], points[0])));
        if (vec3.dot(normal, face) * face[2] < 0) vec3.negate(normal, normal);
        texels.set(key, [...(texels.get(key) ?? []), { name, depth: blend(points)[2], normal }]);
      }
    }
  }
  const isFirstOfPiece = (hit, index, hits) => hits.findIndex(({ name }) => name === hit.name) === index;
  return new Map(
    [...texels].map(([key, hits]) => [key, hits.sort((a, b) => b.depth - a.depth).filter(isFirstOfPiece)]),
  );
}

function* listSamples(points) {
  const [least, most] = [Math.min, Math.max].map((end) => [0, 1].map((axis) => end(...points.map((at) => at[axis]))));
  const side = (from, to, x, y) => (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
  const area = side(points[0], points[1], ...points[2]);
  for (let row = Math.ceil(least[1] - 0.5); row + 0.5 <= most[1]; row++)
    for (let column = Math.ceil(least[0] - 0.5); column + 0.5 <= most[0]; column++) {
      const weights = [1, 2, 3].map((at) => side(points[at % 3], points[(at + 1) % 3], column + 0.5, row + 0.5) / area);
      if (weights.every((weight) => weight >= 0)) yield [`${column},${row}`, weights];
    }
}
