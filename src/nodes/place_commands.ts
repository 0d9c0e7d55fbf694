import { _Core } from '../core/core';
import { _Columns } from '../core/space/columns';
import { _Roll } from '../core/space/roll';
import { _CrowdState } from '../playback/crowd_state';
import { _CrowdGuard } from './crowd_guard';

/** Commands on transforms and groups, and those with a value for each id. Where the core refuses one, this says why. */
export class _PlaceCommands extends RefCounted {
  _state: _CrowdState;
  _core: _Core;
  _guard: _CrowdGuard;

  constructor(state: _CrowdState, guard: _CrowdGuard) {
    super();
    this._state = state;
    this._core = state.core;
    this._guard = guard;
  }

  set_transform(id: int, transform: Transform3D): void {
    if (this._state.ticks.interpolates) this._state.ticks.announce();
    if (this._core.set_transform(id, transform)) return;
    const ids: PackedInt32Array = PackedInt32Array([clampi(id, -2147483647, 2147483647)]);
    this._guard.check_finite(transform.is_finite(), transform);
    this._guard.check_ids(ids);
    this._guard.passes('set the transform of %', ids);
  }

  set_rows(rows: PackedFloat32Array, first_id: int): void {
    if (this._state.set_rows(rows, first_id)) return;
    this._guard.explain_rows(rows, first_id);
    this._guard.passes('set the instance transforms', PackedInt32Array());
  }

  set_groups(ids: PackedInt32Array, bits: int): void {
    if (bits < 0 || bits > _Roll.GROUP_BITS)
      this._guard.fail(`the groups are ${bits}. Pass 32 bits, from 0 to ${_Roll.GROUP_BITS}.`);
    this._guard.check_ids(ids);
    if (this._guard.passes('set the groups of %', ids)) this._core.set_groups(ids, bits);
  }

  /** `kind` is one of the columns', here and below. The result is empty if an id is out of range. */
  read(kind: int, ids: PackedInt32Array): PackedFloat32Array {
    const values: PackedFloat32Array = this._core.read_column(kind, ids);
    if (values.is_empty()) this._refuse_ids('get', kind, ids);
    return values;
  }

  read_bytes(kind: int, ids: PackedInt32Array): PackedByteArray {
    const bytes: PackedByteArray = this._core.read_column_bytes(kind, ids);
    if (bytes.is_empty()) this._refuse_ids('get', kind, ids);
    return bytes;
  }

  write(kind: int, ids: PackedInt32Array, values: PackedFloat32Array): void {
    this._state.ticks.announce();
    const result: int = this._core.write_column(kind, ids, values);
    if (result !== _Columns.DONE) this._explain(result, kind, ids, values);
  }

  write_bytes(kind: int, ids: PackedInt32Array, bytes: PackedByteArray): void {
    this._state.ticks.announce();
    const result: int = this._core.write_column_bytes(kind, ids, bytes);
    if (result !== _Columns.DONE) this._explain(result, kind, ids, bytes.to_float32_array());
  }

  _explain(result: int, kind: int, ids: PackedInt32Array, values: PackedFloat32Array): void {
    const width: int = _Columns.find_width(kind);
    if (result === _Columns.BAD_LENGTH && kind === _Columns.TRANSFORMS) {
      this._guard.fail(
        `there are ${values.size()} floats. Pass 12 for each instance, in the order of MultiMesh.buffer.`,
      );
    } else if (result === _Columns.BAD_LENGTH) {
      this._guard.fail(`there are ${floori(float(values.size()) / width)} values. Pass one for each instance.`);
    } else if (result >= 0) {
      const way_out: string = kind === _Columns.SCALES ? 'Pass finite numbers above 0.' : 'Pass finite numbers.';
      this._guard.fail(
        `the one for instance ${ids[floori(float(result) / width)]} holds ${values[result]}. ${way_out}`,
      );
    }
    this._refuse_ids('set', kind, ids);
  }

  _refuse_ids(verb: string, kind: int, ids: PackedInt32Array): void {
    this._guard.check_ids(this._core.drop_removed(ids));
    this._guard.passes(`${verb} the ${_PlaceCommands.COLUMN_NAMES[kind]} of %`, ids);
  }
}

export namespace _PlaceCommands {
  /** By kind. */
  export const COLUMN_NAMES: string[] = ['positions', 'yaws', 'scales', 'transforms', 'colours', 'custom data'];
}
