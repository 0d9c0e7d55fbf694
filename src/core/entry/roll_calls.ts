import { _Roll } from '../space/roll';
import { _CoreParts } from './core_parts';

/** The calls about which instances there are, and their groups. Those that take a list pass over ids that are not in use. */
export class _RollCalls extends _CoreParts {
  _listed: PackedInt32Array = PackedInt32Array();

  get_count(): int {
    return this.roll.count;
  }

  has_instance(id: int): boolean {
    return this.roll.has_instance(id);
  }

  /** The place of the first id that is not in use, or -1. */
  find_absent(ids: PackedInt32Array): int {
    for (const id of ids) if (!this.roll.has_instance(id)) return ids.find(id);
    return -1;
  }

  list_ids(): PackedInt32Array {
    this.roll.list_ids();
    return this.roll.ids.duplicate();
  }

  count_free_ids(): int {
    return this.roll.free_ids.size();
  }

  list_free_ids(): PackedInt32Array {
    return this.roll.free_ids.duplicate();
  }

  /** Ids that are out of range stay. */
  drop_removed(ids: PackedInt32Array): PackedInt32Array {
    this._listed.clear();
    for (const id of ids) if (id < 0 || id >= this.roll.count || this.roll.has_instance(id)) this._listed.append(id);
    return this._listed.duplicate();
  }

  get_groups(id: int): int {
    return this.roll.has_instance(id) ? this.roll.groups[id] : 0;
  }

  set_groups(ids: PackedInt32Array, bits: int): void {
    for (const id of ids) {
      if (!this.roll.has_instance(id)) continue;
      this.roll.groups[id] = bits & _Roll.GROUP_BITS;
      this.link.outbox.edits.note(id);
    }
  }

  list_in_groups(bits: int): PackedInt32Array {
    const roll: _Roll = this.roll;
    this._listed.clear();
    for (const id of range(roll.count))
      if (roll.is_in_groups(id, bits) && roll.has_instance(id)) this._listed.append(id);
    return this._listed.duplicate();
  }

  read_groups(): PackedInt64Array {
    return this.roll.groups.duplicate();
  }
}
