/** A depth buffer that keeps, at each texel, the nearest hit of each piece. */
export class _Hits extends RefCounted {
  /** The most that a texel keeps. */
  layers: int = 1;
  /** The window. Columns and rows are counted from 32768 texels left of and below the character's origin. */
  left: int = 0;
  bottom: int = 0;
  width: int = 0;
  height: int = 0;
  /** By texel. Its hits start at its number times `layers`, in no order. */
  counts: PackedByteArray = PackedByteArray();
  /** By hit. A face is twice the triangle, plus 1 for its back. The last two are the weights of its other corners. */
  depths: PackedFloat32Array = PackedFloat32Array();
  faces: PackedInt32Array = PackedInt32Array();
  seconds: PackedFloat32Array = PackedFloat32Array();
  thirds: PackedFloat32Array = PackedFloat32Array();
  _pieces: PackedInt32Array = PackedInt32Array();

  open(new_left: int, new_bottom: int, new_width: int, new_height: int): void {
    this.left = new_left;
    this.bottom = new_bottom;
    this.width = new_width;
    this.height = new_height;
    this.counts.clear();
    this.counts.resize(new_width * new_height);
    const room: int = this.counts.size() * this.layers;
    if (room <= this.depths.size()) return;
    this.depths.resize(room);
    this.faces.resize(room);
    this.seconds.resize(room);
    this.thirds.resize(room);
    this._pieces.resize(room);
  }

  /** A greater depth is nearer. Of two at one depth the later wins, as on a GPU. */
  add(texel: int, piece: int, depth: float, face: int, second: float, third: float): void {
    const first: int = texel * this.layers;
    const count: int = this.counts[texel];
    let hit: int = first;
    if (this.layers > 1) {
      while (hit < first + count && this._pieces[hit] !== piece) hit += 1;
      if (hit === first + this.layers) hit = this._find_farthest(first);
    }
    if (hit === first + count) this.counts[texel] = count + 1;
    else if (depth < this.depths[hit] - _Hits.SAME_DEPTH) return;
    this._put(hit, piece, depth, face, second, third);
  }

  _put(hit: int, piece: int, depth: float, face: int, second: float, third: float): void {
    this.depths[hit] = depth;
    this.faces[hit] = face;
    this.seconds[hit] = second;
    this.thirds[hit] = third;
    this._pieces[hit] = piece;
  }

  /** For a piece that is always there, so that nothing behind it can ever be seen. */
  drop_behind(piece: int): void {
    for (const texel of range(this.counts.size())) {
      if (this.counts[texel] < 2) continue;
      const first: int = texel * this.layers;
      let end: int = first + this.counts[texel];
      let least: float = -INF;
      for (const hit of range(first, end)) if (this._pieces[hit] === piece) least = this.depths[hit] - _Hits.SAME_DEPTH;
      for (const hit of range(end - 1, first - 1, -1)) {
        if (this.depths[hit] >= least) continue;
        end -= 1;
        this._put(hit, this._pieces[end], this.depths[end], this.faces[end], this.seconds[end], this.thirds[end]);
      }
      this.counts[texel] = end - first;
    }
  }

  /** The nearest hit of a texel that has not been taken yet. */
  take_nearest(texel: int): int {
    const first: int = texel * this.layers;
    let nearest: int = -1;
    for (const hit of range(first, first + this.counts[texel])) {
      if (this._pieces[hit] === _Hits.TAKEN) continue;
      if (nearest < 0 || this.depths[hit] >= this.depths[nearest] - _Hits.SAME_DEPTH) nearest = hit;
    }
    this._pieces[nearest] = _Hits.TAKEN;
    return nearest;
  }

  _find_farthest(first: int): int {
    let farthest: int = first;
    for (const hit of range(first + 1, first + this.layers))
      if (this.depths[hit] < this.depths[farthest]) farthest = hit;
    return farthest;
  }
}

export namespace _Hits {
  /** The column and the row of the character's origin. */
  export const ORIGIN: int = 32768;
  /** In texels. */
  export const SAME_DEPTH: float = 0.0001;
  /** No piece has this number. */
  export const TAKEN: int = -1000000;
}
