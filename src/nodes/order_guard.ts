import { _Order } from '../core/orders/order';
import { _Format } from '../data/format';
import { _OrderSettings } from '../movement/orders/order_settings';
import { _Party } from '../movement/party';
import { _CrowdGuard } from './crowd_guard';

/** Checks the arguments of one order. */
export class _OrderGuard extends _CrowdGuard {
  constructor(party: _Party, ids: PackedInt32Array) {
    super(party.state);
    this.fail(party.find_problem());
    this.check_ids(ids);
  }

  check_point(what: string, point: Vector3): void {
    if (!point.is_finite()) this.fail(`${what} is ${point}. Pass finite numbers.`);
    else if (point.length() > _Order.FARTHEST)
      this.fail(`${what} is ${point}. Pass one within 1,000 km of the origin.`);
  }

  check_length(what: string, length: float): void {
    this.check_range(what, length, 0.0, _Order.FARTHEST);
  }

  check_choice(what: string, value: int, last: int, prefix: string): void {
    if (value < 0 || value > last) this.fail(`${what} is ${value}. Pass one of the ${prefix} constants.`);
  }

  check_pauses(pause_range: Vector2): void {
    if (!(pause_range.x >= 0.0 && pause_range.x <= pause_range.y && pause_range.y <= _Format.MAX_SECONDS))
      this.fail(`the pause range is ${pause_range}. Pass the least and then the most seconds, both 0 or more.`);
  }

  check_node(node: Node3D | null): void {
    if (!is_instance_valid(node)) this.fail('the node is null or was freed. Pass one that exists.');
    else this.check_point("the node's position", _OrderSettings.find_space(node as Node3D).origin);
  }

  /** Takes a vector for each of `ids`, removed ones too. Returns the floats of those that are in use. */
  take_vectors(ids: PackedInt32Array, vectors: PackedVector3Array, limit: float): PackedFloat32Array {
    if (vectors.size() !== ids.size()) this.fail(`there are ${vectors.size()} values. Pass one for each instance.`);
    if (!this.is_clean() || ids.is_empty()) return PackedFloat32Array();
    const floats: PackedFloat32Array = vectors.to_byte_array().to_float32_array();
    const bad: int = this._state.core.find_beyond(floats, limit);
    if (bad >= 0) {
      const index: int = floori(float(bad) / 3.0);
      const which: string = ids.size() === 1 ? 'it' : `the one for instance ${ids[index]}`;
      this.fail(`${which} is ${vectors[index]}. Pass finite numbers from ${-int(limit)} to ${int(limit)}.`);
    }
    return this._state.core.count_free_ids() === 0 ? floats : this._state.core.drop_vectors_of_removed(ids, floats);
  }
}
