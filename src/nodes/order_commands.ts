import { _AgentPool } from '../core/agents/agent_pool';
import { _Navigator } from '../core/navigator';
import { _Order } from '../core/orders/order';
import { _Roll } from '../core/space/roll';
import { _Behavior } from '../movement/orders/behavior';
import { _OrderSettings } from '../movement/orders/order_settings';
import { _Targets } from '../movement/orders/targets';
import { _Party } from '../movement/party';
import { _Stepper } from '../movement/stepper';
import { _OrderGuard } from './order_guard';

/** Orders. Each checks all its arguments, and then posts the order for the next step. `ids` must all be in use. */
export class _OrderCommands extends RefCounted {
  behavior: _Behavior;
  _party: _Party;
  _targets: _Targets;

  constructor(party: _Party) {
    super();
    this._party = party;
    this._targets = new _Targets(party.crowd);
    this.behavior = new _Behavior(party.crowd, this._targets);
    party.saved_parts.set('targets', this._targets);
    party.stepping.connect(this._post_changes);
    party.left.connect(this._forget);
    this._targets.restored.connect(this.behavior.forget);
  }

  move_to(ids: PackedInt32Array, point: Vector3): void {
    const guard: _OrderGuard = new _OrderGuard(this._party, ids);
    guard.check_point('the point', point);
    if (guard.passes('move %', ids)) this._order('move_agents_to', ids, [point]);
  }

  /** Here and in the next two, `listed` has an id for each vector, and may have removed ones. */
  move_to_points(ids: PackedInt32Array, listed: PackedInt32Array, points: PackedVector3Array): void {
    const guard: _OrderGuard = new _OrderGuard(this._party, ids);
    const floats: PackedFloat32Array = guard.take_vectors(listed, points, _Order.FARTHEST);
    if (guard.passes('move % to points', listed)) this._order('move_agents_to_points', ids, [floats]);
  }

  set_velocities(ids: PackedInt32Array, listed: PackedInt32Array, velocities: PackedVector3Array): void {
    const guard: _OrderGuard = new _OrderGuard(this._party, ids);
    const floats: PackedFloat32Array = guard.take_vectors(listed, velocities, _AgentPool.MOST_SPEED);
    if (guard.passes('set the wanted velocity of %', listed)) this._order('set_wanted_velocities', ids, [floats]);
  }

  push(ids: PackedInt32Array, listed: PackedInt32Array, impulses: PackedVector3Array): void {
    const guard: _OrderGuard = new _OrderGuard(this._party, ids);
    const floats: PackedFloat32Array = guard.take_vectors(listed, impulses, _AgentPool.MOST_MASS);
    if (guard.passes('apply an impulse to %', listed)) this._post('push_agents', ids, [floats]);
  }

  move_in_formation(
    ids: PackedInt32Array,
    point: Vector3,
    shape: int,
    spacing: float,
    width: int,
    facing: Vector3,
  ): void {
    const guard: _OrderGuard = new _OrderGuard(this._party, ids);
    guard.check_point('the point', point);
    guard.check_choice('the shape', shape, _Order.FORMATION_WEDGE, 'FORMATION_');
    guard.check_range('the spacing', spacing, 0.0, _AgentPool.MOST_RADIUS);
    guard.check_distance('the width', width);
    guard.check_point('the facing', facing);
    if (!guard.passes('move % in formation', ids)) return;
    const settings: _OrderSettings = new _OrderSettings(_Order.KIND_FORMATION, point, spacing);
    settings.set_formation(shape, width, facing);
    this._give(ids, settings);
  }

  /** `kind` is KIND_FOLLOW or KIND_FLEE. */
  mind_node(ids: PackedInt32Array, kind: int, node: Node3D | null, distance: float): void {
    const guard: _OrderGuard = new _OrderGuard(this._party, ids);
    guard.check_node(node);
    guard.check_length('the distance', distance);
    if (!guard.passes(kind === _Order.KIND_FOLLOW ? 'have % follow a node' : 'have % flee a node', ids)) return;
    const settings: _OrderSettings = new _OrderSettings(
      kind,
      _OrderSettings.find_space(node as Node3D).origin,
      distance,
    );
    settings.fields[_Order.TARGET] = this._targets.find_number(node as Node3D);
    this._give(ids, settings);
  }

  chase(ids: PackedInt32Array, groups: int, reach: float, max_distance: float): void {
    const guard: _OrderGuard = new _OrderGuard(this._party, ids);
    if (groups === 0 || groups < -1 || groups > _Roll.GROUP_BITS)
      guard.fail(`the groups are ${groups}. Pass the bits of the groups to chase, or -1 for all.`);
    guard.check_length('the reach', reach);
    guard.check_distance('max_distance', max_distance);
    if (!guard.passes('have % chase', ids)) return;
    const settings: _OrderSettings = new _OrderSettings(_Order.KIND_CHASE, Vector3.ZERO, reach);
    settings.set_prey(groups, max_distance);
    this._give(ids, settings);
  }

