import { _SavedLayout } from '../../data/saved_layout';

/** Proves that a state's looks agree with its list of removed ids. */
export class _LookCheck extends RefCounted {
  _is_removed: PackedByteArray = PackedByteArray();

  /** Returns whether the ids are in range, and all different. */
  start(count: int, free_ids: PackedInt32Array): boolean {
    this._is_removed.clear();
    this._is_removed.resize(count);
    for (const id of free_ids) {
      if (!this.has_instance(id)) return false;
      this._is_removed[id] = 1;
    }
    return true;
  }

  has_instance(id: int): boolean {
    return id >= 0 && id < this._is_removed.size() && this._is_removed[id] === 0;
  }

  /** Takes whole records of finite numbers, from that of `first_id` on. */
  accepts(looks: PackedFloat32Array, first_id: int): boolean {
    const switch_limit: float = float(1 << _SavedLayout.SWITCHES_PER_WORD);
    let id: int = first_id;
    for (const at of range(0, looks.size(), _SavedLayout.LOOK_WORDS)) {
      const presence: float = looks[at + _SavedLayout.LOOK_PRESENCE];
      const is_there: boolean =
        presence === float(_SavedLayout.PRESENCE_SHOWN) || presence === float(_SavedLayout.PRESENCE_HIDDEN);
      if (this._is_removed[id] === 1 ? presence !== float(_SavedLayout.PRESENCE_REMOVED) : !is_there) return false;
      for (const word of range(at + _SavedLayout.LOOK_SWITCHES, at + _SavedLayout.LOOK_ATTACHMENTS + 1))
        if (looks[word] < 0.0 || looks[word] >= switch_limit) return false;
      id += 1;
    }
    return true;
  }
}
