/** Which row of a texture holds each frame of each block of vertices. */
export class _VatRows extends RefCounted {
  /** Each block's row for the first frame. */
  starts: PackedInt32Array;
  /** 1 where frames run down the file, and -1 where they run up. */
  step: int;

  constructor(first_rows: PackedInt32Array, direction: int) {
    super();
    this.starts = first_rows;
    this.step = direction;
  }

  /** Frame after frame, a row for each block. */
  list_rows(frames: PackedInt32Array): PackedInt32Array {
    const rows: PackedInt32Array = PackedInt32Array();
    for (const frame of frames) for (const start of this.starts) rows.append(start + this.step * frame);
    return rows;
  }

  /** The first and the last row that it uses. */
  find_span(frame_count: int): Vector2i {
    const rows: PackedInt32Array = this.list_rows(PackedInt32Array([0, frame_count - 1]));
    rows.sort();
    return Vector2i(rows[0], rows[rows.size() - 1]);
  }

  /** Turns it upside down. */
  mirror(height: int): void {
    this.step = -this.step;
    this.shift(height - 1, -1);
  }

  shift(rows: int, factor: int): void {
    this.starts = this.starts.duplicate();
    for (const block of range(this.starts.size())) this.starts[block] = rows + factor * this.starts[block];
  }
}
