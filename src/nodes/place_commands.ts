import { _Core } from '../core/core';
import { _Columns } from '../core/space/columns';
import { _Roll } from '../core/space/roll';
import { _Format } from '../data/format';
import { _CrowdState } from '../playback/crowd_state';
import { _CrowdGuard } from './crowd_guard';

/** Commands on transforms and groups, and those with a value for each id. Where the core refuses one, this says why. */
export class _PlaceCommands extends RefCounted {
  _state: _CrowdState;
  _core: _Core;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
    this._core = state.core;
  }

  /** Returns whether the count changed. */
  set_count(count: int): boolean {
    if (count === this._core.get_count()) return false;
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    this._check_count(guard, count);
    if (guard.passes(`set instance_count to ${count}`)) this._state.core.set_count(count);
    return guard.is_clean();
  }

  /** Returns the id, or -1. */
  add(transform: Transform3D): int {
    const count: int = this._core.get_count() + int(this._core.count_free_ids() === 0);
    if (transform.is_finite() && count <= _Format.MAX_INSTANCES) return this._state.add_instance(transform);
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_finite(transform.is_finite(), transform);
    this._check_count(guard, count);
    guard.passes('add an instance');
    return -1;
  }

  /** Logs an error for an id that is not in use. */
  has(id: int, action: string): boolean {
    return this._core.has_instance(id) || new _CrowdGuard(this._state).has(id, action);
  }

  get_transform(id: int): Transform3D {
    if (!this._core.has_instance(id) && !this.has(id, 'get the transform of %')) return Transform3D.IDENTITY;
    if (this._state.is_advancing) this._core.apply_root_motion(id);
    return this._core.get_transform(id);
  }

  get_size(id: int): float {
    return this.has(id, 'get the size of %') ? this._core.get_size(id) : 1.0;
  }

  read_sizes(ids: PackedInt32Array): PackedFloat32Array {
    const sizes: PackedFloat32Array = this._core.read_sizes(ids);
    if (sizes.is_empty()) {
      const guard: _CrowdGuard = new _CrowdGuard(this._state);
      guard.check_ids(this._core.drop_removed(ids));
      guard.passes('get the size of %', ids);
    }
    return sizes;
  }

  teleport(id: int): void {
    if (this.has(id, 'reset the interpolation of %')) this._core.teleport(id, 1);
  }

  get_groups(id: int): int {
    return this.has(id, 'get the groups of %') ? this._core.get_groups(id) : 0;
  }

  set_transform(id: int, transform: Transform3D): void {
    if (this._state.is_advancing) this._core.apply_root_motion(id);
    if (this._state.ticks.interpolates) this._state.ticks.announce();
    if (this._core.set_transform(id, transform)) return;
    const ids: PackedInt32Array = _CrowdGuard.one(id);
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_finite(transform.is_finite(), transform);
    guard.check_ids(ids);
    guard.passes('set the transform of %', ids);
  }

  set_rows(rows: PackedFloat32Array, first_id: int): void {
    if (this._state.is_advancing) this._core.apply_root_motion_from(first_id, rows.size());
    if (this._state.set_rows(rows, first_id)) return;
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.explain_rows(rows, first_id);
    guard.passes('set the instance transforms');
  }

  set_groups(ids: PackedInt32Array, bits: int): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (bits < 0 || bits > _Roll.GROUP_BITS)
      guard.fail(`the groups are ${bits}. Pass 32 bits, from 0 to ${_Roll.GROUP_BITS}.`);
    guard.check_ids(ids);
    if (guard.passes('set the groups of %', ids)) this._core.set_groups(ids, bits);
  }

  /** `kind` is one of the columns', here and below. The result is empty if an id is out of range. */
  read(kind: int, ids: PackedInt32Array): PackedFloat32Array {
    if (this._state.is_advancing) this._core.apply_root_motion_of(ids);
    const values: PackedFloat32Array = this._core.read_column(kind, ids);
    if (values.is_empty()) this._refuse_ids(new _CrowdGuard(this._state), 'get', kind, ids);
    return values;
  }

  read_bytes(kind: int, ids: PackedInt32Array): PackedByteArray {
    if (this._state.is_advancing) this._core.apply_root_motion_of(ids);
    const bytes: PackedByteArray = this._core.read_column_bytes(kind, ids);
    if (bytes.is_empty()) this._refuse_ids(new _CrowdGuard(this._state), 'get', kind, ids);
    return bytes;
  }

  write(kind: int, ids: PackedInt32Array, values: PackedFloat32Array): void {
    this._state.ticks.announce();
    if (this._state.is_advancing) this._core.apply_root_motion_of(ids);
    const result: int = this._core.write_column(kind, ids, values);
    if (result !== _Columns.DONE) this._explain(new _CrowdGuard(this._state), result, kind, ids, values);
  }

  write_bytes(kind: int, ids: PackedInt32Array, bytes: PackedByteArray): void {
    this._state.ticks.announce();
    if (this._state.is_advancing) this._core.apply_root_motion_of(ids);
    const result: int = this._core.write_column_bytes(kind, ids, bytes);
    if (result !== _Columns.DONE)
      this._explain(new _CrowdGuard(this._state), result, kind, ids, bytes.to_float32_array());
  }

  _check_count(guard: _CrowdGuard, count: int): void {
    if (count < 0 || count > _Format.MAX_INSTANCES)
      guard.fail(`a crowd holds 0 to ${_Format.MAX_INSTANCES}. Use several nodes for more.`);
  }

  _explain(guard: _CrowdGuard, result: int, kind: int, ids: PackedInt32Array, values: PackedFloat32Array): void {
    const width: int = _Columns.find_width(kind);
    if (result === _Columns.BAD_LENGTH && kind === _Columns.TRANSFORMS) {
      guard.fail(`there are ${values.size()} floats. Pass 12 for each instance, in the order of MultiMesh.buffer.`);
    } else if (result === _Columns.BAD_LENGTH) {
      guard.fail(`there are ${floori(float(values.size()) / width)} values. Pass one for each instance.`);
    } else if (result >= 0) {
      const way_out: string = kind === _Columns.SCALES ? 'Pass finite numbers above 0.' : 'Pass finite numbers.';
      guard.fail(`the one for instance ${ids[floori(float(result) / width)]} holds ${values[result]}. ${way_out}`);
    }
    this._refuse_ids(guard, 'set', kind, ids);
  }

  _refuse_ids(guard: _CrowdGuard, verb: string, kind: int, ids: PackedInt32Array): void {
    guard.check_ids(this._core.drop_removed(ids));
    guard.passes(`${verb} the ${_PlaceCommands.COLUMN_NAMES[kind]} of %`, ids);
  }
}

export namespace _PlaceCommands {
  /** By kind. */
  export const COLUMN_NAMES: string[] = ['positions', 'yaws', 'scales', 'transforms', 'colours', 'custom data'];
}