  walk_path(ids: PackedInt32Array, path: Path3D | null, width: float, mode: int): void {
    const guard: _OrderGuard = new _OrderGuard(this._party, ids);
    guard.check_node(path);
    if (guard.is_clean()) guard.fail(_OrderSettings.find_path_problem(path as Path3D));
    guard.check_length('the width', width);
    guard.check_choice('the mode', mode, _Order.PATH_BOTH_WAYS_LEFT, 'PATH_');
    if (!guard.passes('have % walk a path', ids)) return;
    const settings: _OrderSettings = new _OrderSettings(_Order.KIND_PATH, Vector3.ZERO, width);
    settings.set_path(path as Path3D, mode);
    this._give(ids, settings);
  }

  wander(ids: PackedInt32Array, center: Vector3, radius: float, pause_range: Vector2): void {
    const guard: _OrderGuard = new _OrderGuard(this._party, ids);
    guard.check_point('the center', center);
    guard.check_length('the radius', radius);
    this._wander(guard, ids, _Order.AREA_ROUND, center, Vector2(radius, radius), pause_range);
  }

  wander_in_box(ids: PackedInt32Array, box: AABB, pause_range: Vector2): void {
    const guard: _OrderGuard = new _OrderGuard(this._party, ids);
    guard.check_point("the box's position", box.position);
    guard.check_point("the box's end", box.end);
    this._wander(
      guard,
      ids,
      _Order.AREA_BOX,
      box.get_center(),
      Vector2(0.5 * box.size.x, 0.5 * box.size.z),
      pause_range,
    );
  }

  halt(ids: PackedInt32Array): void {
    if (new _OrderGuard(this._party, ids).passes('halt %', ids)) this._order('halt_agents', ids, []);
  }

  resume_behavior(ids: PackedInt32Array): void {
    if (new _OrderGuard(this._party, ids).passes('resume the behavior of %', ids))
      this._order('resume_behavior', ids, []);
  }

  get_kind(ids: PackedInt32Array): int {
    if (!new _OrderGuard(this._party, ids).passes('get the order of %', ids)) return _Order.KIND_NONE;
    return this._catch_up().get_order_kind(this._party.index, ids[0]);
  }

  /** For each of `listed`, the id of its prey, or that one's party. Empty for bad ids. */
  list_prey(ids: PackedInt32Array, listed: PackedInt32Array, wants_party: boolean): PackedInt32Array {
    if (!new _OrderGuard(this._party, ids).passes('get the one chased by %', listed)) return PackedInt32Array();
    return this._catch_up().list_prey(this._party.index, listed, wants_party);
  }

  static repeat(vector: Vector3, count: int): PackedVector3Array {
    const vectors: PackedVector3Array = PackedVector3Array();
    vectors.resize(count);
    vectors.fill(vector);
    return vectors;
  }

  _wander(
    guard: _OrderGuard,
    ids: PackedInt32Array,
    shape: int,
    center: Vector3,
    half: Vector2,
    pauses: Vector2,
  ): void {
    guard.check_pauses(pauses);
    if (!guard.passes('have % wander', ids)) return;
    const settings: _OrderSettings = new _OrderSettings(_Order.KIND_WANDER, center);
    settings.set_area(shape, Vector2(half.x, 0.0), Vector2(0.0, half.y), pauses);
    this._give(ids, settings);
  }

  _give(ids: PackedInt32Array, settings: _OrderSettings): void {
    this._order('give_order', ids, [settings.fields, settings.points]);
  }

  _order(method: string, ids: PackedInt32Array, rest: unknown[]): void {
    this._party.state.core.resume_gaits(ids);
    this._party.note_ordered(ids);
    this._post(method, ids, rest);
  }

  _post(method: string, ids: PackedInt32Array, rest: unknown[]): void {
    if (ids.is_empty()) return;
    const values: unknown[] = [this._party.index, ids.duplicate()];
    values.append_array(rest);
    this._party.post(Callable((this._party.stepper as _Stepper).navigator, method).bindv(values));
  }

  /** Waits for the step under way, and has the navigator take all that it was told. */
  _catch_up(): _Navigator {
    const stepper: _Stepper = this._party.stepper as _Stepper;
    this._party.post_changes();
    stepper.flush();
    return stepper.navigator;
  }

  _post_changes(_seconds: float): void {
    this.behavior.post_if_changed(this._party);
    this._targets.post_places(this._party);
  }

  _forget(): void {
    this._targets.clear();
    this.behavior.forget();
  }
}
