import { _ImpostorLayout } from '../../data/impostor_layout';
import { _Vector } from '../math/vector';
import { _Card } from './card';
import { _Hits } from './hits';
import { _PosedSkin } from './posed_skin';
import { _Rasteriser } from './rasteriser';
import { _Swatches } from './swatches';

/** Turns what the rasteriser hit into a tile's record and texels. */
export class _TileWriter extends RefCounted {
  _skin: _PosedSkin;
  _swatches: _Swatches;
  _rasteriser: _Rasteriser;
  _card: _Card = new _Card();
  _normal: _Vector = new _Vector();
  _corner_normal: _Vector = new _Vector();

  constructor(skin: _PosedSkin, swatches: _Swatches, rasteriser: _Rasteriser) {
    super();
    this._skin = skin;
    this._swatches = swatches;
    this._rasteriser = rasteriser;
  }

  /** The texels go at the end of the sheet's words. Returns false for a deep tile that is too long for its links. */
  write(words: PackedInt32Array, record: int): boolean {
    const hits: _Hits = this._rasteriser.hits;
    const card: _Card = this._card;
    card.fit(hits);
    const first: int = words.size();
    this._write_record(words, record);
    words.resize(first + card.width * card.height);
    let at: int = first;
    for (const row of range(card.bottom, card.bottom + card.height)) {
      for (const column of range(card.left, card.left + card.width)) {
        const texel: int = row * hits.width + column;
        const count: int = hits.counts[texel];
        if (count === 1) words[at] = this._encode(texel * hits.layers, card.find_depth(column, row));
        else if (count > 1) {
          const run: int = words.size();
          if (run - first > 65535) return false;
          this._write_run(words, texel, card.find_depth(column, row));
          const swatch: int = words[run] & (_ImpostorLayout.MOST_SWATCHES - 1);
          words[at] = swatch | _ImpostorLayout.TEXEL_LINK | ((run - first) << 16);
        }
        at += 1;
      }
    }
    return true;
  }

  _write_record(words: PackedInt32Array, record: int): void {
    const hits: _Hits = this._rasteriser.hits;
    const card: _Card = this._card;
    let slopes: int = 128 | (128 << 8);
    let corner: int = _Hits.ORIGIN | (_Hits.ORIGIN << 16);
    let depth: int = _Hits.ORIGIN;
    if (card.width > 0) {
      slopes = (card.slope_x + 128) | ((card.slope_y + 128) << 8);
      corner = (hits.left + card.left) | ((hits.bottom + card.bottom) << 16);
      depth += card.depth;
    }
    words[record + _ImpostorLayout.TILE_ADDRESS] = words.size();
    words[record + _ImpostorLayout.TILE_SHAPE] = card.width | (card.height << 8) | (slopes << 16);
    words[record + _ImpostorLayout.TILE_CORNER] = corner;
    words[record + _ImpostorLayout.TILE_DEPTH] = clampi(depth, 0, 65535);
  }

  _write_run(words: PackedInt32Array, texel: int, plane: float): void {
    const hits: _Hits = this._rasteriser.hits;
    for (const left of range(hits.counts[texel], 0, -1)) {
      const hit: int = hits.take_nearest(texel);
      const word: int = this._encode(hit, plane);
      words.append(left > 1 ? word | _ImpostorLayout.TEXEL_MORE : word);
    }
  }

  _encode(hit: int, plane: float): int {
    const hits: _Hits = this._rasteriser.hits;
    const swatch: int = this._swatches.locate(hits.faces[hit] >> 1, hits.seconds[hit], hits.thirds[hit]);
    const steps: float = (hits.depths[hit] - plane) * _ImpostorLayout.DEPTH_STEPS;
    const depth: int = int(clampf(steps + float(_ImpostorLayout.DEPTH_ZERO) + 0.5, 0.0, 63.0));
    const normal: int = this._encode_normal(hits.faces[hit], hits.seconds[hit], hits.thirds[hit]);
    return swatch | (normal << 16) | (depth << 26);
  }

  /** The back of a triangle is lit from its own side, as in the engine. */
  _encode_normal(face: int, second: float, third: float): int {
    const normal: _Vector = this._normal;
    const corners: PackedInt32Array = this._skin.mesh.corners;
    const at: int = (face >> 1) * 3;
    normal.read(this._skin.normals, corners[at] * 3);
    normal.stretch(1.0 - second - third);
    this._corner_normal.read(this._skin.normals, corners[at + 1] * 3);
    normal.add(this._corner_normal, second);
    this._corner_normal.read(this._skin.normals, corners[at + 2] * 3);
    normal.add(this._corner_normal, third);
    if ((face & 1) !== 0) normal.stretch(-1.0);
    this._rasteriser.axes.map_direction(normal, normal);
    const sum: float = absf(normal.x) + absf(normal.y) + maxf(normal.z, 0.0);
    const zero: float = _ImpostorLayout.NORMAL_STEPS + 0.5;
    if (!(sum > 1e-9 && sum < 1e9)) return int(zero) | (int(zero) << 5);
    const steps: float = _ImpostorLayout.NORMAL_STEPS / sum;
    return int((normal.x + normal.y) * steps + zero) | (int((normal.x - normal.y) * steps + zero) << 5);
  }
}
