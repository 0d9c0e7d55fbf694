import { _Layout } from '../../data/layout';

/** Where each instance stands. */
export class _Places extends RefCounted {
  /** Three rows of four floats for each instance, as in a MultiMesh's buffer. */
  rows: PackedFloat32Array = PackedFloat32Array();
  /** The instance whose rows are being rewritten, or -1. */
  moving: int = -1;

  resize(count: int): void {
    this.rows.resize(count * _Layout.MATRIX_WORDS);
  }

  /** Call before rewriting an instance's rows in place. */
  begin_move(id: int): void {
    this.moving = id;
  }

  /** Call after rewriting them. */
  end_move(id: int): void {
    if (this.moving === id) this.moving = -1;
  }
}
