import { _Core } from '../core/core';

/** Numbers the names of events for the core, and knows which of them it collects. */
export class _EventNames extends RefCounted {
  collected: PackedStringArray = PackedStringArray();
  _numbers: Dictionary<string, int> = {};
  _core: _Core;

  constructor(core: _Core) {
    super();
    this._core = core;
  }

  number_of(name: string): int {
    return this._numbers.get_or_add(name, this._numbers.size()) as int;
  }

  list_numbers(names: PackedStringArray): PackedInt32Array {
    const numbers: PackedInt32Array = PackedInt32Array();
    for (const name of names) numbers.append(this.number_of(name));
    return numbers;
  }

  /** Waiting events of the names that are left out are dropped. */
  collect(names: PackedStringArray): void {
    for (const name of this.collected)
      if (!names.has(name)) this._core.take_events(this.number_of(name), 0, Transform3D.IDENTITY, Vector3.ZERO, 0.0);
    this.collected = names.duplicate();
    this._core.collect_events(this.list_numbers(names));
  }
}
