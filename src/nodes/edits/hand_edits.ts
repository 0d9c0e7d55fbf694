import { _Format } from '../../data/format';
import { _Layout } from '../../data/layout';
import { _Words } from '../../data/words';
import { _CrowdState } from '../../playback/crowd_state';
import { GatPlacement } from '../placement/gat_placement';
import { _Dresser } from './dresser';
import { _EditRecord } from './edit_record';

/**
 * Lays a crowd's hand edits over its layout. The layout is the rows of a placement, or with none those that the crowd
 * has. It is not kept: `_lift` gets it back from the crowd.
 */
export class _HandEdits extends RefCounted {
  record: _EditRecord = new _EditRecord();
  dresser: _Dresser;
  /** Whether each id of the layout belongs to a node, which alone decides where its instance is. */
  is_on_nodes: boolean = false;
  /** The count that a scene has just given, or -1. The edits of a base scene may raise it before the scene's own arrive. */
  loaded_count: int = -1;
  _crowd: Node3D;
  _state: _CrowdState;
  // The ids that the edits have removed, as against a script.
  _removed: Dictionary<int, boolean> = {};
  // The record as it was before a layout made it change ids. The next layout starts from this, so the ids come back.
  _unfitted: Dictionary = {};

  constructor(crowd: Node3D, state: _CrowdState) {
    super();
    this._crowd = crowd;
    this._state = state;
    this.dresser = new _Dresser(crowd, state, this.record);
  }

  /** How many instances a placement is asked for. */
  count_laid_out(): int {
    return maxi(this._state.core.get_count() - this.record.painted.size(), 0);
  }

  /** Call when the crowd gets another placement, or none. */
  follow_placement(placement: GatPlacement | null): void {
    if (placement === null) this._unfitted = {};
  }

  /** Sets the crowd's count and transforms to a layout with the edits over it. */
  lay_over(layout: PackedFloat32Array): void {
    this.dresser.follow_count();
    this._bring_back();
    const count: int = this._fit(floori(float(layout.size()) / _Layout.MATRIX_WORDS));
    this._state.core.set_count(count);
    this._state.set_rows(this.record.is_empty() ? layout : this._merge(layout, count), 0);
    this._state.core.teleport(0, count);
    this._remove_and_dress();
  }

  /** Call when the count may have changed with no layout. */
  follow_count(): void {
    if (this.record.is_empty()) return;
    const is_fit: boolean =
      this._unfitted.is_empty() && this.record.list_strays(0, this._state.core.get_count()).is_empty();
    // In a game, instances may have walked away from where the edits put them.
    if (is_fit && !Engine.is_editor_hint()) this.dresser.follow_count();
    else this.lay_over(this._lift(this.count_laid_out()));
  }

  /** Takes edits that the crowd's count and transforms already show, as a scene or an undo has just set them. */
  restore(stored: Dictionary): void {
    if (!this.record.is_empty() && this.loaded_count >= 0)
      this._state.core.set_count(mini(this.loaded_count, this._state.core.get_count()));
    this.loaded_count = -1;
    this.dresser.follow_count();
    this._bring_back();
    this._unfitted = {};
    this.record.read(stored);
    if (this.record.list_strays(0, this._state.core.get_count()).is_empty()) this._remove_and_dress();
    else this.follow_count();
  }

  /** Lays other edits over the same layout. */
  change(stored: Dictionary): void {
    if (stored.is_empty() && this.record.is_empty()) return;
    this._unfitted = {};
    const layout: PackedFloat32Array = this._lift(this.count_laid_out());
    this.record.read(stored);
    this.lay_over(layout);
  }

  /** For a brush, which cannot afford `change` for each dab. So is `erase`. */
  paint(places: Transform3D[]): void {
    this._unfitted = {};
    const ids: PackedInt32Array = this.record.paint(places, this._state.core.get_count());
    const reused: Dictionary<int, boolean> = {};
    for (const id of ids) if (this._removed.erase(id)) reused.set(id, true);
    this._reuse(reused);
    for (const index of range(ids.size())) {
      this._state.core.set_count(maxi(this._state.core.get_count(), ids[index] + 1));
      this._state.set_transform(ids[index], places[index]);
      this._state.core.teleport(ids[index], 1);
    }
    this._state.arrivals += ids.size();
  }

  /** Deletes the pinned instances in a sphere, and keeps it clear of the layout's. */
  erase(sphere: Vector4): void {
    this._unfitted = {};
    for (const id of this._find_in(sphere)) {
      const is_pinned: boolean = this.record.is_pinned(id);
      if (this.record.homes.has(id)) this._state.set_transform(id, this.record.homes.get(id));
      if (is_pinned) this.record.delete_instance(id);
      if (is_pinned || !this.is_on_nodes) this._remove(id);
    }
    if (!this.is_on_nodes && this.count_laid_out() > 0) this.record.erased.append(sphere);
  }

