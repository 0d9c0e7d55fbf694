import { _Layout } from '../../data/layout';
import { _ReportList } from '../link/report_list';
import { _Traits } from '../link/traits';
import { _GaitCalls } from './gait_calls';

/** What a game asks about moving instances. Those that take a list of ids give nothing if one is out of range. */
export class _MovingCalls extends _GaitCalls {
  _numbers: PackedFloat64Array = PackedFloat64Array();
  _floats: PackedFloat32Array = PackedFloat32Array();

  get_velocity(id: int): Vector3 {
    if (!this.roll.has_instance(id)) return Vector3(0.0, 0.0, 0.0);
    return Vector3(this.link.read_velocity(id, 0), this.link.read_velocity(id, 1), this.link.read_velocity(id, 2));
  }

  read_velocities(ids: PackedInt32Array): PackedByteArray {
    const floats: PackedFloat32Array = this._floats;
    const count: int = this.roll.are_in_range(ids) ? ids.size() : 0;
    floats.resize(count * 3);
    for (const place of range(count))
      for (const axis of range(3)) floats[place * 3 + axis] = this.link.read_velocity(ids[place], axis);
    return floats.to_byte_array();
  }

  /** `which` is one of the traits' words. Passes over ids that are not in use. */
  set_trait(ids: PackedInt32Array, which: int, value: float): void {
    if (!_Traits.is_valid(which, value)) return;
    for (const id of ids) if (this.roll.has_instance(id)) this.link.set_trait(id, which, value);
  }

  /** Gives `usual` for an instance that has none of its own. */
  read_traits(ids: PackedInt32Array, which: int, usual: float): PackedFloat64Array {
    this._numbers.resize(this.roll.are_in_range(ids) ? ids.size() : 0);
    for (const place of range(this._numbers.size())) {
      const own: float = this.link.traits.read(ids[place], which);
      this._numbers[place] = own < 0.0 ? usual : own;
    }
    return this._numbers.duplicate();
  }

  /** Returns the ids with a report of that kind. The next two calls give the rest. */
  take_reports(kind: int): PackedInt32Array {
    const list: _ReportList = this.link.inbox.list_of(kind);
    list.take();
    return list.ids.duplicate();
  }

  list_reported_crowds(kind: int): PackedInt64Array {
    return this.link.inbox.list_of(kind).other_crowds.duplicate();
  }

  list_reported_ids(kind: int): PackedInt32Array {
    return this.link.inbox.list_of(kind).other_ids.duplicate();
  }

  read_global_positions(node: Transform3D, ids: PackedInt32Array): PackedByteArray {
    const count: int = this.roll.are_in_range(ids) ? ids.size() : 0;
    this.node_space.place(node);
    this._floats.resize(count * 3);
    for (const place of range(count)) {
      const at: int = ids[place] * _Layout.MATRIX_WORDS;
      for (const axis of range(3))
        this._floats[place * 3 + axis] = this.node_space.to_world(axis, this.places.rows, at);
    }
    return this._floats.to_byte_array();
  }

  /** At most `most` of the instances that moved in the last step. With more, those whose ids are multiples of a power of two. */
  sample_moving_ids(most: int): PackedInt32Array {
    const moved: PackedInt32Array = this.link.mover.moved;
    let stride: int = 1;
    while (stride * maxi(most, 1) < moved.size()) stride *= 2;
    this._listed.clear();
    for (const id of moved) {
      if (id % stride === 0 && this._listed.size() < most && this.roll.has_instance(id)) this._listed.append(id);
    }
    return this._listed.duplicate();
  }
}
