import { _Order } from '../../core/orders/order';
import { _OrderCommands } from '../order_commands';
import { _SelectionMoving } from './selection_moving';

// Orders.
export class _SelectionOrders extends _SelectionMoving {
  /**
   * Sends the instances to stand around a global point, as a round group that walls keep in. Each arrives on its own, as in
   * [method GatMultiMeshInstance3D.move_to].
   */
  move_to(point: Vector3): void {
    this._orders.move_to(this._list_present(), point);
  }

  /** Sends each instance to a global point of its own, in the order of [member ids]. */
  move_to_points(points: PackedVector3Array): void {
    this._orders.move_to_points(this._list_present(), this.ids, points);
  }

  /**
   * Has the instances form up, and march until the formation's middle is at a global point. They keep the pace of the
   * slowest, wheel round corners, and form again after a door. [param shape] is one of the FORMATION_ constants.
   * [param spacing] is the metres from one to the next, and [param width] the most that stand abreast. With 0, each is chosen
   * to suit. They end facing the global direction [param facing], or with none the way that they came.
   */
  move_in_formation(
    point: Vector3,
    shape: int = _Order.FORMATION_LINE,
    spacing: float = 0.0,
    width: int = 0,
    facing: Vector3 = Vector3.ZERO,
  ): void {
    this._orders.move_in_formation(this._list_present(), point, shape, spacing, width, facing);
  }

  /** [method GatMultiMeshInstance3D.halt] for each selected instance. */
  halt(): void {
    this._orders.halt(this._list_present());
  }

  /** [method GatMultiMeshInstance3D.follow_node] for each selected instance. Those behind leave room for those in front. */
  follow_node(target: Node3D, distance: float = 2.0): void {
    this._orders.mind_node(this._list_present(), _Order.KIND_FOLLOW, target, distance);
  }

  /** [method GatMultiMeshInstance3D.flee_node] for each selected instance. */
  flee_node(threat: Node3D, distance: float = 10.0): void {
    this._orders.mind_node(this._list_present(), _Order.KIND_FLEE, threat, distance);
  }

  /** [method GatMultiMeshInstance3D.chase] for each selected instance. Rear ranks wait behind those who fight. */
  chase(groups: int = -1, reach: float = 0.5, max_distance: float = INF): void {
    this._orders.chase(this._list_present(), groups, reach, max_distance);
  }

  /** [method GatMultiMeshInstance3D.walk_path] for each selected instance. */
  walk_path(path: Path3D, width: float = 2.0, mode: int = _Order.PATH_ONE_WAY): void {
    this._orders.walk_path(this._list_present(), path, width, mode);
  }

  /** [method GatMultiMeshInstance3D.wander] for each selected instance. */
  wander(center: Vector3, radius: float, pause_range: Vector2 = Vector2(1.0, 5.0)): void {
    this._orders.wander(this._list_present(), center, radius, pause_range);
  }

  /** [method GatMultiMeshInstance3D.wander_in_box] for each selected instance. */
  wander_in_box(box: AABB, pause_range: Vector2 = Vector2(1.0, 5.0)): void {
    this._orders.wander_in_box(this._list_present(), box, pause_range);
  }

  /** [method GatMultiMeshInstance3D.set_wanted_velocity] for each selected instance. */
  set_wanted_velocity(velocity: Vector3): void {
    this.set_wanted_velocities(_OrderCommands.repeat(velocity, this.ids.size()));
  }

  /** Gives each instance a wanted velocity of its own, in the order of [member ids]. */
  set_wanted_velocities(velocities: PackedVector3Array): void {
    this._orders.set_velocities(this._list_present(), this.ids, velocities);
  }

  /** [method GatMultiMeshInstance3D.apply_impulse] for each selected instance. */
  apply_impulse(impulse: Vector3): void {
    this.apply_impulses(_OrderCommands.repeat(impulse, this.ids.size()));
  }

  /** Throws each instance with an impulse of its own, in the order of [member ids]. */
  apply_impulses(impulses: PackedVector3Array): void {
    this._orders.push(this._list_present(), this.ids, impulses);
  }

  /** [method GatMultiMeshInstance3D.resume_behavior] for each selected instance. */
  resume_behavior(): void {
    this._orders.resume_behavior(this._list_present());
  }

  /** [method GatMultiMeshInstance3D.get_chased_id] for each of [member ids], in their order. */
  get_chased_ids(): PackedInt32Array {
    return this._orders.list_prey(this._list_present(), this.ids, false);
  }
}
