import { _FrameLayout } from '../../data/frame_layout';

/** Which instances there are, which of them are shown, and the groups that each is in. */
export class _Roll extends RefCounted {
  /** Ids run from 0 to one less than this. Some may be removed. */
  count: int = 0;
  /** A PRESENCE_ constant for each instance. The looks change it, since the shaders read it there. */
  presences: PackedByteArray = PackedByteArray();
  /** 32 bits for each instance. */
  groups: PackedInt64Array = PackedInt64Array();
  /** Removed ids, to be used again from the end. */
  free_ids: PackedInt32Array = PackedInt32Array();
  /** Every id in use, rising, once `list_ids` has been called. */
  ids: PackedInt32Array = PackedInt32Array();

  resize(count: int): void {
    if (count < this.count) {
      let kept: int = 0;
      for (const place of range(this.free_ids.size())) {
        this.free_ids[kept] = this.free_ids[place];
        if (this.free_ids[kept] < count) kept += 1;
      }
      this.free_ids.resize(kept);
    }
    this.count = count;
    this.presences.resize(count);
    this.groups.resize(count);
    this.ids.clear();
  }

  /** Takes any number. */
  has_instance(id: int): boolean {
    return id >= 0 && id < this.count && this.presences[id] !== _FrameLayout.PRESENCE_REMOVED;
  }

  is_shown(id: int): boolean {
    return this.presences[id] === _FrameLayout.PRESENCE_SHOWN;
  }

  /** Whether the instance is in any of the groups. ANY_GROUPS also passes one that is in none. */
  is_in_groups(id: int, bits: int): boolean {
    return bits === _Roll.ANY_GROUPS || (this.groups[id] & bits) !== 0;
  }

  /** Removed ids count as in range. */
  are_in_range(ids: PackedInt32Array): boolean {
    for (const id of ids) if (id < 0 || id >= this.count) return false;
    return true;
  }

  remove(id: int): void {
    this.groups[id] = 0;
    this.free_ids.append(id);
    this.ids.clear();
  }

  /** The id that was removed last, or -1. */
  take_free_id(): int {
    if (this.free_ids.is_empty()) return -1;
    const id: int = this.free_ids[this.free_ids.size() - 1];
    this.free_ids.resize(this.free_ids.size() - 1);
    this.ids.clear();
    return id;
  }

  list_ids(): void {
    const ids: PackedInt32Array = this.ids;
    if (!ids.is_empty()) return;
    const presences: PackedByteArray = this.presences;
    ids.resize(this.count);
    if (this.free_ids.is_empty()) {
      for (const id of range(this.count)) ids[id] = id;
      return;
    }
    let listed: int = 0;
    for (const id of range(this.count)) {
      ids[listed] = id;
      if (presences[id] !== _FrameLayout.PRESENCE_REMOVED) listed += 1;
    }
    ids.resize(listed);
  }
}

export namespace _Roll {
  export const ANY_GROUPS: int = -1;
  export const GROUP_BITS: int = 4294967295;
}
