import { _FrameLayout } from '../../data/frame_layout';

/** Which instances there are, which of them are shown, and the groups that each is in. */
export class _Roll extends RefCounted {
  /** Ids run from 0 to one less than this. Some may be removed. */
  count: int = 0;
  /** A PRESENCE_ constant for each instance. */
  presences: PackedByteArray = PackedByteArray();
  /** 32 bits for each instance. */
  groups: PackedInt64Array = PackedInt64Array();

  resize(count: int): void {
    this.count = count;
    this.presences.resize(count);
    this.groups.resize(count);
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
}

export namespace _Roll {
  export const ANY_GROUPS: int = -1;
}
