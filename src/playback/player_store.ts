import { _Player } from './player';

/**
 * The players of the instances that have one of their own. An object takes ten times the memory of its numbers, so
 * only some thousands are kept as objects.
 */
export class _PlayerStore extends RefCounted {
  _packed: Dictionary<int, PackedFloat64Array> = {};
  _unpacked: Dictionary<int, _Player> = {};
  _refusals: int = 0;

  /** Null for an instance that has none. Call `put` after changing it. */
  find(id: int): _Player | null {
    if (this._unpacked.has(id)) return this._unpacked.get(id) as _Player;
    if (!this._packed.has(id)) return null;
    const player: _Player = new _Player();
    player.decode(this._packed.get(id) as PackedFloat64Array);
    if (this._has_room()) this._unpacked.set(id, player);
    return player;
  }

  has_player(id: int): boolean {
    return this._unpacked.has(id) || this._packed.has(id);
  }

  put(id: int, player: _Player): void {
    if (this._unpacked.has(id) || this._has_room()) this._unpacked.set(id, player);
    else this._packed.set(id, player.encode());
  }

  forget(id: int): void {
    this._packed.erase(id);
    this._unpacked.erase(id);
  }

  list_ids(): PackedInt32Array {
    const ids: PackedInt32Array = PackedInt32Array(this._packed.keys());
    for (const id of this._unpacked.keys()) if (!this._packed.has(id)) ids.append(id);
    return ids;
  }

  /** Those that may be playing one of the slots marked with 1, found without unpacking any. */
  list_playing(slots: PackedByteArray): PackedInt32Array {
    if (!slots.has(1)) return PackedInt32Array();
    const ids: PackedInt32Array = PackedInt32Array(this._unpacked.keys());
    for (const id of this._packed.keys()) {
      if (!this._unpacked.has(id) && _Player.plays_any(this._packed.get(id) as PackedFloat64Array, slots))
        ids.append(id);
    }
    return ids;
  }

  /** Returns every player's numbers, by id. */
  pack_all(): Dictionary<int, PackedFloat64Array> {
    for (const id of this._unpacked.keys()) this._packed.set(id, (this._unpacked.get(id) as _Player).encode());
    this._unpacked.clear();
    return this._packed;
  }

  /** A sweep over a large crowd would only churn the objects, so they give way to others seldom. */
  _has_room(): boolean {
    if (this._unpacked.size() < _PlayerStore.MOST_OBJECTS) return true;
    this._refusals += 1;
    if (this._refusals < _PlayerStore.MOST_OBJECTS * _PlayerStore.PATIENCE) return false;
    this._refusals = 0;
    this.pack_all();
    return true;
  }
}

export namespace _PlayerStore {
  export const MOST_OBJECTS: int = 4096;
  export const PATIENCE: int = 32;
}
