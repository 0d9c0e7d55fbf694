import { _FrameLayout } from '../../data/frame_layout';
import { _Rows } from '../math/rows';
import { _Hits } from './hits';
import { _PosedSkin } from './posed_skin';
import { _SketchMesh } from './sketch_mesh';
import { _Swatches } from './swatches';

/**
 * Samples the skin's triangles at the middle of each texel, as a GPU does: Pineda's edge functions in whole numbers, with a
 * fill rule that gives a sample on an edge to exactly one side.
 */
export class _Rasteriser extends RefCounted {
  hits: _Hits = new _Hits();
  /** Its rows are the tile's right, up and back. */
  axes: _Rows = new _Rows();
  /** Added to a point's place along right and up, in texels. */
  column_drift: float = 0.0;
  row_drift: float = 0.0;
  /** By surface: one of the SIDE_ values. */
  sides: PackedInt32Array = PackedInt32Array();
  /** By swatch: how much of it is there, of 255. Empty when nothing is cut out. */
  cover: PackedByteArray = PackedByteArray();
  _skin: _PosedSkin;
  _swatches: _Swatches;
  // By triangle. All the meshes that nobody takes off are the piece FIXED.
  _pieces: PackedInt32Array = PackedInt32Array();
  // The triangles that the pose shows, and those of them that may hold a sample of this tile.
  _shown: PackedInt32Array = PackedInt32Array();
  _candidates: PackedInt32Array = PackedInt32Array();
  // By vertex: x and y, in which the samples are at the multiples of 256, and its depth in texels.
  _xs: PackedInt32Array = PackedInt32Array();
  _ys: PackedInt32Array = PackedInt32Array();
  _depths: PackedFloat32Array = PackedFloat32Array();
  // By vertex: the first column and row of samples that lie past it, 16 bits each.
  _cells: PackedInt32Array = PackedInt32Array();

  constructor(skin: _PosedSkin, swatches: _Swatches) {
    super();
    this._skin = skin;
    this._swatches = swatches;
  }

  /** Takes the bits of the meshes that an instance may be without, in words as a look has them. Attachments all may. */
  set_removable(words: PackedInt32Array): void {
    this._pieces.clear();
    for (const piece of this._skin.mesh.pieces) {
      const index: int = maxi(piece - 1, 0);
      const word: int = floori(float(index) / float(_FrameLayout.SWITCHES_PER_WORD));
      const bit: int = 1 << (index % _FrameLayout.SWITCHES_PER_WORD);
      if (piece < 0) this._pieces.append(piece);
      else this._pieces.append(word < words.size() && (words[word] & bit) !== 0 ? index + 1 : _Rasteriser.FIXED);
    }
  }

  /** Call when the skin has a new pose. */
  follow_pose(): void {
    const mesh: _SketchMesh = this._skin.mesh;
    const is_shown: PackedByteArray = this._skin.is_shown;
    this._xs.resize(is_shown.size());
    this._ys.resize(is_shown.size());
    this._depths.resize(is_shown.size());
    this._cells.resize(is_shown.size());
    this._candidates.resize(mesh.surfaces.size());
    this._shown.clear();
    for (const triangle of range(mesh.surfaces.size())) {
      const at: int = triangle * 3;
      if ((is_shown[mesh.corners[at]] & is_shown[mesh.corners[at + 1]] & is_shown[mesh.corners[at + 2]]) === 0)
        continue;
      if (this.sides[mesh.surfaces[triangle]] !== _Rasteriser.SIDE_NEITHER) this._shown.append(triangle);
    }
  }

  /** Returns false if the skin is too wide or too tall for a tile. */
  draw(): boolean {
    if (!this._project()) return false;
    const corners: PackedInt32Array = this._skin.mesh.corners;
    for (const at of range(this._list_candidates())) {
      const triangle: int = this._candidates[at];
      this._fill(triangle, corners[triangle * 3], corners[triangle * 3 + 1], corners[triangle * 3 + 2]);
    }
    if (this.hits.layers > 1) this.hits.drop_behind(_Rasteriser.FIXED);
    return true;
  }

  _project(): boolean {
    const axes: _Rows = this.axes;
    const positions: PackedFloat32Array = this._skin.positions;
    const zero: float = (float(_Hits.ORIGIN) - 0.5) * 256.0 + 0.5;
    const first_column: float = zero + this.column_drift * 256.0;
    const first_row: float = zero + this.row_drift * 256.0;
    let left: int = 65535;
    let right: int = 0;
    let bottom: int = 65535;
    let top: int = 0;
    for (const vertex of this._skin.shown_vertices) {
      const x: float = positions[vertex * 3];
      const y: float = positions[vertex * 3 + 1];
      const z: float = positions[vertex * 3 + 2];
      const across: int = int((axes.xx * x + axes.xz * z) * 256.0 + first_column);
      const above: int = int((axes.yx * x + axes.yy * y + axes.yz * z) * 256.0 + first_row);
      const column: int = (across + 255) >> 8;
      const row: int = (above + 255) >> 8;
      this._xs[vertex] = across;
      this._ys[vertex] = above;
      this._depths[vertex] = axes.zx * x + axes.zy * y + axes.zz * z;
      this._cells[vertex] = column | (row << 16);
      left = mini(left, column);
      right = maxi(right, column);
      bottom = mini(bottom, row);
      top = maxi(top, row);
    }
    if (maxi(right - left, top - bottom) > _Rasteriser.MOST_SIZE) return false;
    this.hits.open(left, bottom, maxi(0, right - left), maxi(0, top - bottom));
    return true;
  }

