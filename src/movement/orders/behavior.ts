import { _Navigator } from '../../core/navigator';
import { _Order } from '../../core/orders/order';
import { _Party } from '../party';
import { _Stepper } from '../stepper';
import { _OrderSettings } from './order_settings';
import { _Targets } from './targets';

/** What a crowd's instances do with no order from a script. It is looked over before each step, so it follows edits at once. */
export class _Behavior extends RefCounted {
  kind: int = _Behavior.NONE;
  target: NodePath = NodePath('');
  path_width: float = 3.0;
  path_mode: int = _Order.PATH_BOTH_WAYS;
  area_size: Vector2 = Vector2(20.0, 20.0);
  pause_range: Vector2 = Vector2(1.0, 5.0);
  distance: float = 3.0;
  _crowd: Node3D;
  _targets: _Targets;
  // All that the navigator's copy was made from.
  _posted: unknown[] = [];
  _curve: Curve3D | null = null;
  _curve_edits: int = 0;

  constructor(crowd: Node3D, targets: _Targets) {
    super();
    this._crowd = crowd;
    this._targets = targets;
  }

  /** Call when the navigator may have lost it. */
  forget(): void {
    this._posted = [];
  }

  post_if_changed(party: _Party): void {
    const node: Node3D | null = this._find_node();
    this._watch_curve(node instanceof Path3D && this.kind === _Behavior.WALK_PATH ? node.curve : null);
    const sources: unknown[] = this._list_sources(node);
    if (sources === this._posted) return;
    const had_node: boolean =
      this._posted.size() > 1 && this._posted[1] !== 0 && !is_instance_id_valid(this._posted[1] as int);
    this._posted = sources;
    const problem: string = this.find_problem();
    // The editor has a configuration warning instead.
    if (problem !== '' && !Engine.is_editor_hint()) {
      if (had_node)
        push_warning(`The instances of "${this._crowd.name}" have halted: the target of its behavior was freed.`);
      else push_error(`Cannot start the behavior of "${this._crowd.name}": ${problem}`);
    }
    const settings: _OrderSettings = problem === '' ? this._describe(node) : new _OrderSettings(_Order.KIND_NONE);
    const navigator: _Navigator = (party.stepper as _Stepper).navigator;
    const index: int = party.index;
    party.post(() => navigator.set_behavior(index, settings.fields, settings.points));
  }

  /** Why it cannot start, or an empty string. */
  find_problem(): string {
    if (this.kind === _Behavior.NONE) return '';
    const node: Node3D | null = this._find_node();
    const wanted: string = this.kind === _Behavior.WALK_PATH ? 'a Path3D' : 'a 3D node';
    if (node === null && this.target.is_empty()) return `it has no target. Set Behavior Target to ${wanted}.`;
    if (node === null) return `there is no 3D node at "${this.target}". Set Behavior Target to ${wanted}.`;
    if (this.kind === _Behavior.WALK_PATH)
      return node instanceof Path3D
        ? _OrderSettings.find_path_problem(node)
        : `"${node.name}" is not a path. Set Behavior Target to ${wanted}.`;
    const space: Transform3D = _OrderSettings.find_space(node);
    if (space.is_finite() && space.origin.length() <= _Order.FARTHEST) return '';
    return `"${node.name}" is at ${space.origin}. Keep it within 1,000 km of the origin.`;
  }

  _list_sources(node: Node3D | null): unknown[] {
    if (this.kind === _Behavior.NONE) return [this.kind];
    if (node === null) return [this.kind, 0, this.target];
    if (this.kind >= _Behavior.FOLLOW) return [this.kind, node.get_instance_id(), this.distance];
    const space: string = str(_OrderSettings.find_space(node));
    if (this.kind === _Behavior.WANDER)
      return [this.kind, node.get_instance_id(), space, this.area_size, this.pause_range];
    return [this.kind, node.get_instance_id(), space, this.path_width, this.path_mode, this._curve_edits];
  }

  _describe(node: Node3D | null): _OrderSettings {
    if (this.kind === _Behavior.NONE || node === null) return new _OrderSettings(_Order.KIND_NONE);
    const space: Transform3D = _OrderSettings.find_space(node);
    if (this.kind === _Behavior.WALK_PATH) {
      const walk: _OrderSettings = new _OrderSettings(_Order.KIND_PATH, Vector3.ZERO, this.path_width);
      walk.set_path(node as Path3D, this.path_mode);
      return walk;
    }
    if (this.kind === _Behavior.WANDER) {
      const stroll: _OrderSettings = new _OrderSettings(_Order.KIND_WANDER, space.origin);
      const axis: Vector2 = Vector2.from_angle(atan2(space.basis.x.z, space.basis.x.x));
      const pauses: Vector2 = Vector2(this.pause_range.x, maxf(this.pause_range.x, this.pause_range.y));
      const side: Vector2 = gd.ops.mul(axis.orthogonal(), 0.5 * this.area_size.y);
      stroll.set_area(_Order.AREA_BOX, gd.ops.mul(axis, 0.5 * this.area_size.x), side, pauses);
      return stroll;
    }
    const order_kind: int = this.kind === _Behavior.FOLLOW ? _Order.KIND_FOLLOW : _Order.KIND_FLEE;
    const settings: _OrderSettings = new _OrderSettings(order_kind, space.origin, this.distance);
    settings.fields[_Order.TARGET] = this._targets.find_number(node);
    return settings;
  }

  _find_node(): Node3D | null {
    if (this.target.is_empty()) return this.kind === _Behavior.WANDER ? this._crowd : null;
    if (this.target.is_absolute() && !this._crowd.is_inside_tree()) return null;
    return this._crowd.get_node_or_null(this.target) as Node3D;
  }

  _watch_curve(curve: Curve3D | null): void {
    if (curve === this._curve) return;
    if (this._curve !== null) this._curve.changed.disconnect(this._note_edit);
    if (curve !== null) curve.changed.connect(this._note_edit);
    this._curve = curve;
    this._note_edit();
  }

  _note_edit(): void {
    this._curve_edits += 1;
  }
}

export namespace _Behavior {
  export const NONE: int = 0;
  export const WALK_PATH: int = 1;
  export const WANDER: int = 2;
  export const FOLLOW: int = 3;
  export const FLEE: int = 4;
}
