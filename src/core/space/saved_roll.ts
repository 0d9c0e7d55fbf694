import { _FrameLayout } from '../../data/frame_layout';
import { _Journal } from './journal';
import { _Looks } from './looks';
import { _Roll } from './roll';

/** Checks and restores the looks, removed ids and groups of a saved state. */
export class _SavedRoll extends RefCounted {
  _roll: _Roll;
  _looks: _Looks;
  _moves: _Journal;
  _sorted: PackedInt32Array = PackedInt32Array();

  constructor(roll: _Roll, looks: _Looks, moves: _Journal) {
    super();
    this._roll = roll;
    this._looks = looks;
    this._moves = moves;
  }

  /** Whether the removed ids are exactly those that the looks call removed. */
  check_looks(count: int, looks: PackedFloat32Array, free_ids: PackedInt32Array): boolean {
    if (looks.size() !== count * _FrameLayout.LOOK_WORDS) return false;
    const sorted: PackedInt32Array = this._sorted;
    sorted.clear();
    sorted.append_array(free_ids);
    sorted.sort();
    let passed: int = 0;
    for (const id of range(count)) {
      const presence: float = looks[id * _FrameLayout.LOOK_WORDS + _FrameLayout.LOOK_PRESENCE];
      if (presence === float(_FrameLayout.PRESENCE_SHOWN) || presence === float(_FrameLayout.PRESENCE_HIDDEN)) continue;
      if (presence !== float(_FrameLayout.PRESENCE_REMOVED) || passed === sorted.size() || sorted[passed] !== id)
        return false;
      passed += 1;
    }
    return passed === sorted.size();
  }

  /** A state from before there were groups has none. A removed instance is in no group. */
  check_groups(count: int, groups: PackedInt64Array, free_ids: PackedInt32Array): boolean {
    if (groups.is_empty()) return true;
    if (groups.size() !== count) return false;
    for (const bits of groups) if (bits < 0 || bits > _Roll.GROUP_BITS) return false;
    for (const id of free_ids) if (id < 0 || id >= count || groups[id] !== 0) return false;
    return true;
  }

  /** Call once both checks have passed for the roll's count. */
  restore(looks: PackedFloat32Array, free_ids: PackedInt32Array, groups: PackedInt64Array): void {
    const roll: _Roll = this._roll;
    const presences: PackedByteArray = roll.presences;
    this._looks.records.write(0, looks, 0, roll.count);
    for (const id of range(roll.count)) {
      presences[id] = int(looks[id * _FrameLayout.LOOK_WORDS + _FrameLayout.LOOK_PRESENCE]);
      this._looks.note_hidden_meshes(id);
    }
    roll.free_ids.clear();
    roll.free_ids.append_array(free_ids);
    roll.groups.clear();
    roll.groups.append_array(groups);
    roll.groups.resize(roll.count);
    roll.ids.clear();
    this._moves.note_all();
  }
}