  /** Most triangles lie between two columns or two rows of samples. A processor cannot guess which, so this has no branch. */
  _list_candidates(): int {
    const corners: PackedInt32Array = this._skin.mesh.corners;
    const cells: PackedInt32Array = this._cells;
    const candidates: PackedInt32Array = this._candidates;
    let count: int = 0;
    for (const triangle of this._shown) {
      const first: int = cells[corners[triangle * 3]];
      const spread: int = (first ^ cells[corners[triangle * 3 + 1]]) | (first ^ cells[corners[triangle * 3 + 2]]);
      candidates[count] = triangle;
      count += int((spread & 65535) !== 0) & int((spread & ~65535) !== 0);
    }
    return count;
  }

  _fill(triangle: int, a: int, b: int, c: int): void {
    const x: int = this._xs[a];
    const y: int = this._ys[a];
    const to_b_x: int = this._xs[b] - x;
    const to_b_y: int = this._ys[b] - y;
    const to_c_x: int = this._xs[c] - x;
    const to_c_y: int = this._ys[c] - y;
    // Front faces go clockwise, which makes this negative.
    const signed_area: int = to_b_x * to_c_y - to_b_y * to_c_x;
    const is_back: int = int(signed_area > 0);
    if (signed_area === 0 || this.sides[this._skin.mesh.surfaces[triangle]] === 1 - is_back) return;

    // Each corner's weight, times the area: how it grows to the right and upwards, and the least that is inside.
    const flip: int = 2 * is_back - 1;
    const area: int = signed_area * flip;
    const second_x: int = to_c_y * flip;
    const second_y: int = -to_c_x * flip;
    const third_x: int = -to_b_y * flip;
    const third_y: int = to_b_x * flip;
    const least_second: int = _Rasteriser.find_least(second_x, second_y);
    const least_third: int = _Rasteriser.find_least(third_x, third_y);
    const most_sum: int = area - _Rasteriser.find_least(-second_x - third_x, -second_y - third_y);

    // A sample on the right or the upper side of the box is never inside.
    const left: int = (x + mini(0, mini(to_b_x, to_c_x)) + 255) >> 8;
    const right: int = (x + maxi(0, maxi(to_b_x, to_c_x)) + 255) >> 8;
    const bottom: int = (y + mini(0, mini(to_b_y, to_c_y)) + 255) >> 8;
    const top: int = (y + maxi(0, maxi(to_b_y, to_c_y)) + 255) >> 8;
    for (const row of range(bottom, top)) {
      let second: int = second_x * (left * 256 - x) + second_y * (row * 256 - y);
      let third: int = third_x * (left * 256 - x) + third_y * (row * 256 - y);
      for (const column of range(left, right)) {
        if (((second - least_second) | (third - least_third) | (most_sum - second - third)) >= 0)
          this._hit(triangle, is_back, column, row, float(second) / float(area), float(third) / float(area));
        second += second_x * 256;
        third += third_x * 256;
      }
    }
  }

  /** The fill rule: a triangle has its left edges, and a level one at its bottom. */
  static find_least(growth_x: int, growth_y: int): int {
    return int(growth_x * 1048576 + growth_y < 0);
  }

  _hit(triangle: int, is_back: int, column: int, row: int, second: float, third: float): void {
    if (!this.cover.is_empty()) {
      // Roberts's R2 sequence, shifted for each triangle so that layers of leaves or hair add up.
      const threshold: int = (column * 49471 + row * 37345 + triangle * 40503) & 65535;
      if (threshold * 255 >= this.cover[this._swatches.locate(triangle, second, third)] * 65536) return;
    }
    const mesh: _SketchMesh = this._skin.mesh;
    const hits: _Hits = this.hits;
    const start: float = this._depths[mesh.corners[triangle * 3]];
    const to_second: float = this._depths[mesh.corners[triangle * 3 + 1]] - start;
    const to_third: float = this._depths[mesh.corners[triangle * 3 + 2]] - start;
    const depth: float = start + to_second * second + to_third * third;
    const texel: int = (row - hits.bottom) * hits.width + column - hits.left;
    hits.add(texel, this._pieces[triangle], depth, triangle * 2 + is_back, second, third);
  }
}

export namespace _Rasteriser {
  // The sides of a surface that are drawn. The first three are BaseMaterial3D's cull modes.
  export const SIDE_FRONT: int = 0;
  export const SIDE_BACK: int = 1;
  export const SIDE_BOTH: int = 2;
  export const SIDE_NEITHER: int = 3;
  export const FIXED: int = 0;
  /** A tile's width and height are a byte each. */
  export const MOST_SIZE: int = 255;
}
