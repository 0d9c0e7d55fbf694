import { _Core } from '../core/core';

/** The names of the blend shapes whose values the core keeps by number. */
export class _ShapeNames extends RefCounted {
  /** Each once. */
  names: PackedStringArray = PackedStringArray();
  _core: _Core;

  constructor(core: _Core) {
    super();
    this._core = core;
  }

  /** Values stay with their names when the character changes. */
  set_names(new_names: PackedStringArray): void {
    if (new_names === this.names) return;
    const kept: unknown[] = this.save();
    this.names = new_names;
    this.restore(kept);
  }

  save(): unknown[] {
    return [this.names, this._core.read_shape_words(), this._core.read_shape_excesses()];
  }

  /** Takes what `save` gave, with any names, or nothing. */
  restore(saved: unknown[]): void {
    const parts: unknown[] = saved.is_empty()
      ? [PackedStringArray(), PackedFloat32Array(), PackedFloat32Array()]
      : saved;
    const sources: PackedInt32Array = PackedInt32Array();
    for (const name of this.names) sources.append((parts[0] as PackedStringArray).find(name));
    this._core.restore_shapes(sources, parts[1] as PackedFloat32Array, parts[2] as PackedFloat32Array);
  }
}