  /** The removed ids that the edits do not account for. */
  list_others_removed(): PackedInt32Array {
    if (this._removed.is_empty()) return this._state.core.list_free_ids();
    const others: PackedInt32Array = PackedInt32Array();
    for (const id of this._state.core.list_free_ids()) if (!this._removed.has(id)) others.append(id);
    return others;
  }

  /** Gives the pinned instances ids that a layout of this many leaves room for. Returns the crowd's count. */
  _fit(laid_out: int): int {
    const record: _EditRecord = this.record;
    if (!this._unfitted.is_empty()) record.read(this._unfitted);
    if (this.is_on_nodes && !record.moved.is_empty()) {
      this._unfitted = record.write();
      record.detach_moved();
    }
    const count: int = mini(maxi(laid_out, record.moved.size()) + record.painted.size(), _Format.MAX_INSTANCES);
    const strays: PackedInt32Array = record.list_strays(this.is_on_nodes ? count - record.painted.size() : 0, count);
    if (!strays.is_empty() && this._unfitted.is_empty()) this._unfitted = record.write();
    if (strays.is_empty() && !this.is_on_nodes) this._unfitted = {};
    record.renumber(strays, count);
    return count;
  }

  _merge(layout: PackedFloat32Array, count: int): PackedFloat32Array {
    const record: _EditRecord = this.record;
    const rows: PackedFloat32Array = PackedFloat32Array();
    const source: PackedFloat32Array = this._resize(layout, count - record.painted.size());
    let taken: int = 0;
    for (const id of this._list_painted()) {
      const run: int = id * _Layout.MATRIX_WORDS - rows.size();
      if (run > 0) rows.append_array(source.slice(taken, taken + run));
      taken += run;
      rows.append_array(_Words.rows_of(record.painted.get(id)));
    }
    rows.append_array(source.slice(taken));
    for (const id of record.moved.keys()) {
      record.homes.set(id, _Words.transform_at(rows, id));
      _Words.write_transform(rows, id * _Layout.MATRIX_WORDS, record.moved.get(id));
    }
    return rows;
  }

  /** The opposite of `_merge`. The count may have been cut since. */
  _lift(laid_out: int): PackedFloat32Array {
    const count: int = this._state.core.get_count();
    // While a navigation's preview has them walk, these are where they started.
    const rows: PackedFloat32Array = this._resize(this._crowd.get('_instance_rows') as PackedFloat32Array, count);
    for (const id of this.record.homes.keys())
      if (id < count) _Words.write_transform(rows, id * _Layout.MATRIX_WORDS, this.record.homes.get(id));
    const layout: PackedFloat32Array = PackedFloat32Array();
    let next: int = 0;
    for (const id of this._list_painted()) {
      if (id >= count) break;
      if (id > next) layout.append_array(rows.slice(next * _Layout.MATRIX_WORDS, id * _Layout.MATRIX_WORDS));
      next = id + 1;
    }
    layout.append_array(rows.slice(next * _Layout.MATRIX_WORDS));
    return this._resize(layout, laid_out);
  }

  /** New rows stand at the origin. */
  _resize(rows: PackedFloat32Array, count: int): PackedFloat32Array {
    const resized: PackedFloat32Array = rows.slice(0, count * _Layout.MATRIX_WORDS);
    while (resized.size() < count * _Layout.MATRIX_WORDS) resized.append_array(_Words.rows_of(Transform3D.IDENTITY));
    return resized;
  }

  _list_painted(): PackedInt32Array {
    const ids: PackedInt32Array = PackedInt32Array(this.record.painted.keys());
    ids.sort();
    return ids;
  }

  _remove_and_dress(): void {
    const record: _EditRecord = this.record;
    for (const id of record.deleted.keys()) if (!this.is_on_nodes || record.painted.has(id)) this._remove(id);
    if (!this.is_on_nodes)
      for (const sphere of record.erased)
        for (const id of this._find_in(sphere)) if (!record.is_pinned(id)) this._remove(id);
    this.dresser.dress();
  }

  _find_in(sphere: Vector4): PackedInt32Array {
    return this._state.core.find_in_radius(Transform3D.IDENTITY, Vector3(sphere.x, sphere.y, sphere.z), sphere.w, -1);
  }

  _remove(id: int): void {
    if (!this._state.core.has_instance(id)) return;
    this._state.remove_instance(id);
    this._removed.set(id, true);
    this.dresser.forget(id);
  }

  _bring_back(): void {
    this._reuse(this._removed);
    this._removed.clear();
  }

  // The core hands out only the id that was removed last, so those that are in the way are removed again.
  _reuse(ids: Dictionary<int, boolean>): void {
    if (ids.is_empty()) return;
    const others: PackedInt32Array = PackedInt32Array();
    let missing: int = ids.size();
    while (missing > 0 && this._state.core.count_free_ids() > 0) {
      const id: int = this._state.core.reuse_id();
      if (ids.has(id)) missing -= 1;
      else others.append(id);
    }
    others.reverse();
    this._state.core.remove_instances(others);
    this._state.arrivals += ids.size() - missing;
  }
}
