import { _Exchange } from '../core/agents/exchange';

/** Describes the nodes that crowds walk round, such as the player, as upright cylinders with a velocity. */
export class _Bodies extends RefCounted {
  // By object id: where each was at the last step, and at this one.
  _last_points: Dictionary<int, Vector3> = {};
  _points: Dictionary<int, Vector3> = {};
  _records: PackedFloat32Array = PackedFloat32Array();
  _had_any: boolean = false;

  /** A node counts once, and not at all while it is outside the tree. `seconds` have passed since the last step. */
  add(node: Node3D, radius: float, height: float, seconds: float): void {
    const key: int = node.get_instance_id();
    if (!node.is_inside_tree() || this._points.has(key)) return;
    const point: Vector3 = node.global_position;
    if (!point.is_finite() || !(radius > 0.0)) return;
    let velocity: Vector3 = gd.ops.div(gd.ops.sub(point, this._last_points.get(key, point)), seconds);
    if (velocity.length() > _Bodies.FASTEST) velocity = Vector3.ZERO;
    this._points.set(key, point);
    const records: PackedFloat32Array = this._records;
    const at: int = records.size();
    records.resize(at + _Exchange.BODY_SIZE);
    records[at + _Exchange.BODY_X] = point.x;
    records[at + _Exchange.BODY_Y] = point.y;
    records[at + _Exchange.BODY_Z] = point.z;
    records[at + _Exchange.BODY_VX] = velocity.x;
    records[at + _Exchange.BODY_VZ] = velocity.z;
    records[at + _Exchange.BODY_RADIUS] = radius;
    records[at + _Exchange.BODY_HEIGHT] = height;
  }

  /** Whether the navigator needs what `take` gives. */
  has_news(): boolean {
    return this._had_any || !this._records.is_empty();
  }

  /** The records of those that were added since the last call. */
  take(): PackedFloat32Array {
    const records: PackedFloat32Array = this._records;
    this._had_any = !records.is_empty();
    this._records = PackedFloat32Array();
    this._last_points = this._points;
    this._points = {};
    return records;
  }
}

export namespace _Bodies {
  /** Metres a second. A node that seems faster was put somewhere else, and is not on its way. */
  export const FASTEST: float = 60.0;
}
