import { _Core } from '../../core/core';

/**
 * Gives each name its place in the instances' overrules. A name keeps its slot after its rule is gone, until another needs
 * the room. So what a script has set outlasts an undo, or a variation that is taken away and given back.
 */
export class _Slots extends RefCounted {
  /** By slot. One that was never used is empty. */
  names: PackedStringArray = PackedStringArray();
  _core: _Core;
  _field: int;

  constructor(core: _Core, field: int, count: int) {
    super();
    this._core = core;
    this._field = field;
    this.names.resize(count);
  }

  /** Call with all the names in force, which must not outnumber the slots. */
  make_room(wanted: PackedStringArray): void {
    for (const name of wanted) {
      if (this.names.has(name)) continue;
      let slot: int = this.names.find('');
      if (slot < 0) {
        slot = 0;
        while (wanted.has(this.names[slot])) slot += 1;
        this._core.clear_overrule_slot(this._field, slot);
      }
      this.names[slot] = name;
    }
  }
}
